/**
 * An id names a declaration by what encloses it, such as `src/report.ts#Report.constructor.store`, so it survives
 * edits elsewhere in the file. Repeats of one path get `~2`, `~3` and so on. The analysis and the transforms parse
 * with different parsers, and both number a file's declarations with this function, in source order.
 */
export function idNumberer(file: string): (path: string[]) => string {
  const seen = new Map<string, number>();
  return (path) => {
    const id = `${file}#${path.join('.')}`;
    const times = (seen.get(id) ?? 0) + 1;
    seen.set(id, times);
    return times > 1 ? `${id}~${times}` : id;
  };
}

/** Path segments for what has no plain name. */
export const UNNAMED = { pattern: '{}', computed: '[]', literal: '{literal}', class: 'class' };

/** Whether `pattern` is the id, a leading part of its path, its file, or a folder above that. */
export function coversId(pattern: string, id: string): boolean {
  const prefix = pattern.replace(/\/$/, '');
  return (
    id === prefix ||
    (id.startsWith(prefix) && (prefix.includes('#') ? '.~' : '#/').includes(id[prefix.length]))
  );
}

/**
 * The id of a type that stands in code, and in no annotation of its own. `key` is its path, a `~` and its name.
 * It has the number of its kind in it, so that it cannot come to mean the next one once it has been rewritten.
 */
export const mentionId = (file: string, key: string, position: number, total: number): string =>
  `${file}#${key}:${position + 1}/${total}`;
