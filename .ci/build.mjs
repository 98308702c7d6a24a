// Builds dist/: the compiled source, the report's page, and the JSON Schemas.
import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { z } from 'zod';

fs.rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc'], { stdio: 'inherit' });
fs.chmodSync('dist/bin/rolesplit.js', 0o755);

const { settingsSchema } = await import('../dist/lib/model/settings.js');
const { planSchema } = await import('../dist/lib/model/plan.js');
for (const [name, schema] of Object.entries({ config: settingsSchema, plan: planSchema })) {
  fs.writeFileSync(`dist/${name}.schema.json`, `${JSON.stringify(z.toJSONSchema(schema, { io: 'input', target: 'draft-7' }), null, 2)}\n`);
}
