// The analysis gives ids to sites with the compiler's parser, and the transforms find those sites
// again with Babel's. Here both read the same programs, and each id must lead to the same line.
import fs from 'node:fs';
import { identify, identifyMentions } from '../../lib/edit/syntax/ids.ts';
import { parseSource } from '../../lib/edit/syntax/source.ts';
import { analyze } from '../../lib/index.ts';
import { code } from '../support/code.js';
import { makeProject, read, REPOSITORY } from '../support/scratch.js';

const AWKWARD = code`
  import { Store } from './store';
  declare function mock<T>(): T;
  declare function mark(...args: unknown[]): any;
  declare const key: unique symbol;

  export function overloaded(a: Store): void;
  export function overloaded(a: Store, more?: number): void;
  export function overloaded(a: Store) {
    const inner: Store = a;
    {
      const inner: Store = a;
    }
  }
  export function patterns(
    { get }: Store,
    [first]: Store[],
    fallback: Store = mock<Store>(),
    ...rest: Store[]
  ) {}
  export namespace Outer.Inner {
    export let nested: Store;
  }
  export interface Props {
    'quoted name': Store;
    7: Store;
    [key]: Store;
    callback(argument: Store): void;
    deep: {
      store: Store;
    };
  }
  export default class {
    #hidden?: Store;
    static shared: Store;
    accessor current: Store | undefined;
    @mark((inDecorator: Store) => inDecorator.list())
    decorated = 1;
    constructor(private injected: Store) {}
    set value(next: Store) {}
  }
  export const literal = {
    method(parameter: Store) {},
    arrow: (parameter: Store) => parameter.list(),
    expression: class Named {
      field?: Store;
    },
  };
  export function inCode<S extends Store>(constrained: S) {
    mock<Store>().list();
    mock<Store>().stats();
  }
  export type Getter = Pick<Store, 'get'>;
`;

/** Each site as `id: line`, by the analysis and by the editor. */
async function linesByBothParsers(files) {
  const project = makeProject(files);
  const { sites } = await analyze('Store', { project });
  function editorLine({ id, file, written }) {
    const source = parseSource(file, read(project, file));
    const { node } = identify(source).get(id) ?? identifyMentions(source, written).get(id) ?? {};
    return (node?.key ?? node)?.loc.start.line;
  }
  return {
    analysis: sites.map(({ id, line }) => `${id}: ${line}`),
    editor: sites.map((site) => `${site.id}: ${editorLine(site)}`),
  };
}

test('both parsers give the same id to a site in every kind of place', async () => {
  const { analysis, editor } = await linesByBothParsers({ 'use.ts': AWKWARD });
  expect(editor).toEqual(analysis);
  expect(analysis).toEqual(
    expect.arrayContaining([
      'use.ts#overloaded.a~3: 8',
      'use.ts#overloaded.inner~2: 11',
      'use.ts#patterns.{}~2: 16',
      'use.ts#Outer.Inner.nested: 21',
      'use.ts#class.#hidden: 33',
      'use.ts#class.decorated.inDecorator: 36',
      'use.ts#inCode~Store:3/3: 50',
    ]),
  );
});

test('both parsers give the same ids in all the fixtures of the flow analysis', async () => {
  const folder = `${REPOSITORY}/__testfixtures__/flows`;
  const files = fs.readdirSync(folder).map((name) => [name, read(folder, name)]);
  const { analysis, editor } = await linesByBothParsers(Object.fromEntries(files));
  expect(analysis.length).toBeGreaterThan(files.length);
  expect(editor).toEqual(analysis);
});
