// The plan file. Users store it, so fields may be added but never changed.
import { createHash } from 'node:crypto';
import { posix } from 'node:path';
import { z } from 'zod';
import { importBlockSchema } from './copying.ts';
import { declarationTextSchema } from './declaration-text.ts';
import { docProblem, forwardSlashes, modulePathProblem, roleNameProblem } from './plan-rules.ts';
import { recipeSchema } from './recipe.ts';
import { isTailored, STYLES } from './styles.ts';
import { validatedVersion } from './validate.ts';
import { withViewsListed, writtenMembers } from './views.ts';

export const PLAN_VERSION = 1;

const checked = (problemOf: (text: string) => string | undefined) =>
  z.string().superRefine((text, context) => {
    const problem = problemOf(text);
    if (problem) {
      context.addIssue({ code: 'custom', message: problem });
    }
  });

const name = checked(roleNameProblem).describe('The name of the new type.');
const doc = checked(docProblem).optional().describe('A one-line doc comment.');

const role = z.strictObject({
  name,
  members: z.array(z.string()).min(1).describe('Members of the aggregate, by name.'),
  readonly: z
    .array(z.string())
    .optional()
    .describe(
      'Properties that it only lets a consumer read. Or write "readonly theme" in members.',
    ),
  doc,
  remainder: z
    .boolean()
    .optional()
    .describe('It holds the members that no other role has. They need have nothing in common.'),
  confidence: z
    .number()
    .min(0)
    .max(1)
    .optional()
    .describe('The chance that a reviewer keeps this role with its name.'),
  weakName: z
    .boolean()
    .optional()
    .describe('The name is a guess. Choose a better one, and delete this.'),
  otherNames: z.array(z.string()).optional().describe('Up to three other names for such a role.'),
  evidence: z.array(z.string()).optional().describe('Why the planner grouped these members.'),
});

const composite = z.strictObject({
  name,
  roles: z.array(z.string()).min(2).describe('The roles that it combines.'),
  doc,
});

const figures = z.strictObject({
  roles: z.number(),
  cohesion: z.number(),
  membersOffered: z.number(),
});

const original = z.strictObject({
  handwritten: z
    .array(z.string())
    .describe('The Picks or owned interfaces that were there already. `undo` leaves them alone.'),
  sites: z
    .array(
      z.strictObject({
        id: z.string(),
        line: z.string().describe('The text of its line, from which its layout is restored.'),
        written: z.string().optional(),
        typeArguments: z.array(z.string()).optional(),
        inferred: z.boolean().optional(),
      }),
    )
    .describe('The sites, with what each said if that was not just the name of the aggregate.'),
  imports: z
    .record(z.string(), importBlockSchema)
    .describe('By file, the import statements around that of the aggregate.'),
  declaration: declarationTextSchema.optional().describe('How the aggregate was laid out.'),
});

export const planSchema = z
  .strictObject({
    $schema: z.string().optional(),
    version: z.literal(PLAN_VERSION),
    aggregate: z.strictObject({
      name: z.string().min(1),
      file: z.string().min(1).describe('Relative to the workspace root, with forward slashes.'),
      members: z
        .array(z.string())
        .optional()
        .describe('The members when the plan was made, to notice drift.'),
    }),
    style: z
      .enum(STYLES)
      .optional()
      .describe('What a site becomes: shared roles (the default), a Pick, or its own interface.'),
    roles: z.array(role).describe('In the style "roles", no roles means: keep it whole.'),
    composites: z.array(composite).default([]),
    exclude: z
      .array(z.string())
      .default([])
      .describe('Sites to leave alone: a site id, the start of one, a file or a folder.'),
    module: checked(modulePathProblem).optional().describe('A file of their own for the roles.'),
    maxRolesPerSite: z
      .int()
      .min(1)
      .optional()
      .describe('A site that needs more keeps the aggregate.'),
    note: z.string().optional(),
    unusedMembers: z
      .array(z.string())
      .optional()
      .describe('Members that no code in the workspace names. They could be deleted.'),
    figures: z.strictObject({ before: figures, after: figures }).optional(),
    original: original
      .optional()
      .describe('How the code was written, so that `undo` can restore it.'),
    derived: z
      .strictObject({
        from: z.string(),
        updated: z.boolean().optional(),
        recipe: recipeSchema.loose(),
      })
      .optional()
      .describe(
        'Read by the stock jscodeshift runner and by undo. `rolesplit plan --update` rewrites it.',
      ),
  })
  .meta({ title: 'rolesplit plan' });

export type Plan = z.infer<typeof planSchema>;
export type Role = z.infer<typeof role>;
export type Composite = z.infer<typeof composite>;
export type Original = z.infer<typeof original>;
export type Figures = z.infer<typeof figures>;

const tidyPath = (path: string): string => posix.normalize(forwardSlashes(path));

/** Checks a plan from a file or a script, and normalises its paths. */
export function checkedPlan(data: unknown, source = 'The plan'): Plan {
  const plan = validatedVersion(planSchema, PLAN_VERSION, data, source);
  return {
    ...plan,
    aggregate: { ...plan.aggregate, file: tidyPath(plan.aggregate.file) },
    roles: plan.roles.map((one) => withViewsListed(one, plan.aggregate.members)),
    exclude: plan.exclude.map((entry) => entry.replace(/^[^#]+/, tidyPath)),
    ...(plan.module && { module: tidyPath(plan.module) }),
  };
}

/** Changes whenever the user edits something that the derived recipe depends on. */
export function planFingerprint(plan: Plan): string {
  const choices = [
    plan.roles.map((r) => [r.name, writtenMembers(r), r.doc]),
    plan.composites.map((c) => [c.name, c.roles, c.doc]),
    [plan.aggregate.name, plan.exclude, plan.module, plan.maxRolesPerSite],
    // A plan in the default style has the fingerprint that it had before there were styles.
    ...(isTailored(plan) ? [plan.style] : []),
  ];
  return createHash('sha256').update(JSON.stringify(choices)).digest('hex').slice(0, 16);
}
