// The project's version of Angular decides the syntax of its templates, and some defaults.

export interface Version {
  major: number;
  minor: number;
}

/** Reads a version or a range. One that has no number, such as `latest`, counts as the newest. */
export function parseVersion(text = ''): Version {
  const found = /(\d+)(?:\.(\d+))?/.exec(text);
  return { major: Number(found?.[1]) || Infinity, minor: Number(found?.[2] ?? 0) };
}

export const isAtLeast = (version: Version, major: number, minor = 0): boolean =>
  version.major > major || (version.major === major && version.minor >= minor);
