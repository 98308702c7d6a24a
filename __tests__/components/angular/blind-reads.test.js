// What cannot be turned into code keeps every site that it could reach, and is reported.
import { angularProject, withHead } from '../../support/angular.js';
import { code } from '../../support/code.js';
import { migrate, outcomes } from '../../support/migrate.js';

const FILES = {
  'child.ts': code`
    @Component({ selector: 'x-a', template: '{{ held.list() }} {{ spare.list() }}' })
    export class Child {
      held!: Store;
      spare!: Store;
      @Output('picked') chosen = new EventEmitter<Store>();
      run() { this.chosen.subscribe((one) => one.list()); }
    }
  `,
  'doubt.ts': code`
    declare function load(): unknown[];
    @Component({
      imports: load(),
      template: \`<x-a #kid [from]="bound" (picked)="$event.stats()" />
        @let one = kid.held; {{ one.stats() }} {{ bound.list() }} {{ shown.list() }}\`,
    })
    export class Doubt { bound!: Store; shown!: Store }
  `,
  'broken.ts': code`
    export class Cart { deep!: Store; run() { this.deep.list(); } }
    @Component({ template: '<p>{{ cart.deep.stats() }}</b>' })
    export class Broken { cart!: Cart }
  `,
  'nested.ts': code`
    export function make() {
      @Component({ template: '{{ inner.stats() }}' })
      class Nested { private inner!: Store; run() { this.inner.list(); } }
      return Nested;
    }
  `,
  'computed.ts': code`
    @Component({ template: ['a', 'b'].join('') })
    export class Computed { private made!: Store; run() { this.made.list(); } }
  `,
  'skipped.ts': code`
    @Component({ template: '<ng-template (opened)="skipped.stats()" />{{ skipped.list() }}' })
    export class Skipped { skipped!: Store }
  `,
  'plain.ts': code`
    @Component({ standalone: false, template: '<p>In no module, but only text</p>' })
    export class Plain {}
  `,
  'host.ts': code`
    declare const settings: () => object;
    @Directive({ host: settings() })
    export class Host { hosted!: Store; run() { this.hosted.list(); } }
  `,
};

test('each kind of gap keeps the sites within its reach, and no others', async () => {
  const result = await migrate(angularProject(withHead(FILES)));
  const kept = ['held', 'chosen', 'bound', 'deep', 'inner', 'made', 'skipped', 'hosted'];
  expect(outcomes(result)).toEqual({
    ...Object.fromEntries(kept.map((name) => [name, 'template'])),
    spare: 'Reader',
    shown: 'Reader',
  });
  expect(result.unseen.map(({ detail }) => detail)).toEqual([
    expect.stringMatching(/^Broken: Unexpected closing tag/),
    'Computed: its template is missing, or is not a constant string',
    'Doubt: the directives and pipes of load() are not known',
    'Host: its host settings are not constant',
    'Nested: its class is not at the top level',
    "Skipped: Angular's compiler does not check all of its template",
  ]);
});
