// `analyze`: finds out who needs which members of one type.
import type { Settings } from '../../model/settings.ts';
import type { Usage } from '../../model/usage.ts';
import { analyzeType } from '../project/loaded-project.ts';
import { loadProject, type ProjectOptions } from '../project/loader.ts';

/** The project's settings come along for a caller that goes on to plan. */
export async function analyzeProject(
  type: string,
  options: ProjectOptions,
): Promise<{ usage: Usage; settings: Settings }> {
  const loaded = await loadProject({ ...options, focus: [type] });
  return { usage: analyzeType(loaded, type).usage, settings: loaded.workspace.settings };
}
