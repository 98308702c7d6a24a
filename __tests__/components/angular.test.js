// An Angular template is code that uses members. The analysis must find each use by itself, without
// the verifier's help.
import { withVerifier } from '../../lib/migration/project/loader.ts';
import { code } from '../support/code.js';
import { makeProject, migrate, outcomes, read, STORE } from '../support/migrate.js';

const CORE = code`
  export declare function Component(...a: any[]): any;
  export declare function Directive(...a: any[]): any;
  export declare function Pipe(...a: any[]): any;
  export declare function Input(...a: any[]): any;
  export declare function Output(...a: any[]): any;
  export declare function HostListener(...a: any[]): any;
  export interface InputSignal<T> {
    (): T;
  }
  export declare const input: { required<T>(): InputSignal<T> };
  export declare class EventEmitter<T> {
    emit(value: T): void;
    subscribe(next: (value: T) => void): void;
  }
  export declare function inject<T>(token: abstract new () => T): T;
`;

const HEAD = code`
  import {
    Component,
    Directive,
    EventEmitter,
    HostListener,
    inject,
    input,
    Input,
    Output,
    Pipe,
  } from '@angular/core';
  import { Store } from './store';
`;

const angularProject = (files) =>
  makeProject(
    {
      'node_modules/@angular/core/package.json': { version: '20.0.0' },
      'node_modules/@angular/core/index.d.ts': CORE,
      'node_modules/@angular/common/index.d.ts': code`
        export declare class AsyncPipe {
          transform<T>(value: Promise<T>): T | null;
        }
      `,
      ...files,
    },
    { experimentalDecorators: true },
  );

const CHILDREN = code`
  ${HEAD}

  @Directive()
  export class Base {
    @Input('from') b!: Store;
    run() {
      this.b.stats();
    }
  }
  @Component({ selector: 'x-child, [child]', template: '' })
  export class Child extends Base {
    cart!: { c: Store };
    @Output() picked = new EventEmitter<{ d: Store }>();
  }
  @Pipe({ name: 'size' })
  export class Size {
    transform(_: number, e: Store) {
      return e.stats();
    }
  }
`;

/** Each construct has a template that uses the site `a`, and what must become of that site. */
const TEMPLATES = {
  'an interpolation': ['{{ a?.list().length }}', 'Reader'],
  'an event': [`<b (click)="a.remove('k'); this.a.list()"></b>`, 'Reader & Writer'],
  '@if as': ['@if (n) {} @else if (a; as one) { {{ one.stats() }} }', 'Monitor'],
  '@let': ['@let one = a; <p>{{ one.stats() }}</p>', 'Monitor'],
  '@for': ['@for (one of [a]; track one.list()) { {{ one.stats() }} }', 'Reader & Monitor'],
  '@switch and @defer': [
    '@switch (n) { @case (1) { @defer (when a.stats()) { {{ a.list() }} } } }',
    'Reader & Monitor',
  ],
  '*ngIf': ['<p *ngIf="a as one">{{ one.stats() }}</p>', 'Monitor'],
  '*ngFor': ['<p *ngFor="let one of [a]">{{ one.stats() }}</p>', 'Monitor'],
  'a template context': [
    code`
      <ng-template #row let-one>{{ one.stats() }}</ng-template>
      <ng-container *ngTemplateOutlet="row; context: { $implicit: a }" />
    `,
    'Monitor',
  ],
  'an inherited, renamed input': ['<i child [from]="a"></i>', 'Monitor'],
  "a pipe's argument": ['{{ n | size: a }}', 'Monitor'],
  'a plural': ['{a.stats(), plural, other {{{ a.list() }}}}', 'Reader & Monitor'],
  "a library's input": ['<lib-grid [source]="a" />{{ a.list() }}', 'template'],
  "a library's pipe": ['{{ a | describe }}{{ a.list() }}', 'template'],
  'a template that does not parse': ['<p>{{ a.list() }}</b>', 'template'],
};

test('a use counts in each construct of the template language', async () => {
  const cases = Object.entries(TEMPLATES);
  const files = cases.flatMap(([, [html]], n) => [
    [
      `c${n}.ts`,
      code`
        ${HEAD}
        @Component({ templateUrl: './c${n}.html' })
        export class C {
          n = 1;
          private a!: Store;
        }
      `,
    ],
    [`c${n}.html`, `\n${html}`],
  ]);
  const result = await migrate(
    angularProject({ ...Object.fromEntries(files), 'children.ts': CHILDREN }),
  );
  expect(cases.map(([title], n) => [title, outcomes(result, `c${n}.ts`).a])).toEqual(
    cases.map(([title, [, outcome]]) => [title, outcome]),
  );
  expect(
    result.aggregates[0].kept.find(({ code }) => code === 'template').chain.at(-1),
  ).toMatchObject({
    file: 'c12.html',
    line: 2,
  });
  expect(result.unseen.map(({ file, code }) => [file, code])).toEqual([['c14.html', 'unreadable']]);
});

test('uses count through references, outputs, promises, hosts and subclasses', async () => {
  const page = code`
    ${HEAD}

    @Directive({ host: { '[title]': 'f.list()' } })
    export class Host {
      f!: Store;
      g!: Store;
      @HostListener('click', ['g.stats()']) on(_: number) {}
    }
    export class Plain {
      h!: Store;
    }
    @Component({
      template: \`{{ kid.cart.c.list() }} <x-child #kid (picked)="$event.d.stats()" />
        {{ (i | async)?.list() }} {{ h.stats() }}\`,
    })
    export class Page extends Plain {
      i!: Promise<Store>;
    }
  `;
  expect(
    outcomes(await migrate(angularProject({ 'children.ts': CHILDREN, 'page.ts': page }))),
  ).toEqual({
    b: 'Monitor',
    c: 'Reader',
    d: 'Monitor',
    e: 'Monitor',
    f: 'Reader',
    g: 'Monitor',
    h: 'Monitor',
    i: 'Reader',
  });
});

test('an injected field gains its role, and only once', async () => {
  const root = angularProject({
    'store.ts': code`
      export class Store {
        list() {}
        put() {}
      }
    `,
    'page.ts': code`
      ${HEAD}
      @Component({ template: '{{ a.list() }}' })
      export class Page {
        protected readonly a = inject(Store);
      }
    `,
  });
  const options = { roles: { Reader: ['list'] } };
  await migrate(root, options);
  expect(read(root, 'page.ts')).toContain('protected readonly a: Reader = inject(Store);');
  expect((await migrate(root, options)).files).toEqual([]);
});

test('the verifier checks templates, and points into them', async () => {
  const root = angularProject({
    'c.ts': code`
      ${HEAD}
      @Component({ templateUrl: 'c.html' })
      export class C {
        a!: Store;
      }
    `,
    'c.html': code`
      <p>
      {{ a.list() }}</p>
    `,
  });
  const overlay = new Map([[`${root}/store.ts`, STORE.replace('list()', 'all()')]]);
  const faults = await withVerifier({ project: root }, ({ verifier }) =>
    verifier.faults({ overlay, intended: new Map() }),
  );
  expect(faults.map(({ code, at }) => [code, at])).toEqual([
    [2339, { file: 'c.html', line: 2, text: '{{ a.list() }}</p>' }],
  ]);
});
