/*
 * Copyright the authors. See the licence.
 */
export interface Reader {
  // Reading
  /** One value. */
  get(id: string): string,
  /**
   * Several values.
   */
  get(ids: string[]): string[],
  list(): string[], // unsorted
}

export interface Writer {
  // #region Writing
  put(id: string, value: string): void,
  remove(id: string): void,
  // #endregion
}

export interface Monitor {
  watch(listener: () => void): void, stats(): number
}

/** The one store. */
export interface Store { // in memory
  // Reading
  /** One value. */
  get(id: string): string,
  /**
   * Several values.
   */
  get(ids: string[]): string[],
  list(): string[], // unsorted

  // #region Writing
  put(id: string, value: string): void,
  remove(id: string): void,
  // #endregion
  watch(listener: () => void): void, stats(): number
  // more to come
}
