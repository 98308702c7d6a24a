// A project.json anywhere below nx.json marks a project.
import fs from 'node:fs';
import path from 'node:path';
import { parse } from 'jsonc-parser';
import { listFiles } from '../inventory.ts';
import { readManifest } from '../manifest.ts';
import type { WorkspaceKind } from './kind.ts';

export const nx: WorkspaceKind = {
  membersOf(root) {
    if (!fs.existsSync(`${root}/nx.json`)) {
      return [];
    }
    return listFiles(root)
      .filter((file) => file.endsWith('/project.json'))
      .map((file) => path.dirname(file));
  },
  nameOf: (member) => readManifest(`${member}/project.json`, parse)?.name,
};
