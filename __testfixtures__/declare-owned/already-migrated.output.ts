interface CountStore {
  list(): string[];
}

export const count = (store: CountStore) => store.list().length;
