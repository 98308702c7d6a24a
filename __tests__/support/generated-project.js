// Large projects for the tests and benchmarks of scale. The same arguments give the same files.
import { code } from './code.js';
import { OPTIONS, writeFiles } from './project.js';
import { seededRandom } from './random.js';

const VERBS = ['get', 'list', 'add', 'update', 'remove'];
const NOUNS =
  'Invoice Customer Product Coupon Parcel Review Refund Supplier Warehouse Tariff'.split(' ');
const QUALIFIERS = ['', 'Draft', 'Archive', 'Quota'];

const serviceWith = (names) => code`
  export interface ShopService {
    ${names.map((name) => `${name}(id: string): string[];`).join('\n')}
  }
`;

/**
 * A service of up to 200 members, in topics of five. Each consumer uses one topic or two, and every
 * tenth also hands the service to its neighbour.
 */
export function generateProject(folder, { members, consumers }) {
  const random = seededRandom(1);
  const pick = (length) => Math.floor(random() * length);
  const names = QUALIFIERS.flatMap((qualifier) =>
    NOUNS.flatMap((noun) => VERBS.map((verb) => verb + noun + qualifier)),
  ).slice(0, members);
  const files = {
    'tsconfig.json': { compilerOptions: { ...OPTIONS, noEmit: true } },
    'service.ts': serviceWith(names),
  };
  const pathOf = (n) => `area${Math.floor(n / 100)}/consumer${n}`;
  for (let n = 0; n < consumers; n++) {
    const topics = [pick(members / 5), ...(random() < 0.2 ? [pick(members / 5)] : [])];
    const calls = topics.flatMap((topic) =>
      [0, 1, 2].map(() => `this.shop.${names[topic * 5 + pick(5)]}(id)`),
    );
    let neighbourImport = '';
    if (n % 10 === 9) {
      neighbourImport = `import { Consumer${n - 1} } from '../${pathOf(n - 1)}';\n`;
      calls.push(`new Consumer${n - 1}(this.shop).run(id)`);
    }
    const imports = `import { ShopService } from '../service';\n${neighbourImport}`;
    files[`${pathOf(n)}.ts`] = code`
      ${imports}

      export class Consumer${n} {
        constructor(private readonly shop: ShopService) {}

        run(id: string): string[] {
          return [${calls.join(', ')}].flat();
        }
      }
    `;
  }
  return writeFiles(folder, files);
}

/**
 * A workspace in which a tenth of the packages use `ShopService`. Each file has about a hundred
 * lines.
 */
export function generateWorkspace(folder, { packages, files }) {
  const config = { compilerOptions: { ...OPTIONS, noEmit: true }, include: ['src'] };
  const filler = Array.from(
    { length: 19 },
    (_, n) =>
      code`
        export function step${n}(rows: string[]): number {
          const kept = rows.filter((row) => row.length > ${n});
          return kept.length;
        }
      `,
  ).join('\n');
  const names = NOUNS.flatMap((noun) => VERBS.map((verb) => verb + noun));
  writeFiles(folder, { 'package.json': { private: true, workspaces: ['packages/*'] } });
  for (let home = 0; home < packages; home++) {
    const isUser = home % 10 === 0;
    const sources = Array.from({ length: files }, (_, n) => {
      const neighbour = code`
        import { step0 as earlier } from './file${n - 1}';
        export const first = earlier([]);
      `;
      const use = code`
        import type { ShopService } from '${home ? 'p0' : './index'}';
        export const run = (shop: ShopService) => shop.${names[(home + n) % names.length]}('');
      `;
      const usesService = isUser && n % 10 === 0;
      return [`src/file${n}.ts`, (usesService ? use : '') + (n ? neighbour : '') + filler];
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
      'src/index.ts': home ? 'export {};\n' : serviceWith(names),
    });
  }
  return folder;
}
