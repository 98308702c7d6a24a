import { OPTIONS, writeFiles } from './project.js';
import { seededRandom } from './random.js';

const VERBS = ['get', 'list', 'add', 'update', 'remove'];
const NOUNS = 'Invoice Customer Product Coupon Parcel Review Refund Supplier Warehouse Tariff'.split(' ');
const QUALIFIERS = ['', 'Draft', 'Archive', 'Quota'];

/** A service of up to 200 members in topics of five, and consumers that use one topic or two, and sometimes a neighbour. */
export function generateProject(folder, { members, consumers }) {
  const random = seededRandom(1);
  const pick = (length) => Math.floor(random() * length);
  const names = QUALIFIERS.flatMap((qualifier) => NOUNS.flatMap((noun) => VERBS.map((verb) => verb + noun + qualifier))).slice(
    0,
    members,
  );
  const files = {
    'tsconfig.json': { compilerOptions: { ...OPTIONS, noEmit: true } },
    'service.ts': `export interface ShopService {\n${names.map((name) => `  ${name}(id: string): string[];\n`).join('')}}\n`,
  };
  const pathOf = (n) => `area${Math.floor(n / 100)}/consumer${n}`;
  for (let n = 0; n < consumers; n++) {
    const topics = [pick(members / 5), ...(random() < 0.2 ? [pick(members / 5)] : [])];
    const calls = topics.flatMap((topic) => [0, 1, 2].map(() => `this.shop.${names[topic * 5 + pick(5)]}(id)`));
    const delegates = n % 10 === 9;
    files[`${pathOf(n)}.ts`] = `import { ShopService } from '../service';
${delegates ? `import { Consumer${n - 1} } from '../${pathOf(n - 1)}';\n` : ''}
export class Consumer${n} {
  constructor(private readonly shop: ShopService) {}

  run(id: string): string[] {
    return [${[...calls, ...(delegates ? [`new Consumer${n - 1}(this.shop).run(id)`] : [])].join(', ')}].flat();
  }
}
`;
  }
  return writeFiles(folder, files);
}
