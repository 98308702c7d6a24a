/**
 * An id names a declaration by the path of what encloses it, such as
 * `src/report.ts#Report.constructor.store`. It therefore survives edits elsewhere in the file. If a
 * path occurs again, it gets `~2`, then `~3`, and so on.
 *
 * The analysis and the transforms use different parsers. Both pass the paths of a file's
 * declarations to the function that this returns, in source order, and so arrive at the same ids.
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
 * The id of a site that is not an annotation, such as `mock<Store>()`. `key` is its path, a `~` and
 * the type's name. The id ends in its position and the total, as in `:1/3`. Once the first has been
 * rewritten, the second becomes `:1/2`, and so cannot be mistaken for it.
 */
export const mentionId = (file: string, key: string, position: number, total: number): string =>
  `${file}#${key}:${position + 1}/${total}`;

/** The parts of a `mentionId`. `path` has the file, and not the type's name. */
export function parseMentionId(
  id: string,
): { path: string; position: string; total: string } | undefined {
  const [, path, position, total] = /^(.*)~[^~]*:(\d+)\/(\d+)$/s.exec(id) ?? [];
  return path === undefined ? undefined : { path, position, total };
}
