// SWC and Babel can record decorator metadata, though the tsconfig does not ask for it.
import fs from 'node:fs';
import { repositoryRoot } from './git.ts';
import { packageFolder } from './manifest.ts';
import { ancestors, isInside } from './paths.ts';
import { system } from './system.ts';

/** The names of the files that may configure SWC or Babel. */
const SETTINGS_FILES = [
  /^\.(\w+\.)?swcrc$/,
  /^\.babelrc(\.\w+)?$/,
  /^(nest-cli|package)\.json$/,
  /^(babel|jest|vite|vitest|webpack|rspack|rollup)[\w.-]*\.config\.\w+$/,
];

const ASKS_FOR_METADATA =
  /decoratorMetadata["']?\s*:\s*true|transform-typescript-metadata|"(builder|type)"\s*:\s*"swc"/;

const asksForMetadata = (folder: string): boolean =>
  fs
    .readdirSync(folder)
    .filter((name) => SETTINGS_FILES.some((pattern) => pattern.test(name)))
    .some((name) => ASKS_FOR_METADATA.test(system.readFile(`${folder}/${name}`) ?? ''));

/** The settings are searched as text, never run. */
export function transpilerRecordsMetadata(folder: string): boolean {
  const top = repositoryRoot(folder) ?? packageFolder(folder) ?? folder;
  return ancestors(folder)
    .filter((above) => isInside(top, above))
    .some(asksForMetadata);
}
