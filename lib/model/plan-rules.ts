// Rules for the text in a plan. They keep a name or a doc from becoming code, and a path from
// leaving the workspace. Each function returns the problem, or `undefined` if there is none.

const RESERVED = new Set(
  `abstract any as asserts await bigint boolean break case catch class const continue
   debugger declare default delete do else enum export extends false finally for function
   if implements import in infer instanceof interface is keyof let never new null number
   object package private protected public readonly return static string super switch
   symbol this throw true try type typeof undefined unique unknown var void while with
   yield`.split(/\s+/),
);

export const isIdentifier = (text: string): boolean =>
  /^[\p{ID_Start}$_][\p{ID_Continue}$]*$/u.test(text);

export function roleNameProblem(name: string): string | undefined {
  if (!isIdentifier(name)) {
    return (
      `${JSON.stringify(name)} is not a valid type name. ` +
      'Use letters, digits, _ and $, and start with a letter'
    );
  }
  if (RESERVED.has(name)) {
    return `"${name}" is a reserved word. Choose another name`;
  }
  return undefined;
}

export function docProblem(doc: string): string | undefined {
  if (/[\p{Cc}\u2028\u2029]/u.test(doc)) {
    return (
      'a doc comment must be one line of plain text. ' +
      'Remove the line breaks and control characters'
    );
  }
  if (doc.includes('*/')) {
    return 'a doc comment cannot hold "*/", which would end it. Remove that';
  }
  if (/(^|\s)@\w/.test(doc)) {
    return 'a doc comment cannot hold an @tag, which compilers would obey. Remove the @';
  }
  return undefined;
}

export const forwardSlashes = (path: string): string => path.replaceAll('\\', '/');

export function modulePathProblem(path: string): string | undefined {
  const folders = forwardSlashes(path).split('/');
  if (
    /^([/\\]|\w:)|\p{Cc}/u.test(path) ||
    folders.some((folder) => ['..', 'node_modules', '.git'].includes(folder.toLowerCase()))
  ) {
    return (
      `${JSON.stringify(path)} is not among the workspace's sources. ` +
      'Give a path from the workspace root, without ".."'
    );
  }
  return /\.[cm]?tsx?$/.test(path)
    ? undefined
    : `${JSON.stringify(path)} is not a TypeScript file. End it in .ts`;
}
