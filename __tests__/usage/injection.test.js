// A container may find a dependency by the type of a site. Such a site is kept until `--inject`
// gives it an explicit token.
import { code } from '../support/code.js';
import { makeProject, migrate, outcomes, read } from '../support/migrate.js';

const roles = { Reader: ['list'] };

const STORE_CLASS = code`
  export class Store {
    list() {}
    put() {}
  }
`;

test.each([
  ['@angular/core', 'Injectable', 'Inject'],
  ['tsyringe', 'injectable', 'inject'],
])(
  'a site that %s injects is kept until --inject, even without metadata',
  async (framework, marker, decorator) => {
    const project = makeProject(
      {
        [`node_modules/${framework}/index.d.ts`]: code`
          export declare function ${marker}(): ClassDecorator;
          export declare function ${decorator}(token: unknown): ParameterDecorator;
        `,
        'store.ts': STORE_CLASS,
        'use.ts': code`
          import { ${marker} } from '${framework}';
          import { Store } from './store';
          @${marker}()
          export class R {
            constructor(a: Store) {
              a.list();
            }
          }
        `,
      },
      { experimentalDecorators: true },
    );
    expect(outcomes(await migrate(project, { roles }))).toEqual({ a: 'injection-token' });
    await migrate(project, { roles, inject: true });
    expect(read(project, 'use.ts')).toContain(`constructor(@${decorator}(Store) a: Reader)`);
  },
);

test('--inject keeps a base whose subclass has another type at that position', async () => {
  const project = makeProject(
    {
      'node_modules/@nestjs/common/index.d.ts': code`
        export declare function Injectable(): ClassDecorator;
        export declare function Inject(token: unknown): ParameterDecorator;
      `,
      'store.ts': STORE_CLASS,
      'use.ts': code`
        import { Injectable } from '@nestjs/common';
        import { Store } from './store';
        @Injectable()
        class Base {
          constructor(a: Store) {
            a.list();
          }
        }
        @Injectable()
        export class Sub extends Base {
          constructor(now: Date, b: Store) {
            super(b);
          }
        }
      `,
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

/** Migrates with `--inject`, and gives what became of the site `a` and the new `use.ts`. */
async function migrateInjected(container, program, files) {
  const project = makeProject(
    {
      [`node_modules/${container}/index.d.ts`]: DECORATORS,
      'store.ts': STORE_CLASS,
      'use.ts': code`
        import { Injectable, Inject, unmanaged } from '${container}';
        import { Store } from './store';
        ${program}
      `,
      ...files,
    },
    { experimentalDecorators: true },
  );
  const result = await migrate(project, { roles, inject: true });
  return { outcome: outcomes(result).a, text: read(project, 'use.ts') };
}

const WITH_SUBCLASS = code`
  @Injectable()
  class A {
    constructor(a: Store) {
      a.list();
    }
  }
  class B extends A {
    constructor() {
      super(new Store());
    }
  }
`;

test.each([
  ['@nestjs/common', 'injection-token'],
  ['@angular/core', 'Reader'],
])(
  'under %s, a base whose subclass has fewer parameters ends as %s',
  async (container, outcome) => {
    expect((await migrateInjected(container, WITH_SUBCLASS)).outcome).toBe(outcome);
  },
);

test('a bare @Inject() property is a token', async () => {
  const program = code`
    class A {
      @Inject() a!: Store;
      run() {
        this.a.list();
      }
    }
  `;
  expect((await migrateInjected('@nestjs/common', program)).outcome).toBe('injection-token');
});

test.each([
  ['.swcrc', '{"jsc":{"transform":{"decoratorMetadata":true}}}'],
  [
    'babel.config.js',
    'module.exports = { plugins: ["babel-plugin-transform-typescript-metadata"] };',
  ],
])('decorator metadata that %s turns on keeps a site', async (name, text) => {
  const program = code`
    declare const log: PropertyDecorator;
    class A {
      @log a!: Store;
      run() {
        this.a.list();
      }
    }
  `;
  expect((await migrateInjected('tsyringe', program, { [name]: text })).outcome).toBe(
    'decorator-metadata',
  );
});

test('an unmanaged parameter gets no token', async () => {
  const program = code`
    @Injectable()
    class A {
      constructor(@unmanaged() a: Store) {
        a.list();
      }
    }
  `;
  const { text } = await migrateInjected('inversify', program);
  expect(text).toContain('constructor(@unmanaged() a: Reader)');
});
