// Git may store a file in another form than it has on the disk: with LF for CRLF, in UTF-8 for its
// `working-tree-encoding`, with `$Id$` for `$Id: 5d3f $`, or as a filter leaves it. A commit holds
// that form, and `git apply` matches a patch against it, so both must be made from it.
import fs from 'node:fs';
import { memoized, unique } from '../util/collections.ts';
import { shortSeries } from '../util/wording.ts';
import {
  gitBytes,
  gitConfig,
  repositoryRoot,
  tryGit,
  withScratchFolder,
} from '../workspace/git.ts';
import { isInside, relative } from '../workspace/paths.ts';
import type { FileChange } from './changes.ts';

/** A change whose `before` and `after` are as git stores them, as far as that can be known. */
export interface StoredChange extends FileChange {
  onDisk: FileChange;
  /** The name of the file's clean filter. It is the user's program, so it has not been run. */
  filter?: string;
  /** The `working-tree-encoding` from which git failed to convert the file. */
  wrongEncoding?: string;
}

/** A value is `set`, `unset` or the attribute's own text. An unspecified attribute is absent. */
type Attributes = Partial<
  Record<'text' | 'crlf' | 'eol' | 'ident' | 'filter' | 'working-tree-encoding', string>
>;

const ATTRIBUTES = ['text', 'crlf', 'eol', 'ident', 'filter', 'working-tree-encoding'];

function attributesOf(top: string, names: string[]): Map<string, Attributes> {
  const input = names.map((name) => `${name}\0`).join('');
  const output = tryGit(top, ['check-attr', '-z', '--stdin', ...ATTRIBUTES], { input }) ?? '';
  const byName = new Map<string, Attributes>();
  for (const [, name, attribute, value] of output.matchAll(/([^\0]*)\0([^\0]*)\0([^\0]*)\0/g)) {
    if (value !== 'unspecified') {
      byName.set(name, { ...byName.get(name), [attribute]: value });
    }
  }
  return byName;
}

/** The line endings that each tracked file has in the index: `lf`, `crlf`, `mixed` and so on. */
function endingsInIndex(top: string): Map<string, string> {
  // Each entry is a state such as `i/lf w/crlf attr/text`, a tab and the path.
  const entries = (tryGit(top, ['ls-files', '-z', '--eol']) ?? '').matchAll(
    /i\/(\S*)[^\t]*\t([^\0]*)\0/g,
  );
  return new Map([...entries].map(([, endings, name]) => [name, endings]));
}

/** `crlf` is the old name of `text`. If no attribute speaks, `core.autocrlf` decides. */
function storesWithLf({ text, crlf, eol }: Attributes, autocrlf = 'false'): boolean {
  const asText = text ?? crlf;
  if (asText) {
    return asText !== 'unset';
  }
  return eol === 'lf' || eol === 'crlf' || /^(true|input|yes|on|1)$/i.test(autocrlf);
}

const withEndings = (bytes: Buffer, ending: string): Buffer =>
  Buffer.from(bytes.toString('latin1').replace(/\r?\n/g, ending), 'latin1');

const withoutIds = (bytes: Buffer): Buffer =>
  Buffer.from(
    bytes.toString('latin1').replace(/\$Id:[^$\n]*\$/g, () => '$Id$'),
    'latin1',
  );

/** Lets git convert the bytes. The blob goes to a scratch folder, so a dry run writes nothing. */
function convertedByGit(top: string, name: string, input: Buffer): Buffer | undefined {
  return withScratchFolder((folder) => {
    const env = { GIT_OBJECT_DIRECTORY: folder };
    const blob = tryGit(top, ['hash-object', '-w', '--stdin', `--path=${name}`], { env, input });
    return blob ? gitBytes(top, ['cat-file', 'blob', blob], { env }) : undefined;
  });
}

/** Asks git about all the `files` at once, and returns the function that converts their changes. */
export function storedFormIn(top: string, files: string[]): (change: FileChange) => StoredChange {
  if (!files.length || !repositoryRoot(top)) {
    return (change) => ({ ...change, onDisk: change });
  }
  const names = unique(files.filter((file) => isInside(top, file))).map((file) =>
    relative(top, file),
  );
  const attributesByName = attributesOf(top, names);
  const config = gitConfig(top, String.raw`^(core\.autocrlf|filter\..*\.(clean|process))$`);
  // Git reads every file to list the line endings, so it is asked only when they matter.
  const allEndings = memoized(endingsInIndex);

  /** Git leaves the line endings of a file alone if it has stored that file with CRLF. */
  function convertEndings(name: string, bytes: Buffer, attributes: Attributes): Buffer {
    const isConverted =
      bytes.includes('\r\n') &&
      storesWithLf(attributes, config.get('core.autocrlf')) &&
      ['lf', 'none'].includes(allEndings(top).get(name) ?? 'none');
    return isConverted ? withEndings(bytes, '\n') : bytes;
  }

  function convertAll(name: string, bytes: Buffer): Buffer | undefined {
    const converted = convertedByGit(top, name, bytes);
    // `hash-object` does not look at the index, so it cannot know that such a file keeps its CRLF.
    const keepsCrlf = allEndings(top).get(name) === 'crlf';
    return converted && keepsCrlf ? withEndings(converted, '\r\n') : converted;
  }

  /** A filter that the config does not define does nothing. */
  const activeFilter = ({ filter }: Attributes): string | undefined =>
    ['clean', 'process'].some((key) => config.get(`filter.${filter}.${key}`)) ? filter : undefined;

  return (change) => {
    const name = relative(top, change.path);
    const attributes = attributesByName.get(name) ?? {};
    const encoding = attributes['working-tree-encoding'];
    // A file that rolesplit creates is in UTF-8 already, which is what git stores.
    const needsGit = encoding !== undefined && encoding !== 'unset' && fs.existsSync(change.path);
    const convertHere = (bytes: Buffer): Buffer =>
      convertEndings(name, attributes.ident === 'set' ? withoutIds(bytes) : bytes, attributes);
    const [before, after] = [change.before, change.after].map(
      (bytes) => bytes && (needsGit ? convertAll(name, bytes) : convertHere(bytes)),
    );
    const known = { ...change, onDisk: change, filter: activeFilter(attributes) };
    const hasFailed = (change.before && !before) || (change.after && !after);
    return hasFailed ? { ...known, wrongEncoding: encoding } : { ...known, before, after };
  };
}

/** Names the changed files that have a filter, as in `a.ts (filter=crypt)`. */
const filteredFiles = (top: string, changes: StoredChange[]): string =>
  shortSeries(
    unique(
      changes
        .filter(({ filter }) => filter)
        .map(({ path, filter }) => `${relative(top, path)} (filter=${filter})`),
    ),
    3,
  );

export const encodingProblem = (top: string, { path, wrongEncoding }: StoredChange): string =>
  `Git cannot read ${relative(top, path)} in its working-tree-encoding, ${wrongEncoding}. ` +
  'Save the file in that encoding, or correct .gitattributes.';

/** The reasons why `git apply` may refuse a patch with these changes. */
export function patchWarnings(top: string, changes: StoredChange[]): string[] {
  const warnings = changes
    .filter(({ wrongEncoding }) => wrongEncoding)
    .map((change) => `The patch may not apply. ${encodingProblem(top, change)}`);
  const filtered = filteredFiles(top, changes);
  if (filtered) {
    warnings.push(
      `Git stores ${filtered} through a clean filter, which a patch does not reflect. ` +
        'If `git apply` refuses the patch, use `rolesplit apply` or `rolesplit stage --branches`.',
    );
  }
  return unique(warnings);
}
