// A container may find a dependency by the type of a site. Such a site is kept until `--inject`
// gives it an explicit token.
import { IMPORT, makeProject, migrate, outcomes, read } from '../support/migrate.js';

const roles = { Reader: ['list'] };

test.each([
  ['@angular/core', 'Injectable', 'Inject'],
  ['tsyringe', 'injectable', 'inject'],
])(
  '%s without decorator metadata is pinned until --inject',
  async (framework, marker, decorator) => {
    const project = makeProject(
      {
        [`node_modules/${framework}/index.d.ts`]: `export declare function ${marker}(): ClassDecorator;\nexport declare function ${decorator}(token: unknown): ParameterDecorator;\n`,
        'store.ts': 'export class Store {\n  list() {}\n  put() {}\n}\n',
        'use.ts': `import { ${marker} } from '${framework}';\n${IMPORT}@${marker}()\nexport class R { constructor(a: Store) { a.list(); } }\n`,
      },
      { experimentalDecorators: true },
    );
    const roles = { Reader: ['list'] };
    expect(outcomes(await migrate(project, { roles }))).toEqual({ a: 'injection-token' });
    await migrate(project, { roles, inject: true });
    expect(read(project, 'use.ts')).toContain(`constructor(@${decorator}(Store) a: Reader)`);
  },
);

test('--inject leaves a base whose subclass takes something else at that position', async () => {
  const project = makeProject(
    {
      'node_modules/@nestjs/common/index.d.ts':
        'export declare function Injectable(): ClassDecorator;\nexport declare function Inject(token: unknown): ParameterDecorator;\n',
      'store.ts': 'export class Store {\n  list() {}\n  put() {}\n}\n',
      'use.ts': `import { Injectable } from '@nestjs/common';\n${IMPORT}@Injectable()\nclass Base { constructor(a: Store) { a.list(); } }\n@Injectable()\nexport class Sub extends Base { constructor(now: Date, b: Store) { super(b); } }\n`,
    },
    { experimentalDecorators: true, emitDecoratorMetadata: true },
  );
  expect(outcomes(await migrate(project, { roles: { Reader: ['list'] }, inject: true }))).toEqual({
    a: 'injection-token',
    b: 'injection-token',
  });
});

const DECORATORS = ['Injectable', 'Inject', 'inject', 'unmanaged']
  .map((name) => `export declare function ${name}(t?: unknown): any;`)
  .join('\n');
async function migrateInjected(container, program, files) {
  const project = makeProject(
    {
      [`node_modules/${container}/index.d.ts`]: DECORATORS,
      'store.ts': 'export class Store {\n  list() {}\n  put() {}\n}\n',
      'use.ts': `import { Injectable, Inject, unmanaged } from '${container}';\n${IMPORT}${program}\n`,
      ...files,
    },
    { experimentalDecorators: true },
  );
  return [outcomes(await migrate(project, { roles, inject: true })).a, read(project, 'use.ts')];
}
const WITH_SUBCLASS =
  '@Injectable() class A { constructor(a: Store) { a.list(); } }\nclass B extends A { constructor() { super(new Store()); } }';

test.each([
  ['@nestjs/common', 'injection-token'],
  ['@angular/core', 'Reader'],
])('a shorter subclass under %s gives %s', async (container, outcome) => {
  expect((await migrateInjected(container, WITH_SUBCLASS))[0]).toBe(outcome);
});

test('a bare @Inject() property is a token', async () => {
  expect(
    (
      await migrateInjected(
        '@nestjs/common',
        'class A { @Inject() a!: Store; run() { this.a.list(); } }',
      )
    )[0],
  ).toBe('injection-token');
});

test.each([
  ['.swcrc', '{"jsc":{"transform":{"decoratorMetadata":true}}}'],
  [
    'babel.config.js',
    'module.exports = { plugins: ["babel-plugin-transform-typescript-metadata"] };',
  ],
])('%s can ask for metadata', async (name, text) => {
  const program =
    'declare const log: PropertyDecorator;\nclass A { @log a!: Store; run() { this.a.list(); } }';
  expect((await migrateInjected('tsyringe', program, { [name]: text }))[0]).toBe(
    'decorator-metadata',
  );
});

test('an unmanaged parameter gets no token', async () => {
  const [, text] = await migrateInjected(
    'inversify',
    '@Injectable() class A { constructor(@unmanaged() a: Store) { a.list(); } }',
  );
  expect(text).toContain('constructor(@unmanaged() a: Reader)');
});
