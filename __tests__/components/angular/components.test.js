// An Angular template is code that uses members. The analysis must find each use by itself, without
// the verifier's help.
import { withVerifier } from '../../../lib/migration/project/loader.ts';
import { angularProject, HEAD, withHead } from '../../support/angular.js';
import { code } from '../../support/code.js';
import { migrate, outcomes, read, STORE } from '../../support/migrate.js';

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
  "a custom element's property": ['<lib-grid [source]="a" />{{ a.list() }}', 'template'],
  'a pipe that is not found': ['{{ a | describe }}{{ a.list() }}', 'template'],
  'a template that does not parse': ['<p>{{ a.list() }}</b>', 'template'],
  '@boundary': ['@boundary { {{ a.list() }} } @error { {{ a.stats() }} }', 'Reader & Monitor'],
  'an arrow function and a spread': ['{{ [...[a]].map((one) => one.stats()) }}', 'Monitor'],
  'a context that only one outlet gives': [
    code`
      <ng-template #row let-one="extra">{{ one.stats() }}</ng-template>
      <ng-container *ngTemplateOutlet="row; context: { extra: a }" />
      <ng-container *ngTemplateOutlet="row; context: {}" />
    `,
    'Monitor',
  ],
  'an outlet within its own template': [
    code`
      <ng-template #row let-one="node">
        {{ one.stats() }} <ng-container *ngTemplateOutlet="row; context: { node: a }" />
      </ng-template>
    `,
    'template',
  ],
  'an untyped variable, which adds nothing to what other templates need': [
    '{{ a.list() }}<ng-template let-x let-y="ngIf">{{ x.put() }} {{ y.put() }}</ng-template>',
    'Reader',
  ],
  'a structural directive that is not found': ['<p *other="a"></p>{{ a.list() }}', 'template'],
};

test('a use counts in each construct of the template language', async () => {
  const cases = Object.entries(TEMPLATES);
  const files = cases.flatMap(([, [html]], n) => [
    [
      `c${n}.ts`,
      code`
        ${HEAD}
        import { Child, Size } from './children';
        @Component({ imports: [CommonModule, Child, Size], templateUrl: './c${n}.html' })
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
  expect(result.unseen.map(({ file, code }) => [file, code])).toEqual([
    ['c13.html', 'unreadable'],
    ['c14.html', 'unreadable'],
  ]);
});

test('uses count through references, outputs, promises, hosts and subclasses', async () => {
  const page = code`
    ${HEAD}
    import { Child } from './children';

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
      imports: [Child, CommonModule],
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
      @Component({ imports: [CommonModule], templateUrl: 'c.html' })
      export class C {
        a!: Store;
      }
    `,
    'c.html': code`
      <p *ngFor="let one of [a]">
      {{ one.list() }}</p>
    `,
  });
  const overlay = new Map([[`${root}/store.ts`, STORE.replace('list()', 'all()')]]);
  const faults = await withVerifier({ project: root }, ({ verifier }) =>
    verifier.faults({ overlay, intended: new Map() }),
  );
  expect(faults.map(({ code, at }) => [code, at])).toEqual([
    [2339, { file: 'c.html', line: 2, text: '{{ one.list() }}</p>' }],
  ]);
});

/** Each case is a file, with what must become of its sites. */
const FLOWS = {
  'narrowing by @switch, @if and *ngIf': [
    code`
      interface A { kind: 'a'; a: Store }
      interface B { kind: 'b'; b: Store }
      interface C { kind: 'c'; c: Store }
      @Component({
        imports: [CommonModule],
        template: \`
          @switch (state.kind) { @case ('a') { {{ state.a.list() }} } }
          @if (state.kind === 'b') { <i (click)="state.b.remove('k')"></i> }
          <i *ngIf="state.kind === 'c'" (click)="state.c.stats()"></i>\`,
      })
      export class Page { state!: A | B | C }
    `,
    { a: 'Reader', b: 'Writer', c: 'Monitor' },
  ],
  'template guards and context guards': [
    code`
      interface Context { $implicit: Store }
      interface Ready { held: Store }
      @Directive({ selector: '[give]' })
      export class Give {
        static ngTemplateContextGuard(_: Give, it: unknown): it is Context { return true; }
      }
      @Directive({ selector: '[keep]' })
      export class Keep<T> {
        @Input() keep!: T;
        static ngTemplateContextGuard<T>(_: Keep<T>, it: unknown): it is { keep: T } {
          return true;
        }
      }
      @Directive({ selector: '[ready]' })
      export class IfReady {
        @Input() ready!: Ready | string;
        static ngTemplateGuard_ready(_: IfReady, it: Ready | string): it is Ready { return true; }
      }
      @Component({
        imports: [Give, Keep, IfReady],
        template: \`
          <i *give="let one">{{ one.list() }}</i>
          <i *keep="a as one">{{ one.stats() }}</i>
          <i *ready="state">{{ state.held.remove('k') }}</i>\`,
      })
      export class Page { a!: Store; state!: Ready | string }
    `,
    { $implicit: 'Reader', a: 'Monitor', held: 'Writer' },
  ],
  'two-way bindings, to a signal and to a field': [
    code`
      @Component({ selector: 'x-a', template: '{{ b().list() }} {{ d().list() }}' })
      export class Child { b = model.required<Store>(); d = model.required<Store>() }
      @Component({
        imports: [Child],
        template: \`<x-a [(b)]="a" [(d)]="c" /> {{ a().stats() }} {{ c.remove('k') }}\`,
      })
      export class Page { a = signal<Store>(null!); c!: Store }
    `,
    { a: 'Reader & Monitor', b: 'Reader & Monitor', c: 'Reader & Writer', d: 'Reader & Writer' },
  ],
  'host directives': [
    code`
      @Directive()
      export class Extra {
        b = input.required<Store>({ alias: 'inner' });
        @Output() picked = new EventEmitter<{ c: Store }>();
        run() { this.b().list(); }
      }
      @Component({
        selector: 'x-a',
        template: '',
        hostDirectives: [{ directive: Extra, inputs: ['inner: outer'], outputs: ['picked: done'] }],
      })
      export class Child {}
      @Component({ imports: [Child], template: '<x-a [outer]="a" (done)="$event.c.stats()" />' })
      export class Page { a!: Store }
    `,
    { a: 'Reader', b: 'Reader', c: 'Monitor' },
  ],
  'generic directives': [
    code`
      @Directive({ selector: '[items]' })
      export class List<T> {
        items = input.required<T[]>();
        @Output() picked = new EventEmitter<T>();
      }
      @Directive({ selector: '[row]' })
      export class Row<T extends { stats(): unknown }, K extends keyof T> {
        @Input() row!: T;
        @Input() key!: K;
      }
      @Component({
        imports: [List, Row],
        template: '<i [items]="a" (picked)="$event.list()"></i> <i [row]="b" key="put"></i>',
      })
      export class Page { a!: Store[]; b!: Store }
    `,
    { a: 'Reader', b: 'Writer & Monitor' },
  ],
  'a loop, which calls its tracker but does not fill its list': [
    code`
      @Component({
        selector: 'x-a',
        imports: [CommonModule],
        template: '<i *ngFor="let one of b; trackBy: track"></i>',
      })
      export class Child {
        @Input() b!: Store[];
        track(_: number, c: Store) { return c.list(); }
      }
      @Component({ imports: [Child], template: '<x-a [b]="a" /> {{ a[0].stats() }}' })
      export class Page { a!: Store[] }
    `,
    { a: 'Reader & Monitor', b: 'Reader', c: 'Reader' },
  ],
  'values that reach a template without a type': [
    code`
      @Directive({ selector: '[rows]' })
      export class Table<T> { @Input() rows!: T[] }
      export interface Cell { cell: Store }
      @Component({
        imports: [Table],
        template: \`<i [rows]="a"><ng-template let-one="cell">{{ one.stats() }}</ng-template></i>
          {{ a[0].list() }}\`,
      })
      export class Page { a!: Store[] }
    `,
    { a: 'template', cell: 'Monitor' },
  ],
  "a library's input whose type is a type parameter": [
    code`
      import { Option } from 'library';
      @Component({
        imports: [CommonModule, Option],
        template: \`<i *ngFor="let one of a" [value]="one">{{ one.list() }}</i>
          <i [label]="name">{{ b.list() }}</i>\`,
      })
      export class Page { a!: Store[]; b!: Store; name = (c: Store) => c.list() }
    `,
    { a: 'template', b: 'Reader', c: 'Reader' },
  ],
  'the type that an input accepts, which only ngc reads': [
    code`
      @Directive({ selector: '[b]' })
      export class Child { @Input() b!: string; static ngAcceptInputType_b: Store | string }
    `,
    { ngAcceptInputType_b: 'needs-no-member' },
  ],
  'an input with a transform': [
    code`
      @Directive({ selector: '[b]' })
      export class Child { @Input({ transform: String }) b!: string }
      @Component({ imports: [Child], template: '<i [b]="a">{{ a.list() }}</i>' })
      export class Page { a!: Store }
    `,
    { a: 'template' },
  ],
};

const LIBRARY = code`
  import * as core from '@angular/core';
  export declare class Option<T = any> {
    value: T;
    label: (value: T) => unknown;
    static ɵdir: core.Directs<
      Option<any>, '[value], [label]', never, { value: 'value'; label: 'label' }, {}
    >;
  }
`;

test('values are followed as ngc types them, and as they flow at run time', async () => {
  const cases = Object.entries(FLOWS);
  const files = Object.fromEntries(cases.map(([, [text]], n) => [`c${n}.ts`, text]));
  const result = await migrate(
    angularProject({ ...withHead(files), 'node_modules/library/index.d.ts': LIBRARY }),
  );
  expect(cases.map(([title], n) => [title, outcomes(result, `c${n}.ts`)])).toEqual(
    cases.map(([title, [, expected]]) => [title, expected]),
  );
  expect(result.unseen).toEqual([]);
});
