// The part of the build that follows the compiler: three bundles, and the JSON Schemas.
import fs from 'node:fs';
import { build } from 'esbuild';
import { z } from 'zod';
import { toJson } from '../../lib/model/json-file.ts';
import { planSchema } from '../../lib/model/plan.ts';
import { settingsSchema } from '../../lib/model/settings.ts';
import { bundleCommand } from './command.ts';
import { bundleVendors } from './vendor.ts';

async function bundleReportPage(): Promise<void> {
  const page = 'lib/report/page';
  await build({
    entryPoints: [`${page}/main.ts`, `${page}/style.css`],
    outdir: 'dist/lib/report/bundle',
    bundle: true,
    minify: true,
    target: 'es2022',
  });
  fs.rmSync(`dist/${page}`, { recursive: true });
}

function writeSchema(name: string, schema: z.ZodType): void {
  const jsonSchema = z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });
  fs.writeFileSync(`dist/${name}.schema.json`, toJson(jsonSchema));
}

await bundleVendors();
await bundleCommand();
await bundleReportPage();
writeSchema('config', settingsSchema);
writeSchema('plan', planSchema);
