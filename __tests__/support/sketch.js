// Small types with their consumers, for the planner's tests.
import { analyze, plan } from '../../lib/index.ts';
import { makeProject } from './scratch.js';

/**
 * A project with an interface, a consumer for each list of members, and a class for each list of
 * stubs. A member is a bare name, for a method that takes and gives nothing, or a line as it is
 * written. Each consumer and each class takes one line.
 */
export function sketch(name, members, consumers = [], stubbers = []) {
  const isBare = (member) => /^\w+$/.test(member);
  const consumer = (used, n) => {
    const reads = used.map((member) => `dep.${member};`).join(' ');
    return `export class Consumer${n} { constructor(dep: ${name}) { ${reads} } }`;
  };
  const implementer = (stubs, n) => {
    const methods = members
      .filter(isBare)
      .map(
        (one) => `${one}() { ${stubs.includes(one) ? 'throw new Error();' : 'Math.random();'} }`,
      );
    return `export class Impl${n} implements ${name} { ${methods.join(' ')} }`;
  };
  const lines = members.map((member) => (isBare(member) ? `  ${member}(): void;` : `  ${member}`));
  const text = [
    `export interface ${name} {`,
    ...lines,
    '}',
    ...consumers.map(consumer),
    ...stubbers.map(implementer),
  ];
  return makeProject({ 'store.ts': `${text.join('\n')}\n` });
}

export const planOf = async (name, project, options) =>
  plan(await analyze(name, { project }), options);

/** The plan for a sketch. */
export const planFor = (name, ...rest) => planOf(name, sketch(name, ...rest));

export const rolesOf = ({ roles }) =>
  Object.fromEntries(roles.map(({ name, members }) => [name, members.join()]));

export const times = (count, needs) => Array(count).fill(needs);

/** Names that say nothing. */
export const NEUTRAL = ['alpha', 'bravo', 'delta', 'echo', 'golf', 'hotel', 'kilo', 'lima'];
export const [ODD, EVEN] = [0, 1].map((parity) => NEUTRAL.filter((_, n) => n % 2 === parity));

/** Two subjects that one word each picks out. */
export const TABS = ['openTab', 'closeTab', 'pinTab', 'moveTab'];
export const FONTS = ['loadFont', 'setFont', 'measureFont', 'listFonts'];
