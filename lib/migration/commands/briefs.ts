// The answers of the MCP server's tools. A brief is one answer, as Markdown and as data.
import type { Settings } from '../../model/settings.ts';
import { isTailored, type SplitStyle } from '../../model/styles.ts';
import type { Usage } from '../../model/usage.ts';
import { changeData, trialData, typeData, type BriefData } from '../../output/brief-data.ts';
import { changeBrief, sharedNote, trialBrief, typeBrief } from '../../output/brief.ts';
import { markdownText } from '../../output/escape.ts';
import { scanMarkdown } from '../../output/scan-text.ts';
import { draftPlan, proposePlan, withSettings, type PlanOptions } from '../../planner/propose.ts';
import { sharedMembers, tryRoles } from '../../planner/trial.ts';
import { BOTH_WAYS } from '../../solver/declared-roles.ts';
import { InputError } from '../../util/errors.ts';
import { analyzeType, type LoadedProject } from '../project/loaded-project.ts';
import { loadProject, type ProjectOptions } from '../project/loader.ts';
import { applyPlan, type ApplyOptions } from './apply.ts';
import { scanProject } from './scan.ts';

export type Roles = Record<string, string[]>;

export interface Brief {
  text: string;
  data: BriefData;
}

/** The analysis is remembered, because an agent tries one split after another. */
const usageOf = (loaded: LoadedProject, type: string, style?: SplitStyle): Usage =>
  loaded.index.memo('usage', `${style} ${type}`, () => analyzeType(loaded, type, { style }).usage);

export function briefOf(settings: Settings, usage: Usage): Brief {
  const proposal = proposePlan(usage, withSettings(settings, { style: 'roles' }));
  return { text: typeBrief(usage, proposal), data: typeData(usage, proposal) };
}

const MOST_TYPES = 25;

export async function scanBrief(options: ProjectOptions): Promise<Brief> {
  const all = await scanProject(options);
  const interfaces = all.slice(0, MOST_TYPES);
  const rest =
    all.length > MOST_TYPES ? `\nThese are the first ${MOST_TYPES} of ${all.length}.\n` : '';
  return { text: scanMarkdown(interfaces) + rest, data: { interfaces, total: all.length } };
}

export async function describeType(type: string, options: ProjectOptions): Promise<Brief> {
  const loaded = await loadProject(options);
  return briefOf(loaded.workspace.settings, usageOf(loaded, type));
}

/** What an agent asks for: its own roles, or a style that has none. */
export interface SplitRequest {
  type: string;
  roles?: Roles;
  style?: SplitStyle;
}

/** Without roles, the style may come from the settings. */
function choicesOf({ workspace }: LoadedProject, request: SplitRequest): PlanOptions {
  const roles = Object.keys(request.roles ?? {}).length ? request.roles : undefined;
  const { style } = withSettings(workspace.settings, { roles, style: request.style });
  if (!roles && !isTailored({ style })) {
    throw new InputError(
      'No role was given. Pass each name with its members, as in ' +
        '{"StoreReader": ["get", "list"]}, or pass the style "pick" or "owned".',
    );
  }
  return { roles, style };
}

export async function describeTrial(
  request: SplitRequest,
  options: ProjectOptions,
): Promise<Brief> {
  const loaded = await loadProject(options);
  const choices = choicesOf(loaded, request);
  const trial = tryRoles(usageOf(loaded, request.type, choices.style), choices);
  return { text: trialBrief(trial), data: trialData(trial) };
}

type ChangeRequest = SplitRequest & Pick<ApplyOptions, 'keepPublic' | 'leaveTests' | 'reshape'>;

export async function describeChange(
  { keepPublic, leaveTests, reshape, ...request }: ChangeRequest,
  options: ProjectOptions,
  write: boolean,
): Promise<Brief> {
  const loaded = await loadProject(options);
  const plan = draftPlan(usageOf(loaded, request.type), choicesOf(loaded, request));
  // The flags are named one by one, so that no argument of an agent can run the project's code.
  const flags = { keepPublic, leaveTests, reshape };
  const { diff: bytes, ...applied } = await applyPlan(plan, { ...options, ...flags }, write);
  const result = {
    ...applied,
    warnings: [...sharedMembers(plan).map(sharedNote), ...applied.warnings],
  };
  const diff = bytes?.toString() ?? '';
  return { text: changeBrief(result, diff), data: changeData(result, diff) };
}

/** An agent has no plan file, so advice about commands becomes advice about the tools. */
export const forAgent = (text: string): string =>
  [BOTH_WAYS, markdownText(BOTH_WAYS)].reduce(
    (result, advice) =>
      result.replaceAll(
        advice,
        'To change the roles in the code, call preview or apply with "reshape": true.',
      ),
    text,
  );
