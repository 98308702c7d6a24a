// Asks a language model for the roles, and checks its answer against the code. If the answer cannot
// be used, the model is told why and asked again.
import { stripVTControlCharacters } from 'node:util';
import { KEEP_WHOLE } from '../model/keep-whole.ts';
import { roleNameProblem } from '../model/plan-rules.ts';
import type { Plan } from '../model/plan.ts';
import type { Usage } from '../model/usage.ts';
import { sharedNote } from '../output/brief.ts';
import { membersToPlace } from '../planner/placing.ts';
import { proposePlan, refuseRolesInStyle, type PlanOptions } from '../planner/propose.ts';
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
/** How many characters of a rejected answer go into the next prompt. */
const LONGEST_ECHO = 20_000;
/** How many characters of the last answer go into the error when all tries have failed. */
const LONGEST_QUOTE = 2000;
/** How many characters of a reason to keep the type whole go into the plan. */
const LONGEST_REASON = 300;

const NO_ROLES =
  'It gives no roles. Give one JSON object of role names and lists of members, ' +
  'or one with the key keepWhole and your reason.';

/** The reason that a role cannot stand in any plan, whatever the code is like, if there is one. */
function flawOf(
  { name, members }: AdvisedRole,
  position: number,
  roles: AdvisedRole[],
): string | undefined {
  const problem = roleNameProblem(name);
  if (problem) {
    return `${problem}.`;
  }
  if (roles.findIndex((other) => other.name === name) < position) {
    return `Two roles are named ${name}. Rename one.`;
  }
  return members.length ? undefined : `The role ${name} has no members. Leave it out.`;
}

type Checked = { kind: 'plan'; plan: Plan } | { kind: 'rejected'; problems: string };

/** Marks the first role that the advisor has marked or named as a remainder. */
function withRemainderMarked(plan: Plan, advised: AdvisedRole[]): Plan {
  const rest = advised.find(
    ({ name, remainder }) => remainder ?? /Remainder(Interface)?$/.test(name),
  );
  const roles = plan.roles.map((role) =>
    role.name === rest?.name ? { ...role, remainder: true } : role,
  );
  return { ...plan, roles };
}

/** The advisor has few tries, so the problems of all roles are reported at once. */
function checkRoles(roles: AdvisedRole[], usage: Usage, options: PlanOptions): Checked {
  const flaws = roles.map(flawOf);
  const sound = roles.filter((_, position) => !flaws[position]);
  const problems = flaws.filter(Boolean);
  try {
    const plan = proposePlan(usage, {
      ...options,
      roles: Object.fromEntries(sound.map(({ name, members }) => [name, members])),
    });
    refuseMismatch(usage, plan);
    if (!problems.length) {
      return { kind: 'plan', plan: withRemainderMarked(plan, sound) };
    }
  } catch (error) {
    if (!(error instanceof InputError)) {
      throw error;
    }
    problems.push(error.message);
  }
  return { kind: 'rejected', problems: problems.join('\n') };
}

function checkAnswer(answer: Answer | undefined, usage: Usage, options: PlanOptions): Checked {
  if (!answer) {
    return { kind: 'rejected', problems: NO_ROLES };
  }
  if (answer.kind === 'roles') {
    return checkRoles(answer.roles, usage, options);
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
    const verb = drafts.length === 1 ? 'looks' : 'look';
    return (
      `${series(drafts)} beside it ${verb} like the work of an interrupted run, ` +
      'which is finished first'
    );
  }
  return membersToPlace(usage).length ? undefined : 'it has no members left to place';
}

function gaveUp({ aggregate }: Usage, answer: string, problems: string): RefusedError {
  const lines = [
    `The advisor gave no usable roles for ${aggregate.name} in ${MOST_RETRIES + 1} tries, ` +
      'and nothing was written.',
    answer
      ? `Its last answer was:\n${clipped(answer, LONGEST_QUOTE)}`
      : 'Its last answer was empty.',
    `The fault: ${problems}`,
  ];
  return new RefusedError(lines.join('\n'));
}

interface Listener {
  progress?: (step: string) => void;
  warn?: (message: string) => void;
}

/** The advisor's answer, without the colour codes that a command may print. */
async function ask(advisor: Advisor, prompt: string): Promise<string> {
  const answer: unknown = await advisor(prompt);
  if (typeof answer !== 'string') {
    throw new InputError("The advisor must give the model's answer as a string.");
  }
  return stripVTControlCharacters(answer).trim();
}

/** The advisor's plan. With no advisor, or with nothing to ask it, this is the planner's plan. */
export async function advisedPlan(
  usage: Usage,
  { advisor, ...options }: AdvisedOptions,
  { progress, warn }: Listener = {},
): Promise<Plan> {
  if (advisor !== undefined && typeof advisor !== 'function') {
    throw new InputError(
      'The advisor must be a function that takes a prompt and gives the answer. ' +
        'The library runs no command.',
    );
  }
  if (advisor && options.roles) {
    throw new InputError('Both roles and an advisor were given. Pass one of them.');
  }
  refuseRolesInStyle({ ...options, advisor });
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
    const text = await ask(advisor, prompt);
    const result = checkAnswer(answerIn(text), usage, options);
    if (result.kind === 'plan') {
      for (const shared of sharedMembers(result.plan)) {
        warn?.(sharedNote(shared));
      }
      return result.plan;
    }
    if (retries === MOST_RETRIES) {
      throw gaveUp(usage, text, result.problems);
    }
    prompt = retryPrompt(first, clipped(text, LONGEST_ECHO), result.problems);
  }
}
