// Types that a tool reads as data keep their meaning. The tools here are stand-ins that have only
// the signatures and the settings by which the real ones are recognised.
import { migrateTypes } from '../../lib/migration/commands/migrate.ts';
import { copyProject, writeFiles } from '../support/migrate.js';
import { code } from '../support/code.js';
import {
  cli,
  IMPORT,
  makeProject,
  migrate,
  outcomes,
  ROLE_FLAGS,
  STORE,
  tree,
} from '../support/migrate.js';

const BYSTANDER = `${IMPORT}export const count = (free: Store) => free.list();\n`;

/** `Order` has a site, `nested`, which would narrow if no tool read `Order`. */
const ORDER = code`
  import { Store } from './store';
  export interface Order {
    nested: Store;
  }
  export const rows = (order: Order) => order.nested.list();
`;

async function resultOf(files, options) {
  const project = makeProject({ 'count.ts': BYSTANDER, 'order.ts': ORDER, ...files }, options);
  const result = await migrate(project, { write: false, verifier: 'ts-morph' });
  return { sites: outcomes(result), ...result.aggregates[0] };
}

describe('a function that could use its type argument only by reflection', () => {
  const PACKAGE = {
    'node_modules/shapes/index.d.ts': code`
      export declare function schemaOf<T>(): object;
      export declare function keys<T>(): (keyof T)[];
      export declare function is<T>(input: unknown): input is T;
      export declare function check<T>(input: unknown): T;
      export declare function stringify<T>(input: T): string;
      export declare function make(): { describe<T>(): string };
      export declare function mock<T>(): T;
      export declare function log<T>(input: T): void;
    `,
  };

  test.each([
    ['shapes.schemaOf<Order>()', 'read-by-tool'],
    ['shapes.keys<Order>()', 'read-by-tool'],
    ['shapes.is<Order[]>(0)', 'read-by-tool'],
    ['shapes.check<{ order: Order }>(0)', 'read-by-tool'],
    ['shapes.stringify(order)', 'read-by-tool'],
    ['shapes.mock<Order>()', 'Reader'],
    ['shapes.log(order)', 'Reader'],
  ])('%s leaves a field of the type as %s', async (call, nested) => {
    const use = code`
      import * as shapes from 'shapes';
      import { Order } from './order';
      export const use = (order: Order) => ${call};
    `;
    const { sites, cautions } = await resultOf({ ...PACKAGE, 'use.ts': use });
    expect([sites, cautions]).toEqual([{ free: 'Reader', nested }, undefined]);
  });

  test.each([
    ['a barrel', `import { renamed } from './barrel';\nrenamed<Order>();`],
    ['an instance', `import { make } from 'shapes';\nmake().describe<Order>();`],
    [
      'a function that passes its own on',
      `import { schemaOf } from 'shapes';\nconst own = <T,>() => schemaOf<T>();\nown<Order>();`,
    ],
  ])('is found behind %s', async (_, text) => {
    const { sites } = await resultOf({
      ...PACKAGE,
      'barrel.ts': `export { schemaOf as renamed } from 'shapes';\n`,
      'use.ts': `import { Order } from './order';\n${text}\n`,
    });
    expect(sites).toEqual({ free: 'Reader', nested: 'read-by-tool' });
  });

  test('keeps the sites that decide an inferred type argument', async () => {
    const use = code`
      import { check, stringify } from 'shapes';
      import { Store } from './store';
      export const send = (a: Store) => [a.list(), stringify({ wrapped: a })];
      export function receive(body: unknown) {
        const b: Store = check(body);
        return b.list();
      }
    `;
    const { sites } = await resultOf({ ...PACKAGE, 'use.ts': use });
    expect(sites).toEqual({
      free: 'Reader',
      nested: 'Reader',
      a: 'read-by-tool',
      b: 'read-by-tool',
    });
  });

  test('may be any placeholder, if the tsconfig has a transformer of its own', async () => {
    const use = code`
      import { Order } from './order';
      declare function sample<T>(): T;
      export const order = sample<Order>();
    `;
    const { sites, cautions } = await resultOf(
      { 'use.ts': use },
      { plugins: [{ transform: './build/samples.ts' }] },
    );
    expect(sites).toEqual({ free: 'Reader', nested: 'read-by-tool' });
    expect(cautions).toEqual([
      expect.stringMatching(/^The transformer \.\/build\/samples\.ts reads Store \(use\.ts:3\)/),
    ]);
  });
});

describe('a decorator', () => {
  const FILES = {
    'node_modules/mobx/index.d.ts': 'export declare const action: any;\n',
    'use.ts': code`
      import { action } from 'mobx';
      import { Order } from './order';
      import { Store } from './store';
      declare const Body: any, Entity: any, IStore: any;
      export class Routes {
        constructor(@IStore a: Store) {
          a.list();
        }
        create(@Body() order: Order, b: Store) {
          b.list();
        }
        @action refresh(c: Store) {
          c.list();
        }
      }
      class Base {
        d!: Store;
      }
      @Entity()
      export class Row extends Base {
        private e!: Store;
        constructor(f: Store) {
          super();
          f.list();
        }
        all = () => [this.d.list(), this.e.list()];
      }
    `,
  };
  const OPTIONS = { experimentalDecorators: true };
  const NARROWED = {
    free: 'Reader',
    a: 'Reader',
    b: 'Reader',
    c: 'Reader',
    e: 'Reader',
    f: 'Reader',
  };

  test('that is unknown keeps the types under it, and the data inside those', async () => {
    const { sites, kept } = await resultOf(FILES, OPTIONS);
    expect(sites).toEqual({ ...NARROWED, nested: 'unknown-decorator', d: 'unknown-decorator' });
    expect(kept[0]).toMatchObject({
      reason: expect.stringContaining('(@Body)'),
      chain: [{ file: 'use.ts', line: 9 }],
    });
  });

  test('that the settings list keeps nothing', async () => {
    const settings = { 'rolesplit.config.json': { decorators: ['Body', 'Entity'] } };
    const { sites } = await resultOf({ ...FILES, ...settings }, OPTIONS);
    expect(sites).toEqual({ ...NARROWED, nested: 'Reader', d: 'Reader' });
  });
});

describe('a known tool', () => {
  const uses = (name, more) => ({
    'package.json': { private: true, devDependencies: { [name]: '*' }, ...more },
  });
  const withOrder = (text) => `import { Order } from './order';\n${text}\n`;
  const controller = (name) =>
    withOrder(
      `declare const ${name}: any;\n@${name}() export class Api { all(): Order[] { return []; } }`,
    );

  test.each([
    [
      'typia',
      {
        ...uses('typia'),
        'node_modules/typia/index.d.ts': 'export declare function random<T>(): T;\n',
        'use.ts': withOrder(`import { random } from 'typia';\nrandom<Order>();`),
      },
    ],
    ['tsoa', { ...uses('tsoa'), 'use.ts': controller('Route') }],
    ['Nestia', { ...uses('@nestia/core'), 'use.ts': controller('Controller') }],
    [
      "Nest's Swagger plugin",
      {
        'nest-cli.json': { compilerOptions: { plugins: [{ name: '@nestjs/swagger' }] } },
        'sale.dto.ts': withOrder('export class Sale { order!: Order }'),
      },
    ],
    [
      'ts-json-schema-generator',
      uses('ts-json-schema-generator', {
        scripts: { schema: 'ts-json-schema-generator -t Order' },
      }),
    ],
    [
      'typescript-json-schema',
      { ...uses('typescript-json-schema'), 'schema.sh': `typescript-json-schema order.ts '*'\n` },
    ],
    [
      'ts-auto-guard',
      {
        ...uses('ts-auto-guard'),
        'use.ts': withOrder(
          '/** @see {isSale} ts-auto-guard:type-guard */\nexport interface Sale { order: Order }',
        ),
      },
    ],
    [
      'ts-json-schema-generator',
      uses('typescript', { scripts: { schema: "ts-json-schema-generator -t '*'" } }),
    ],
    ['jsii', { 'package.json': { private: true, jsii: { outdir: 'dist' } } }],
  ])(
    '%s keeps what it reads, is named in a warning, and holds back the deprecation',
    async (tool, files) => {
      expect(await resultOf(files, { experimentalDecorators: true })).toEqual(
        expect.objectContaining({
          sites: { free: 'Reader', nested: 'read-by-tool' },
          blockers: [],
          cautions: [expect.stringContaining(`${tool} reads Store`)],
          notDeprecated: expect.stringContaining(tool),
        }),
      );
    },
  );

  test('that reads other types costs nothing', async () => {
    const scripts = { schema: 'ts-json-schema-generator -p config.ts -t Config' };
    const { sites, cautions, deprecated } = await resultOf({
      ...uses('ts-json-schema-generator', { scripts }),
      'config.ts': 'export interface Config { port: number }\n',
    });
    expect([sites, cautions, deprecated]).toEqual([
      { free: 'Reader', nested: 'Reader' },
      undefined,
      true,
    ]);
  });

  test('that may read any type is named right after "Verified"', () => {
    const project = makeProject({ 'count.ts': BYSTANDER, ...uses('@deepkit/type-compiler') });
    expect(cli(project, ['migrate', 'Store', ...ROLE_FLAGS]).stderr).toMatch(
      /Verified with .*\nWarning: Deepkit may read types/,
    );
  });

  test(
    'that sees only own members stops the split, ' + 'and `--all` leaves the type whole',
    async () => {
      const project = copyProject('shop');
      const scripts = { docs: 'docgen --api OrderService' };
      writeFiles(project, uses('@capacitor/docgen', { scripts }));
      const reason = /docgen reads only the members that are written in OrderService/;
      await expect(migrateTypes(['OrderService'], { project }, true)).rejects.toThrow(reason);
      const { skipped } = JSON.parse(
        cli(project, ['migrate', '--all', '--dry-run', '--json']).stdout,
      );
      expect(skipped).toContainEqual(
        expect.objectContaining({ name: 'OrderService', reason: expect.stringMatching(reason) }),
      );
    },
  );

  test("is found by what the type extends, for React Native's modules", async () => {
    const project = makeProject({
      ...uses('react-native'),
      'store.ts':
        'interface TurboModule ' + `{}\n${STORE.replace('Store {', 'Store extends TurboModule {')}`,
      'count.ts': BYSTANDER,
    });
    const before = tree(project);
    await expect(migrate(project)).rejects.toThrow(/React Native's codegen reads only the members/);
    expect(tree(project)).toEqual(before);
  });
});

test('the members of a type that a tool reads are not called unused', async () => {
  const use = `${IMPORT}declare function schemaOf<T>(): object;\nschemaOf<Store>();\n`;
  expect((await resultOf({})).unusedMembers).toContain('stats');
  expect((await resultOf({ 'use.ts': use })).unusedMembers).toBeUndefined();
});
