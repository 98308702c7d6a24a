export interface Store {
	get(id: string): string;
	list(): string[];
	put(id: string, value: string): void;
	remove(id: string): void;
	watch(listener: () => void): void;
	stats(): number;
}
