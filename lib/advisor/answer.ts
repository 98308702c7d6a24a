// Finds the roles in a model's answer, which reads like a chat: it has JSON somewhere in prose.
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
/** A model that knows the plan format may give its roles in that format. */
const planRolesSchema = z.array(
  z.object({ name: z.string(), members: membersSchema, remainder: z.boolean().optional() }),
);

/** A brace before a key or a comment, or a bracket before a brace. */
const JSON_START = /\{(?=\s*["/])|\[(?=\s*\{)/g;

/**
 * The outermost JSON objects, and lists of objects, in a text. Comments and trailing commas are
 * forgiven.
 */
function jsonIn(text: string): Node[] {
  const found: Node[] = [];
  let end = 0;
  for (const { index: start } of text.matchAll(JSON_START)) {
    if (start < end) {
      continue;
    }
    const errors: ParseError[] = [];
    const node = parseTree(text.slice(start), errors, { allowTrailingComma: true });
    if (!node) {
      continue;
    }
    // The parser also reports the prose that follows the JSON, and those errors do not count. An
    // error about a missing closing bracket does.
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

/**
 * The answer that a piece of JSON gives, if any. This reads the syntax tree, because in the parsed
 * value a second role of the same name would silently replace the first.
 */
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
  const keepWhole: unknown = valueOf('keepWhole')?.value;
  if (keepWhole) {
    // The reason is either the value of `keepWhole`, or stands beside `"keepWhole": true`.
    const reasons: unknown[] = [keepWhole, valueOf('reason')?.value];
    return { kind: 'whole', reason: reasons.find((value) => typeof value === 'string') ?? '' };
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

/**
 * A model may suggest one more role after its answer. Such an aside is smaller than the answer, and
 * places none of the answer's members.
 */
function isAside(later: Answer, earlier: Answer): boolean {
  const laterMembers = membersIn(later);
  const earlierMembers = membersIn(earlier);
  return (
    later.kind === 'roles' &&
    laterMembers.length < earlierMembers.length &&
    !laterMembers.some((member) => earlierMembers.includes(member))
  );
}

/**
 * The answer in a text, if there is one. A model may show drafts first, so the last answer that is
 * no aside counts.
 */
export function answerIn(text: string): Answer | undefined {
  const withoutThoughts = text.replace(/^[^]*<\/think(ing)?>/, '');
  const answers = jsonIn(withoutThoughts).flatMap((node) => answerOf(node) ?? []);
  return answers.findLast(
    (answer, position) => !answers.slice(0, position).some((earlier) => isAside(answer, earlier)),
  );
}
