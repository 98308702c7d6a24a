import { ancestors } from './paths.ts';
import { system } from './system.ts';

const CONFIGS = [
  ...['', '.json', '.json5', '.yaml', '.yml', '.toml', '.js', '.cjs', '.mjs'].map((ending) => `.prettierrc${ending}`),
  ...['js', 'cjs', 'mjs'].map((ending) => `prettier.config.${ending}`),
  'biome.json',
  'biome.jsonc',
];

const DEFAULT_WIDTH = 80;

/** The line width of the Prettier or Biome settings above a folder. They are searched as text, never run. */
export function formatterWidth(folder: string): number | undefined {
  for (const candidate of ancestors(folder)) {
    const inManifest = /"prettier"\s*:\s*\{[^}]*\}/.exec(system.readFile(`${candidate}/package.json`) ?? '')?.[0];
    const settings =
      inManifest ?? CONFIGS.map((name) => system.readFile(`${candidate}/${name}`)).find((text) => text !== undefined);
    if (settings !== undefined)
      return Number(/(?:printWidth|lineWidth)["']?\s*[:=]\s*(\d+)/.exec(settings)?.[1] ?? DEFAULT_WIDTH);
  }
  return undefined;
}
