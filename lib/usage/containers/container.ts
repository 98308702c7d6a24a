/**
 * What a container for dependency injection does with a class's annotations. To support another
 * container, add a file to this folder and an entry to `index.ts`.
 */
export interface Container {
  /** The modules that export its decorators. */
  modules: RegExp;
  /** The decorator that names a parameter's token. */
  tokenDecorator: string;
  /** Decorators that take a parameter out of injection, or give its token by other means. */
  optOuts: string[];
  /** Whether a subclass with a constructor of its own still gets its base's tokens, by position. */
  subclassesInheritTokens: boolean;
}
