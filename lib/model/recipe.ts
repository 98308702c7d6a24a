// A recipe is a plan resolved against the code: everything that the transforms need, with no compiler.
import { z } from 'zod';
import {
  aggregateSchema,
  ANNOTATION_SUFFIXES,
  importRulesSchema,
  inferredSchema,
  injectionSchema,
  routeSchema,
} from './usage.ts';

const names = z.array(z.string());

const part = z.object({
  route: routeSchema,
  typeArguments: names,
  inModule: z.boolean().optional(),
});

const retargeting = z.object({
  id: z.string(),
  file: z.string(),
  written: z.string(),
  parts: z.array(part),
  /** For a field that gains an annotation: what follows its roles there. */
  suffix: z.enum(ANNOTATION_SUFFIXES).optional(),
});

const removal = z.object({ id: z.string(), file: z.string(), members: names });

const role = z.object({
  name: z.string(),
  doc: z.string().optional(),
  /** The aggregate's own members that it declares. */
  members: names,
  /** Types that it extends, as source text. */
  extends: names,
  typeParameters: names,
  composite: z.boolean(),
});

export const recipeSchema = z.object({
  aggregate: aggregateSchema,
  /** The file that declares the roles, when that is not the aggregate's. */
  module: z.string().optional(),
  roles: z.array(role),
  /** The members that leave the aggregate. */
  moved: names,
  inferred: z.record(z.string(), inferredSchema),
  barrels: z.array(z.object({ file: z.string(), exported: z.string() })),
  docLinks: names.optional(),
  /** Filled only for retirement. */
  importers: z.array(z.object({ file: z.string(), local: z.string() })),
  importRules: z.record(z.string(), importRulesSchema),
  sites: z.array(retargeting),
  injections: z.array(
    injectionSchema.extend({ id: z.string(), file: z.string(), written: z.string() }),
  ),
  implementers: z.array(retargeting),
  stubs: z.array(removal),
  mocks: z.array(removal),
  /** The names for the `@deprecated` tag. Empty when the aggregate is not to be deprecated. */
  successors: names,
});

export type Recipe = z.infer<typeof recipeSchema>;
export type RoleRecipe = z.infer<typeof role>;
export type Retargeting = z.infer<typeof retargeting>;
export type Part = z.infer<typeof part>;
