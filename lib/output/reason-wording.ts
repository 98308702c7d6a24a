// The wording of each reason code. Programs should rely on the codes, never on the wording.
import type { ReasonCode } from '../model/reasons.ts';
import type { Pin } from '../model/usage.ts';

export const REASON_WORDING: Record<ReasonCode, { why: string; fix: string }> = {
  cast: {
    why: 'The value is cast, which hides what is needed of it',
    fix: 'Remove the cast, or declare the member that it reaches for.',
  },
  'escapes-as-any': {
    why: 'The value goes into code that takes it as any, and so may use any member',
    fix: 'Give that code a type, or make it unknown.',
  },
  'computed-key': {
    why: 'A member is read by a key that is not known until run time',
    fix: 'Narrow the type of the key to the names in use.',
  },
  spread: {
    why: 'All of its members are copied by a spread or a rest',
    fix: 'Copy the members in use by name.',
  },
  'type-test': {
    why: 'The code tests for its concrete type, and relies on the answer',
    fix: 'Test for a member instead, or ask for the concrete type.',
  },
  'returned-as-aggregate': {
    why: 'The value is returned as the aggregate',
    fix: 'Narrow that return type to a role.',
  },
  'stored-as-aggregate': {
    why: 'The value is stored where the whole aggregate is required',
    fix: 'Annotate that place with the aggregate or a role, so that it can narrow too.',
  },
  'passed-as-aggregate': {
    why: 'The value is passed to a parameter that requires the whole aggregate',
    fix: 'Narrow that parameter, constraint or type argument.',
  },
  'shared-wrapper': {
    why:
      'The value is put into a list or wrapper that other code may hold with ' +
      'the whole aggregate',
    fix: 'Annotate the place that the wrapper comes from, so that it can narrow too.',
  },
  'non-public-member': {
    why: 'A private or protected member is needed, which no role can have',
    fix: 'Make the member public, or leave the site as it is.',
  },
  'fresh-literal': {
    why: 'An object literal with more members is written straight into it',
    fix: 'Pass --trim-mocks for a test double, or put the literal in a variable first.',
  },
  untraceable: {
    why: 'The value is used where no type says what is needed of it',
    fix: 'Put it in an annotated variable first.',
  },
  template: {
    why: 'A template hands the value to something that cannot be followed',
    fix: 'Bind only the members that are needed there, or narrow it by hand.',
  },
  'type-query': {
    why: 'Another type is read from this declaration',
    fix: 'Name the aggregate or a role there, instead of querying the type.',
  },
  'derived-type': {
    why: 'The annotation has the aggregate only through an alias or inside another type',
    fix: 'Name the aggregate itself, or put a role in its place by hand.',
  },
  'callback-parameter': {
    why: 'It says what callbacks are given, so like a return type it is a promise to others',
    fix: 'Narrow it by hand once the callbacks need less.',
  },
  'fixed-signature': {
    why: 'Its signature is fixed from outside',
    fix: 'Change both sides by hand.',
  },
  'aggregate-member': {
    why: "It is part of the aggregate's own signatures",
    fix: 'Narrow it by hand, together with the implementers.',
  },
  'injection-token': {
    why: 'The annotation is the token by which the value is injected',
    fix: 'Pass --inject, or name the token with an inject decorator.',
  },
  'decorator-metadata': {
    why: 'Decorator metadata records the annotation in the JavaScript',
    fix: 'Pass --inject if a decorator names the token. Otherwise leave it.',
  },
  'unknown-decorator': {
    why: 'Its type is under a decorator, which may be for a tool that reads types',
    fix: 'If no tool does, list the decorator under "decorators" in rolesplit.config.json.',
  },
  'read-by-tool': {
    why: 'A tool makes behaviour from its type, such as a check or a schema',
    fix: 'Leave it, or narrow it by hand and compare what the tool makes.',
  },
  jsdoc: { why: 'Its type is written in JSDoc', fix: 'Put a role in the comment by hand.' },
  'not-editable': {
    why: 'Its file is not ours to edit',
    fix: 'Change what the file is made from.',
  },
  'other-build': {
    why: 'In another build its import leads to another module, which does not get the roles',
    fix: 'Declare the type once, in a module that every build shares.',
  },
  unused: {
    why: 'The dependency is unused: nothing in the workspace reads its value',
    fix: 'Remove it, unless it holds a place in a signature.',
  },
  'flows-into-unused': {
    why: 'The value is also handed to a site that nothing uses, and that keeps the aggregate',
    fix: 'Remove the site at the last arrow.',
  },
  'needs-no-member': {
    why: 'The value may be in use, but no member was seen to be read, so no role suggests itself',
    fix: 'Give it a role by hand, or leave it.',
  },
  'needs-everything': {
    why: 'It needs every role',
    fix: 'Split the consumer, or leave it on the aggregate.',
  },
  'member-in-no-role': {
    why: 'It needs a member that is in no role',
    fix: 'Put the member in a role of the plan.',
  },
  'too-many-roles': {
    why: 'It needs more roles than the plan allows a site',
    fix: 'Add a composite to the plan, raise maxRolesPerSite, or split the consumer.',
  },
  'weak-type': {
    why: 'Its roles have only optional members, and such a type rejects some implementers',
    fix: 'Put a required member in the role.',
  },
  'role-unreachable': {
    why: 'Its file cannot import the type that it needs without a deep import or a new dependency',
    fix: 'Export that type beside the aggregate.',
  },
  'needs-fat-base': {
    why: 'It needs a base that is fat itself, and a run over several types moves no site to one',
    fix: 'Split that base first, or migrate this type alone.',
  },
  'needs-most-members': {
    why: 'Its type would list most of the members',
    fix: 'Split the consumer, or leave it on the aggregate.',
  },
  'member-out-of-reach': {
    why: 'It needs a member that this style cannot write in its file',
    fix: 'Export the types that the member names, or use another style.',
  },
  ignored: {
    why: 'It is marked rolesplit-ignore, or its file is ignored in the settings',
    fix: 'Remove the mark.',
  },
  excluded: { why: 'The plan excludes it', fix: 'Take it out of "exclude".' },
  published: {
    why: 'Users of the published package can read it',
    fix: 'Drop --keep-public in a major release.',
  },
  'test-file': {
    why: 'A test would have to change with it',
    fix: 'Drop --leave-tests.',
  },
  'other-package': {
    why: 'It waits for a package that this run does not edit',
    fix: 'Apply the plan to that package first.',
  },
  'unseen-file': {
    why: 'A file that rolesplit cannot read could reach it',
    fix: 'Narrow it by hand, or make the value private to its file.',
  },
  'unresolved-import': {
    why: 'The value meets code whose types could not be loaded',
    fix: 'Install the dependencies, or make that import resolve.',
  },
  verification: {
    why: 'With a narrower type in its place, other code would not compile or would change',
    fix: 'Narrow it by hand together with the line at the last arrow, or leave it.',
  },
  'own-tool': {
    why: 'With a narrower type, your linter or type checker would report something new',
    fix: 'Narrow it by hand in a way that the rule allows, or leave it.',
  },
};

export const reasonText = ({ code, detail }: Pick<Pin, 'code' | 'detail'>): string =>
  `${REASON_WORDING[code].why}${detail ? ` (${detail})` : ''}.`;
