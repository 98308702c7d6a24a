// Finds the roles in an answer that is written as a chat is: JSON somewhere in prose.
import {
  getNodeValue,
  parseTree,
  printParseErrorCode,
  type Node,
  type ParseError,
} from 'jsonc-parser';
import { z } from 'zod';

export interface AdvisedRole {
  name: string;
  members: string[];
  remainder?: boolean;
}

export type Answer = { kind: 'roles'; roles: AdvisedRole[] } | { kind: 'whole'; reason: string };

const membersSchema = z.array(z.string());
/** A model that knows the plan format may answer in that. */
const planRolesSchema = z.array(
  z.object({ name: z.string(), members: membersSchema, remainder: z.boolean().optional() }),
);

/** The objects, and lists of objects, in a text. Those inside another are left out, and comments and trailing commas forgiven. */
function jsonIn(text: string): Node[] {
  const found: Node[] = [];
  let end = 0;
  for (const { index: start } of text.matchAll(/\{(?=\s*["/])|\[(?=\s*\{)/g)) {
    if (start < end) {
      continue;
    }
    const errors: ParseError[] = [];
    const node = parseTree(text.slice(start), errors, { allowTrailingComma: true });
    if (!node) {
      continue;
    }
    // The prose that follows the JSON is an error too, and no fault of the JSON's.
    const isWhole = errors.every(
      ({ offset, error }) =>
        offset >= node.length && !printParseErrorCode(error).startsWith('Close'),
    );
    if (!isWhole) {
      continue;
    }
    found.push(node);
    end = start + node.length;
  }
  return found;
}

/** This reads the tree and not its value, in which a second role of one name would replace the first unseen. */
function answerOf(node: Node): Answer | undefined {
  if (node.type !== 'object') {
    const roles = planRolesSchema.safeParse(getNodeValue(node)).data;
    return roles?.length ? { kind: 'roles', roles } : undefined;
  }
  const entries = (node.children ?? []).map(({ children: [key, value] = [] }) => ({
    name: String(key.value),
    value,
  }));
  const valueOf = (key: string): Node | undefined =>
    entries.find(({ name }) => name === key)?.value;
  const whole: unknown = valueOf('keepWhole')?.value;
  if (whole) {
    return {
      kind: 'whole',
      reason: [whole, valueOf('reason')?.value].find((one) => typeof one === 'string') ?? '',
    };
  }
  const nested = valueOf('roles');
  if (nested) {
    return answerOf(nested);
  }
  // A value that is no list of names is a remark beside the roles.
  const roles = entries.flatMap(({ name, value }) => {
    const members = membersSchema.safeParse(getNodeValue(value)).data;
    return members ? [{ name, members }] : [];
  });
  return roles.some(({ members }) => members.length) ? { kind: 'roles', roles } : undefined;
}

const membersIn = (answer: Answer): string[] =>
  answer.kind === 'roles' ? answer.roles.flatMap(({ members }) => members) : [];

/** A model may add one more role after its answer, as an aside. That is smaller, and places none of the answer's members. */
function isAside(later: Answer, earlier: Answer): boolean {
  const [own, others] = [membersIn(later), membersIn(earlier)];
  return (
    later.kind === 'roles' &&
    own.length < others.length &&
    !own.some((member) => others.includes(member))
  );
}

/** The answer in a text, if it has one. A model may show drafts first, so the last one counts. */
export function answerIn(text: string): Answer | undefined {
  const withoutThoughts = text.replace(/^[^]*<\/think(ing)?>/, '');
  const answers = jsonIn(withoutThoughts).flatMap((node) => answerOf(node) ?? []);
  return answers.findLast(
    (answer, position) => !answers.slice(0, position).some((earlier) => isAside(answer, earlier)),
  );
}
