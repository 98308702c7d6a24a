// SWC and Babel can record decorator metadata, though the tsconfig does not ask for it.
import fs from 'node:fs';
import { repositoryRoot } from './git.ts';
import { packageFolder } from './manifest.ts';
import { ancestors, isInside } from './paths.ts';
import { system } from './system.ts';

const SETTINGS =
  /^(\.(\w+\.)?swcrc|\.babelrc(\.\w+)?|nest-cli\.json|package\.json|(babel|jest|vite|vitest|webpack|rspack|rollup)[\w.-]*\.config\.\w+)$/;

const ASKS_FOR_METADATA =
  /decoratorMetadata["']?\s*:\s*true|transform-typescript-metadata|"(builder|type)"\s*:\s*"swc"/;

/** The settings are searched as text, never run. */
export function transpilerRecordsMetadata(folder: string): boolean {
  const top = repositoryRoot(folder) ?? packageFolder(folder) ?? folder;
  return ancestors(folder)
    .filter((above) => isInside(top, above))
    .some((above) =>
      fs
        .readdirSync(above)
        .some(
          (name) =>
            SETTINGS.test(name) &&
            ASKS_FOR_METADATA.test(system.readFile(`${above}/${name}`) ?? ''),
        ),
    );
}
