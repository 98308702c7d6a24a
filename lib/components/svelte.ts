// Svelte components, through the code generator behind svelte-check.
import path from 'node:path';
import type { ComponentFormat, Mapping, TypedCode } from './format.ts';

const lineStarts = (text: string): number[] => [
  0,
  ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1),
];

/** A source map has points. A run goes on from each for as long as the two texts agree. */
function runsOf(
  file: string,
  text: string,
  code: string,
  lines: readonly (readonly number[][])[],
): Mapping[] {
  const [codeLines, textLines] = [lineStarts(code), lineStarts(text)];
  const points = lines.flatMap((segments, line) =>
    segments
      .filter(({ length }) => length > 3)
      .map(([column, , from, at]) => ({
        start: codeLines[line] + column,
        offset: textLines[from] + at,
      })),
  );
  const runs: Mapping[] = [];
  for (const [position, { start, offset }] of points.entries()) {
    const most = (points[position + 1]?.start ?? code.length) - start;
    let length = 0;
    while (length < most && code[start + length] === text[offset + length]) {
      length++;
    }
    const last = runs.at(-1);
    if (last && last.start + last.length === start && last.offset + last.length === offset) {
      last.length += length;
    } else if (length) {
      runs.push({ start, length, file, offset });
    }
  }
  return runs;
}

export const svelte: ComponentFormat = async ({ files, versionOf }) => {
  const own = files.filter((file) => file.endsWith('.svelte'));
  if (!own.length) {
    return undefined;
  }
  const { decodedMappings, svelte2tsx, svelteHelper, TraceMap } =
    await import('../vendor/svelte.ts');
  const major = /\d+/.exec(versionOf('svelte', path.dirname(own[0])) ?? '')?.[0] ?? '5';

  function translate(file: string, text: string): TypedCode {
    const { code, map } = svelte2tsx(text, {
      filename: file,
      isTsFile: true,
      mode: 'ts',
      version: `${major}.0.0`,
    });
    return {
      code,
      mappings: runsOf(file, text, code, decodedMappings(new TraceMap({ ...map, version: 3 }))),
    };
  }

  return {
    helpers: Object.fromEntries(
      ['svelte-shims-v4', 'svelte-jsx-v4'].map((name) => [name, svelteHelper(name)]),
    ),
    components: own.map((file) => ({
      file,
      codeFile: `${file}.ts`,
      translate: (text) => translate(file, text),
    })),
  };
};
