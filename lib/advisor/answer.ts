// Finds the roles in an answer that is written as a chat is: JSON somewhere in prose.
import { getNodeValue, parseTree, type ParseError } from 'jsonc-parser';
import { z } from 'zod';

export type Answer = { kind: 'roles'; roles: [name: string, members: string[]][] } | { kind: 'whole'; reason: string };

const members = z.array(z.string());
const rolesByName = z.record(z.string(), members).transform((roles) => Object.entries(roles));
/** A model that knows the plan format may answer in that. */
const rolesOfPlan = z
  .array(z.object({ name: z.string(), members }))
  .transform((roles) => roles.map((role): [string, string[]] => [role.name, role.members]));

const answerSchema = z.union([
  z.strictObject({ keepWhole: z.string() }).transform(({ keepWhole }): Answer => ({ kind: 'whole', reason: keepWhole })),
  z
    .union([rolesByName, z.object({ roles: z.union([rolesOfPlan, rolesByName]) }).transform(({ roles }) => roles)])
    .transform((roles): Answer => ({ kind: 'roles', roles })),
]);

/** The JSON objects in a text, without those that stand inside another. Comments and trailing commas are forgiven. */
function objectsIn(text: string): unknown[] {
  const found: unknown[] = [];
  let end = 0;
  for (const { index: start } of text.matchAll(/\{(?=\s*["/])/g)) {
    if (start < end) continue;
    const errors: ParseError[] = [];
    const node = parseTree(text.slice(start), errors, { allowTrailingComma: true });
    // The prose that follows the object is an error too, and no fault of the object's.
    const isWhole = node && text[start + node.length - 1] === '}' && errors.every(({ offset }) => offset >= node.length);
    if (!isWhole) continue;
    found.push(getNodeValue(node));
    end = start + node.length;
  }
  return found;
}

/**
 * The answer in a text, if it has one. A model may show a draft before its answer, or one more role after it. So of
 * several, this takes the one that places most of the `known` members, and of those the last.
 */
export function answerIn(text: string, known: string[]): Answer | undefined {
  const placed = (answer: Answer): number =>
    answer.kind === 'whole' ? 0 : known.filter((name) => answer.roles.some(([, listed]) => listed.includes(name))).length;
  return objectsIn(text)
    .flatMap((object) => answerSchema.safeParse(object).data ?? [])
    .filter((answer) => answer.kind === 'whole' || answer.roles.some(([, listed]) => listed.length > 0))
    .sort((a, b) => placed(a) - placed(b))
    .at(-1);
}
