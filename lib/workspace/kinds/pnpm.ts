import fs from 'node:fs';
import { readManifest } from '../manifest.ts';
import { foldersWith, type WorkspaceKind } from './kind.ts';

export const pnpm: WorkspaceKind = {
  async membersOf(root) {
    const file = `${root}/pnpm-workspace.yaml`;
    if (!fs.existsSync(file)) {
      return [];
    }
    const { parse: parseYaml } = await import('yaml');
    return foldersWith(
      'package.json',
      root,
      readManifest<{ packages?: string[] }>(file, parseYaml)?.packages ?? [],
    );
  },
};
