// Asks a model for the roles, and holds its answer against the code.
import { KEEP_WHOLE } from '../model/keep-whole.ts';
import type { Plan } from '../model/plan.ts';
import { roleNameProblem } from '../model/plan-rules.ts';
import type { Usage } from '../model/usage.ts';
import { membersToPlace } from '../planner/placing.ts';
import { proposePlan, type PlanOptions } from '../planner/propose.ts';
import { refuseMismatch } from '../solver/declared-roles.ts';
import { InputError, RefusedError } from '../util/errors.ts';
import { clipped } from '../util/wording.ts';
import { answerIn, type Answer } from './answer.ts';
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

/** The faults that the checks of a plan would word for a plan file, or could not see once the roles are keyed by name. */
function refuseMalformed(roles: [string, string[]][]): void {
  const faults = roles.flatMap(([name, members], position) => {
    const problem = roleNameProblem(name);
    if (problem) return `${problem}.`;
    if (roles.findIndex(([other]) => other === name) < position) return `Two roles are named ${name}. Rename one.`;
    return members.length ? [] : `The role ${name} has no members. Leave it out.`;
  });
  if (faults.length) throw new InputError(faults.join('\n'));
}

/** Throws an `InputError` with the answer's faults. */
function planOf(answer: Answer | undefined, usage: Usage, options: PlanOptions): Plan {
  if (!answer) throw new InputError('It gives no roles. They must be one JSON object of names and lists of members.');
  if (answer.kind === 'whole') {
    const reason = clipped(answer.reason.replace(/\s+/g, ' ').trim(), LONGEST_REASON);
    return { ...proposePlan(usage, { ...options, roles: {} }), note: `${KEEP_WHOLE} ${reason}`.trim() };
  }
  refuseMalformed(answer.roles);
  const plan = proposePlan(usage, { ...options, roles: Object.fromEntries(answer.roles) });
  refuseMismatch(usage, plan);
  const rest = plan.roles.find(({ name }) => /Remainder(Interface)?$/.test(name));
  return { ...plan, roles: plan.roles.map((role) => (role === rest ? { ...role, remainder: true } : role)) };
}

/** An interrupted run has chosen its roles already, and a type that has been split has no members left to place. */
const hasChoice = (usage: Usage): boolean =>
  membersToPlace(usage).length > 0 && !usage.bases.some(({ relation }) => relation === 'draft');

/** The advisor's plan, or with no advisor the planner's. */
export async function advisedPlan(
  usage: Usage,
  { advisor, ...options }: AdvisedOptions,
  progress?: (step: string) => void,
): Promise<Plan> {
  if (advisor !== undefined && typeof advisor !== 'function')
    throw new InputError('The advisor must be a function that takes a prompt and gives the answer. The library runs no command.');
  if (advisor && options.roles) throw new InputError('Both roles and an advisor were given. Pass one of them.');
  const proposal = proposePlan(usage, options);
  if (!advisor || !hasChoice(usage)) return proposal;

  const first = firstPrompt(usage, proposal);
  const known = usage.members.map(({ name }) => name);
  let prompt = first;
  for (let retries = 0; ; retries++) {
    progress?.(`Asking the advisor about ${usage.aggregate.name}${retries ? ' again' : ''}`);
    const text: unknown = await advisor(prompt);
    if (typeof text !== 'string') throw new InputError("The advisor must give the model's answer as a string.");
    try {
      return planOf(answerIn(text, known), usage, options);
    } catch (fault) {
      if (!(fault instanceof InputError)) throw fault;
      if (retries === MOST_RETRIES) throw gaveUp(usage, text, fault);
      prompt = retryPrompt(first, clipped(text.trim(), LONGEST_ECHO), fault.message);
    }
  }
}

function gaveUp({ aggregate }: Usage, answer: string, fault: InputError): RefusedError {
  const lines = [
    `The advisor gave no usable roles for ${aggregate.name} in ${MOST_RETRIES + 1} tries, and nothing was written.`,
    answer.trim() ? `Its last answer was:\n${clipped(answer.trim(), LONGEST_QUOTE)}` : 'Its last answer was empty.',
    `The fault: ${fault.message}`,
  ];
  return new RefusedError(lines.join('\n'));
}
