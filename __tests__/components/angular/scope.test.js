// A template gets the directives that Angular would give it, and no others.
import { angularProject, withHead } from '../../support/angular.js';
import { code } from '../../support/code.js';
import { migrate, outcomes } from '../../support/migrate.js';

const LIBRARY = code`
  import * as core from '@angular/core';
  declare class Tip {
    text: core.InputSignal<{ stats(): unknown }>;
    static ɵdir: core.Directs<Tip, never, never, { text: { alias: 'text'; isSignal: true } }, {}>;
  }
  declare class Grid {
    source: { list(): unknown };
    data: Record<string, unknown>;
    static ɵcmp: core.Directs<
      Grid, 'lib-grid', never, { source: 'source'; data: 'data' }, {}, never, never, true,
      [{ directive: typeof Tip; inputs: { text: 'tip' }; outputs: {} }]
    >;
  }
  declare namespace inner { export { Grid as Renamed } }
  declare class GridModule {
    static forRoot(): core.ModuleWithProviders<GridModule>;
    static ɵmod: core.Groups<GridModule, never, never, [typeof inner.Renamed]>;
  }
  declare const GRID: readonly [typeof Grid];
  export { Tip, Grid, GridModule, GRID };
`;

const toolbar = (name) => code`
  @Component({ selector: 'x-bar', template: '' })
  export class Bar { ${name}!: Store }
`;

test('a standalone component has what it imports, however that is written', async () => {
  const root = angularProject({
    'node_modules/grid/index.d.ts': LIBRARY,
    'shared.ts': `export * as shop from './shop';`,
    ...withHead({
      'admin.ts': toolbar('other'),
      'shop.ts': toolbar('held'),
      'page.ts': code`
        import { GRID } from 'grid';
        import { shop } from './shared';
        const SHARED = [forwardRef(() => shop.Bar), GRID] as const;
        const GRID_TAG = '<lib-grid [source]="a" [tip]="b" [data]="{ c }" />';
        @Component({
          imports: [...SHARED],
          template: GRID_TAG + '<x-bar #bar />{{ bar.held.list() }}',
        })
        export class Page { a!: Store; b!: Store; c!: Store }
      `,
    }),
  });
  const result = await migrate(root);
  expect(outcomes(result, 'shop.ts')).toEqual({ held: 'Reader' });
  expect(outcomes(result, 'page.ts')).toEqual({ a: 'Reader', b: 'Monitor', c: 'template' });
  expect(result.unseen).toEqual([]);
});

test('in Angular 15 a component has the scope of its module, and @ is text', async () => {
  const files = withHead({
    'child.ts': code`
      @Component({ selector: 'x-a', inputs: ['b: from'], template: '{{ b.stats() }}' })
      export class Child { b!: Store }
      @NgModule({ declarations: [Child], exports: [Child, CommonModule] })
      export class Shared {}
    `,
    'page.ts': code`
      import { GridModule } from 'grid';
      import { Shared } from './child';
      @Component({
        template: '@if <x-a *ngIf="a as one" [from]="one" /> <lib-grid [source]="a" />',
      })
      export class Page { a?: Store }
      @NgModule({ declarations: [Page], imports: [Shared, GridModule.forRoot()] })
      export class App {}
    `,
    'page.spec.ts': code`
      import { Child } from './child';
      declare const TestBed: any;
      @Component({ template: '<x-a [from]="c" />' })
      class Host { c!: Store }
      TestBed.configureTestingModule({ declarations: [Host, Child] });
    `,
  });
  const result = await migrate(
    angularProject({ ...files, 'node_modules/grid/index.d.ts': LIBRARY }, '15.2.0'),
  );
  expect(outcomes(result)).toEqual({ a: 'Reader & Monitor', b: 'Monitor', c: 'Monitor' });
  expect(result.unseen).toEqual([]);
});
