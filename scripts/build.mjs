// Builds dist/: the compiled source, the command line, the report's page, and the JSON Schemas.
import { execFileSync, spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { build } from 'esbuild';
import { z } from 'zod';
import { bundleCommand } from './command.mjs';
import { bundleVendors } from './vendor.mjs';

fs.rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
await bundleVendors();
await bundleCommand();

const page = 'lib/report/page';
await build({
  entryPoints: [`${page}/main.ts`, `${page}/style.css`],
  outdir: 'dist/lib/report/bundle',
  bundle: true,
  minify: true,
  target: 'es2022',
});
fs.rmSync(`dist/${page}`, { recursive: true });

const { settingsSchema } = await import('../dist/lib/model/settings.js');
const { planSchema } = await import('../dist/lib/model/plan.js');
for (const [name, schema] of Object.entries({ config: settingsSchema, plan: planSchema })) {
  fs.writeFileSync(
    `dist/${name}.schema.json`,
    `${JSON.stringify(z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }), null, 2)}\n`,
  );
}

// The first run fills the code cache, and is the slowest. If this one fails, the user's first does that.
spawnSync(process.execPath, [
  'dist/bin/rolesplit.js',
  'migrate',
  '--all',
  '--dry-run',
  '--project',
  '__testfixtures__/projects/shop',
]);
