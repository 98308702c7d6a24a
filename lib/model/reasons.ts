/**
 * Why a site keeps the aggregate. The codes are stable; their wording is in
 * `lib/output/reason-wording.ts`.
 */
export const REASON_CODES = [
  // What the code does with the value
  'cast',
  'escapes-as-any',
  'computed-key',
  'spread',
  'type-test',
  'returned-as-aggregate',
  'stored-as-aggregate',
  'passed-as-aggregate',
  'shared-wrapper',
  'non-public-member',
  'fresh-literal',
  'untraceable',
  'template',
  // What the declaration is
  'type-query',
  'derived-type',
  'callback-parameter',
  'fixed-signature',
  'aggregate-member',
  'injection-token',
  'decorator-metadata',
  'unknown-decorator',
  'read-by-tool',
  'jsdoc',
  'not-editable',
  'other-build',
  // What the plan has to offer
  'unused',
  'flows-into-unused',
  'needs-no-member',
  'needs-everything',
  'member-in-no-role',
  'too-many-roles',
  'weak-type',
  'role-unreachable',
  'needs-fat-base',
  'needs-most-members',
  'member-out-of-reach',
  // What the user asked for
  'ignored',
  'excluded',
  'published',
  'test-file',
  'other-package',
  // What could not be seen
  'unseen-file',
  'unresolved-import',
  // What the compiler or the project's own tools found
  'verification',
  'own-tool',
] as const;

export type ReasonCode = (typeof REASON_CODES)[number];
