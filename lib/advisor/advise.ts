// Asks a model for the roles, and holds its answer against the code.
import { stripVTControlCharacters } from 'node:util';
import { KEEP_WHOLE } from '../model/keep-whole.ts';
import { roleNameProblem } from '../model/plan-rules.ts';
import type { Plan } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import { sharedNote } from '../output/brief.ts';
import { membersToPlace } from '../planner/placing.ts';
import { proposePlan, type PlanOptions } from '../planner/propose.ts';
import { sharedMembers } from '../planner/trial.ts';
import { refuseMismatch } from '../solver/declared-roles.ts';
import { InputError, RefusedError } from '../util/errors.ts';
import { clipped, series } from '../util/wording.ts';
import { answerIn, type AdvisedRole, type Answer } from './answer.ts';
import { firstPrompt, retryPrompt } from './prompt.ts';

/** Gives a model's answer to a prompt. */
export type Advisor = (prompt: string) => Promise<string>;

export interface AdvisedOptions extends PlanOptions {
  /** Chooses the roles in place of the planner. */
  advisor?: Advisor;
}

const MOST_RETRIES = 2;
const LONGEST_ECHO = 20_000;
const LONGEST_QUOTE = 2000;
const LONGEST_REASON = 300;

const NO_ROLES =
  'It gives no roles. Give one JSON object of role names and lists of members, or one with the key keepWhole and your reason.';

/** What keeps a role from standing in a plan at all. */
function flawOf(
  { name, members }: AdvisedRole,
  position: number,
  all: AdvisedRole[],
): string | undefined {
  const problem = roleNameProblem(name);
  if (problem) {
    return `${problem}.`;
  }
  if (all.findIndex((other) => other.name === name) < position) {
    return `Two roles are named ${name}. Rename one.`;
  }
  return members.length ? undefined : `The role ${name} has no members. Leave it out.`;
}

type Checked = { kind: 'plan'; plan: Plan } | { kind: 'faults'; faults: string };

/** There are few tries, so the faults of all roles are given at once. */
function checkedRoles(roles: AdvisedRole[], usage: Usage, options: PlanOptions): Checked {
  const flaws = roles.map(flawOf);
  const sound = roles.filter((_, position) => !flaws[position]);
  const faults = flaws.filter(Boolean);
  try {
    const plan = proposePlan(usage, {
      ...options,
      roles: Object.fromEntries(sound.map(({ name, members }) => [name, members])),
    });
    refuseMismatch(usage, plan);
    const rest = sound.find(
      ({ name, remainder }) => remainder ?? /Remainder(Interface)?$/.test(name),
    )?.name;
    const marked = plan.roles.map((role) =>
      role.name === rest ? { ...role, remainder: true } : role,
    );
    if (!faults.length) {
      return { kind: 'plan', plan: { ...plan, roles: marked } };
    }
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    faults.push(error.message);
  }
  return { kind: 'faults', faults: faults.join('\n') };
}

function checked(answer: Answer | undefined, usage: Usage, options: PlanOptions): Checked {
  if (!answer) {
    return { kind: 'faults', faults: NO_ROLES };
  }
  if (answer.kind === 'roles') {
    return checkedRoles(answer.roles, usage, options);
  }
  const reason = clipped(answer.reason.replace(/\s+/g, ' ').trim(), LONGEST_REASON);
  return {
    kind: 'plan',
    plan: {
      ...proposePlan(usage, { ...options, roles: {} }),
      note: `${KEEP_WHOLE} ${reason}`.trim(),
    },
  };
}

function whyNotToAsk(usage: Usage): string | undefined {
  const drafts = usage.bases.filter(({ relation }) => relation === 'draft').map(({ name }) => name);
  if (drafts.length) {
    return `${series(drafts)} beside it ${drafts.length === 1 ? 'looks' : 'look'} like the work of an interrupted run, which is finished first`;
  }
  return membersToPlace(usage).length ? undefined : 'it has no members left to place';
}

function gaveUp({ aggregate }: Usage, answer: string, faults: string): RefusedError {
  const lines = [
    `The advisor gave no usable roles for ${aggregate.name} in ${MOST_RETRIES + 1} tries, and nothing was written.`,
    answer
      ? `Its last answer was:\n${clipped(answer, LONGEST_QUOTE)}`
      : 'Its last answer was empty.',
    `The fault: ${faults}`,
  ];
  return new RefusedError(lines.join('\n'));
}

interface Listener {
  progress?: (step: string) => void;
  warn?: (message: string) => void;
}

/** The advisor's plan, or with no advisor the planner's. */
export async function advisedPlan(
  usage: Usage,
  { advisor, ...options }: AdvisedOptions,
  { progress, warn }: Listener = {},
): Promise<Plan> {
  if (advisor !== undefined && typeof advisor !== 'function') {
    throw new InputError(
      'The advisor must be a function that takes a prompt and gives the answer. The library runs no command.',
    );
  }
  if (advisor && options.roles) {
    throw new InputError('Both roles and an advisor were given. Pass one of them.');
  }
  const proposal = proposePlan(usage, options);
  if (!advisor) {
    return proposal;
  }
  const { name } = usage.aggregate;
  const reason = whyNotToAsk(usage);
  if (reason) {
    warn?.(`The advisor was not asked about ${name}: ${reason}.`);
    return proposal;
  }

  const first = firstPrompt(usage, proposal);
  let prompt = first;
  for (let retries = 0; ; retries++) {
    progress?.(`Asking the advisor about ${name}${retries ? ' again' : ''}`);
    const given: unknown = await advisor(prompt);
    if (typeof given !== 'string') {
      throw new InputError("The advisor must give the model's answer as a string.");
    }
    const text = stripVTControlCharacters(given).trim();
    const result = checked(answerIn(text), usage, options);
    if (result.kind === 'plan') {
      for (const shared of sharedMembers(result.plan)) {
        warn?.(sharedNote(shared));
      }
      return result.plan;
    }
    if (retries === MOST_RETRIES) {
      throw gaveUp(usage, text, result.faults);
    }
    prompt = retryPrompt(first, clipped(text, LONGEST_ECHO), result.faults);
  }
}
