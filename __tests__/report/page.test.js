// The HTML report, in a real browser.
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { CHROMIUM, launch } from '../support/browser.js';
import { code } from '../support/code.js';
import { generateProject } from '../support/generated-project.js';
import { cli, copyProject, makeProject, read, scratchFolder, tsc } from '../support/scratch.js';

if (!CHROMIUM) {
  process.stderr.write(
    "Skipped the report's browser tests: no Chromium on the PATH or in ROLESPLIT_CHROMIUM.\n",
  );
}
const inBrowser = CHROMIUM ? describe : describe.skip;

inBrowser('the report', () => {
  let browser;
  beforeAll(async () => (browser = await launch()));
  afterAll(() => browser?.close());

  async function open(project, args = [], options = {}) {
    expect(cli(project, ['report', ...args, '--out', 'report.html']).status).toBe(0);
    const page = await browser.newPage({ viewport: { width: 1440, height: 900 }, ...options });
    const trouble = [];
    page.on('pageerror', (error) => trouble.push(error.message));
    page.on('console', (message) => trouble.push(message.text()));
    page.on(
      'request',
      (request) => /^(file|blob):/.test(request.url()) || trouble.push(request.url()),
    );
    await page.goto(pathToFileURL(path.join(project, 'report.html')).href);
    return { page, trouble };
  }

  test('in the style owned, each consumer is shown with its interface', async () => {
    const { page, trouble } = await open(copyProject('shop'), ['OrderService', '--style', 'owned']);
    expect(await page.textContent('.heatmap')).toContain('TillOrderService');
    expect([await page.$('#role-0'), trouble]).toEqual([null, []]);
  });

  test('a plan edited by keyboard updates the figures, downloads, and applies', async () => {
    const project = copyProject('shop');
    const { page, trouble } = await open(project);
    expect(await page.textContent('#figure-offered')).toBe('14 → 4.7');

    await page.fill('#role-0', 'OrderWriter');
    expect(await page.textContent('.problem')).toContain('OrderWriter is taken');
    await page.fill('#role-0', 'OrderLookup');
    expect(await page.textContent('.heatmap')).toContain('OrderLookup');
    await page.focus('[aria-label="Role of cancelOrder"]');
    await page.keyboard.press('ArrowDown');
    expect(await page.evaluate(() => document.activeElement.ariaLabel)).toBe('Role of cancelOrder');
    expect(await page.textContent('#figure-offered')).toBe('14 → 5.1');

    await page.focus('#download');
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.keyboard.press('Enter'),
    ]);
    await download.saveAs(path.join(project, 'edited.json'));
    expect(cli(project, ['apply', 'edited.json']).status).toBe(0);
    expect(read(project, 'src/checkout/cart.ts')).toContain(
      'orders: OrderWriter & OrderPaymentService',
    );
    expect(read(project, 'src/reporting/dashboard.ts')).toContain('orders: OrderLookup');
    expect(tsc(project).status).toBe(0);
    expect(trouble).toEqual([]);
  });

  test('a menu shows a long name whole, and renaming a remainder makes it a role', async () => {
    const long = 'TheStoreWithAVeryLongNameRemainder';
    const roles = [{ name: long, members: ['get', 'list'], remainder: true }];
    const project = makeProject({
      'plan.json': { version: 1, aggregate: { name: 'Store', file: 'store.ts' }, roles },
    });
    const { page } = await open(project, ['plan.json']);
    const room = await page.$eval('#member-0', (menu) => {
      const pen = Object.assign(document.createElement('canvas').getContext('2d'), {
        font: getComputedStyle(menu).font,
      });
      return menu.clientWidth - pen.measureText(menu.selectedOptions[0].text).width;
    });
    expect(room).toBeGreaterThan(0);

    await page.fill('#role-0', 'StoreReader');
    const [download] = await Promise.all([page.waitForEvent('download'), page.click('#download')]);
    await download.saveAs(path.join(project, 'edited.json'));
    expect(JSON.parse(read(project, 'edited.json')).roles).toEqual([
      { name: 'StoreReader', members: ['get', 'list'] },
    ]);
  });

  test('hostile names and comments stay text', async () => {
    const hostile = '</script><img src=x onerror="document.title=1"><!--';
    const project = makeProject({
      'store.ts': code`
        export interface Store {
          /** ${hostile} */
          '${hostile}'(): void;
          list(): void;
        }
      `,
      '<b>.ts': code`
        import { Store } from './store';
        export const f = (a: Store) => [a['${hostile}'](), a as any]; // ${hostile}
      `,
    });
    const { page, trouble } = await open(project, ['Store']);
    expect(await page.textContent('.heatmap')).toContain(hostile);
    expect([await page.locator('img').count(), await page.title(), trouble]).toEqual([
      0,
      expect.stringContaining('Fat types'),
      [],
    ]);
  });

  test('50 members and 150 consumers fit the page, also in dark mode', async () => {
    const { page } = await open(
      generateProject(scratchFolder(), { members: 50, consumers: 150 }),
      [],
      { colorScheme: 'dark' },
    );
    const rows = await page.locator('.heatmap tbody tr').count();
    const folded = (await page.locator('.heatmap .times').allTextContents()).reduce(
      (total, text) => total + Number(text),
      0,
    );
    expect([rows + folded, folded > 0, await page.locator('.heatmap .names span').count()]).toEqual(
      [150, true, 50],
    );
    expect(
      await page.evaluate(() => [
        document.documentElement.scrollWidth <= innerWidth,
        getComputedStyle(document.body).backgroundColor,
      ]),
    ).toEqual([true, 'rgb(18, 21, 26)']);
  });
});
