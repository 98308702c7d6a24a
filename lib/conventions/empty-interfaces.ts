// Finds the ESLint rule that would refuse an interface which only extends one base. A directive
// must name a rule that is on, because ESLint also complains of one that is unknown or not needed.
import path from 'node:path';
import type { Aggregate } from '../model/usage.ts';
import { readManifest, versionOf } from '../workspace/manifest.ts';
import { ancestors } from '../workspace/paths.ts';
import { system } from '../workspace/system.ts';
import { settingsOf, withoutCommentLines } from './linters.ts';

const CONFIGS = [
  ...['js', 'mjs', 'cjs', 'ts', 'mts', 'cts'].map((ending) => `eslint.config.${ending}`),
  ...['.js', '.cjs', '.yaml', '.yml', '.json', ''].map((ending) => `.eslintrc${ending}`),
];

/** The texts of ESLint's configs in a folder and above it, without their comment lines. */
function configsAbove(folder: string): string[] {
  return ancestors(folder).flatMap((above) => {
    const inManifest = readManifest<{ eslintConfig?: unknown }>(
      `${above}/package.json`,
    )?.eslintConfig;
    return [
      ...CONFIGS.flatMap((name) => system.readFile(`${above}/${name}`) ?? []),
      ...(inManifest ? [JSON.stringify(inManifest)] : []),
    ].map(withoutCommentLines);
  });
}

const ALLOWS_ONE_BASE =
  /allowInterfaces['"]?:\s*['"]?(always|with-single)|allowSingleExtends['"]?:\s*true/;

export function emptyInterfaceRuleAt(file: string): Aggregate['emptyInterfaceRule'] {
  const folder = path.dirname(file);
  const version = ['typescript-eslint', '@typescript-eslint/eslint-plugin']
    .map((name) => versionOf(name, folder))
    .find(Boolean);
  const text = version ? configsAbove(folder).join('\n') : '';
  if (!text || ALLOWS_ONE_BASE.test(text)) {
    return undefined;
  }
  // A range such as `latest` or `catalog:` has no number, and is taken for a recent version.
  const major = Number(/\d+/.exec(version ?? '')?.[0] ?? Infinity);
  const rule = major >= 8 ? 'no-empty-object-type' : 'no-empty-interface';
  const level = settingsOf(rule, text).at(0)?.level;
  // Versions 6 and 7 have the rule in their stylistic presets, and not in the recommended ones.
  const isInPreset = major <= 5 || major >= 8 || text.includes('stylistic');
  const isOn = level === undefined ? isInPreset : !/^(off|0)$/.test(level);
  return isOn ? rule : undefined;
}
