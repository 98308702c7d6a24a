export interface Catalogue {
  findTitle(isbn: string): string | undefined;
  listIsbns(): string[];
  addBook(isbn: string, title: string): void;
  removeBook(isbn: string): void;
}

export class PrintedCatalogue implements Catalogue {
  constructor(private readonly titles: Record<string, string>) {}

  findTitle(isbn: string) {
    return this.titles[isbn];
  }

  listIsbns() {
    return Object.keys(this.titles);
  }

  addBook() {
    throw new Error('It is printed.');
  }

  removeBook() {
    throw new Error('It is printed.');
  }
}

export const titlesOf = (catalogue: Catalogue) => catalogue.listIsbns().map((isbn) => catalogue.findTitle(isbn));

export const donate = (catalogue: Catalogue, isbn: string) => catalogue.addBook(isbn, 'Untitled');
