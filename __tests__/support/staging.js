// Stages the usual split of `Store`, and lets a test set git up.
import { analyze, plan } from '../../lib/index.ts';
import { stagePlan } from '../../lib/migration/commands/stage.ts';
import { git, ROLES } from './scratch.js';

export const planFor = async (project, options) =>
  plan(await analyze('Store', { project }), { roles: ROLES, ...options });

export const staged = async (project, options) =>
  stagePlan(await planFor(project), { project, ...options });

export function configure(project, settings) {
  for (const [key, value] of Object.entries(settings)) {
    git(project, ['config', key, value]);
  }
  return project;
}

/** Runs `work` with these variables in the environment, which git then inherits. */
export async function withVariables(variables, work) {
  const before = process.env;
  process.env = { ...before, ...variables };
  try {
    return await work();
  } finally {
    process.env = before;
  }
}
