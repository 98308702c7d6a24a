export interface Reader { get(): void; list(): void }

export interface Writer { put(): void; remove(): void }

export interface Monitor { watch(): void; stats(): void }

export interface Store { get(): void; list(): void; put(): void; remove(): void; watch(): void; stats(): void }