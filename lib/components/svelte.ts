// Turns Svelte components into typed code, through the code generator behind svelte-check.
import path from 'node:path';
import type { ComponentFormat, Mapping, TypedCode } from './format.ts';
import { withBindingWriteBacks } from './svelte-bindings.ts';
import { WRITE_BACK_HELPERS } from './write-backs.ts';

const lineStarts = (text: string): number[] => [
  0,
  ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1),
];

/**
 * Turns the points of a source map into runs. A run goes on from each point for as long as the two
 * texts agree.
 */
function runsOf(
  file: string,
  text: string,
  code: string,
  lines: readonly (readonly number[][])[],
): Mapping[] {
  const codeLines = lineStarts(code);
  const textLines = lineStarts(text);
  // A segment with fewer than four fields has no place in the source.
  const points = lines.flatMap((segments, codeLine) =>
    segments
      .filter(({ length }) => length > 3)
      .map(([codeColumn, , textLine, textColumn]) => ({
        start: codeLines[codeLine] + codeColumn,
        offset: textLines[textLine] + textColumn,
      })),
  );
  const runs: Mapping[] = [];
  for (const [position, { start, offset }] of points.entries()) {
    const longest = (points[position + 1]?.start ?? code.length) - start;
    let length = 0;
    while (length < longest && code[start + length] === text[offset + length]) {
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
  const svelteFiles = files.filter((file) => file.endsWith('.svelte'));
  if (!svelteFiles.length) {
    return undefined;
  }
  const { decodedMappings, svelte2tsx, svelteHelper, TraceMap } =
    await import('../vendor/svelte.ts');
  const major = /\d+/.exec(versionOf('svelte', path.dirname(svelteFiles[0])) ?? '')?.[0] ?? '5';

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
    helpers: {
      ...Object.fromEntries(
        ['svelte-shims-v4', 'svelte-jsx-v4'].map((name) => [name, svelteHelper(name)]),
      ),
      'write-backs': WRITE_BACK_HELPERS,
    },
    components: svelteFiles.map((file) => ({
      file,
      codeFile: `${file}.ts`,
      translate: (text) => withBindingWriteBacks(`${file}.ts`, text, translate(file, text)),
    })),
  };
};
