import fs from 'node:fs';
import path from 'node:path';

const onPath = (name) =>
  (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name));

/** The Chromium in ROLESPLIT_CHROMIUM or on the PATH, if any. */
export const CHROMIUM =
  process.env.ROLESPLIT_CHROMIUM ??
  ['chromium', 'chromium-browser', 'google-chrome']
    .flatMap(onPath)
    .find((file) => fs.existsSync(file));

export async function launch() {
  const { chromium } = await import('playwright-core');
  return chromium.launch({
    executablePath: CHROMIUM,
    args: [
      '--disable-gpu',
      '--disable-quic',
      '--no-first-run',
      '--disable-background-networking',
      '--disable-component-update',
      '--disable-sync',
    ],
  });
}
