import { OPTIONS, writeFiles } from './project.js';
import { seededRandom } from './random.js';

const VERBS = ['get', 'list', 'add', 'update', 'remove'];
const NOUNS =
  'Invoice Customer Product Coupon Parcel Review Refund Supplier Warehouse Tariff'.split(' ');
const QUALIFIERS = ['', 'Draft', 'Archive', 'Quota'];

/** A service of up to 200 members in topics of five, and consumers that use one topic or two, and sometimes a neighbour. */
export function generateProject(folder, { members, consumers }) {
  const random = seededRandom(1);
  const pick = (length) => Math.floor(random() * length);
  const names = QUALIFIERS.flatMap((qualifier) =>
    NOUNS.flatMap((noun) => VERBS.map((verb) => verb + noun + qualifier)),
  ).slice(0, members);
  const files = {
    'tsconfig.json': { compilerOptions: { ...OPTIONS, noEmit: true } },
    'service.ts': `export interface ShopService {\n${names.map((name) => `  ${name}(id: string): string[];\n`).join('')}}\n`,
  };
  const pathOf = (n) => `area${Math.floor(n / 100)}/consumer${n}`;
  for (let n = 0; n < consumers; n++) {
    const topics = [pick(members / 5), ...(random() < 0.2 ? [pick(members / 5)] : [])];
    const calls = topics.flatMap((topic) =>
      [0, 1, 2].map(() => `this.shop.${names[topic * 5 + pick(5)]}(id)`),
    );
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

/** A workspace in which a tenth of the packages use `ShopService`. Each file has about a hundred lines. */
export function generateWorkspace(folder, { packages, files }) {
  const config = { compilerOptions: { ...OPTIONS, noEmit: true }, include: ['src'] };
  const filler = Array.from(
    { length: 19 },
    (_, n) =>
      `export function step${n}(rows: string[]): number {\n  const kept = rows.filter((row) => row.length > ${n});\n  return kept.length;\n}\n`,
  ).join('\n');
  const names = NOUNS.flatMap((noun) => VERBS.map((verb) => verb + noun));
  writeFiles(folder, { 'package.json': { private: true, workspaces: ['packages/*'] } });
  for (let home = 0; home < packages; home++) {
    const isUser = home % 10 === 0;
    const sources = Array.from({ length: files }, (_, n) => {
      const neighbour = n
        ? `import { step0 as earlier } from './file${n - 1}';\nexport const first = earlier([]);\n`
        : '';
      const use = `import type { ShopService } from '${home ? 'p0' : './index'}';\nexport const run = (shop: ShopService) => shop.${names[(home + n) % names.length]}('');\n`;
      return [`src/file${n}.ts`, (isUser && n % 10 === 0 ? use : '') + neighbour + filler];
    });
    writeFiles(`${folder}/packages/p${home}`, {
      ...Object.fromEntries(sources),
      'package.json': {
        name: `p${home}`,
        private: true,
        types: 'src/index.ts',
        dependencies: isUser && home ? { p0: '*' } : {},
      },
      'tsconfig.json': config,
      'src/index.ts': home
        ? 'export {};\n'
        : `export interface ShopService {\n${names.map((name) => `  ${name}(id: string): string[];\n`).join('')}}\n`,
    });
  }
  return folder;
}
