// A recipe is a plan resolved against the code: all that the transforms need, so that they can run
// without a compiler. These are the fields that they share. A transform may add fields of its own,
// which it declares itself (see `lib/transform/define.ts`).
import { z } from 'zod';
import { wantedImportSchema } from './copying.ts';
import {
  aggregateSchema,
  ANNOTATION_SUFFIXES,
  importRulesSchema,
  inferredSchema,
  routeSchema,
  starExportSchema,
} from './usage.ts';

const names = z.array(z.string());

/** One role in a site's new type. `inModule` says that the role is in the plan's `module`. */
const roleAtSite = z.object({
  route: routeSchema,
  typeArguments: names,
  inModule: z.boolean().optional(),
});

/** Says that the declaration `id` is to name the roles in `parts`, where it now says `written`. */
export const retargetingSchema = z.object({
  id: z.string(),
  file: z.string(),
  written: z.string(),
  parts: z.array(roleAtSite),
  /** For a field that gains an annotation: the text after its roles, such as ` | null`. */
  suffix: z.enum(ANNOTATION_SUFFIXES).optional(),
  /** In the style `pick`: the members to pick. `parts` then names the aggregate itself. */
  picked: names.optional(),
});

/** Members to delete from the class or object literal `id`. */
export const removalSchema = z.object({ id: z.string(), file: z.string(), members: names });

const role = z.object({
  name: z.string(),
  doc: z.string().optional(),
  /** The aggregate's own members that it declares. */
  members: names,
  /** Those of them that it declares as `readonly`, though the aggregate does not. */
  readonly: names.optional(),
  /** Types that it extends, as source text. */
  extends: names,
  typeParameters: names,
  composite: z.boolean(),
});

/** An interface that a consumer in `file` owns. */
export const ownedSchema = z.object({
  file: z.string(),
  name: z.string(),
  /** It goes above the statement with the site of this id, which says `written`. */
  above: z.string(),
  written: z.string(),
  /** How the file names the aggregate. */
  aggregate: z.string(),
  /** Each with its constraint and its default. */
  typeParameters: names,
  /** A member without `texts` takes its type from the aggregate, as in `get: Store['get']`. */
  members: z.array(
    z.object({
      name: z.string(),
      texts: names.optional(),
      optional: z.boolean().optional(),
      readonly: z.boolean().optional(),
    }),
  ),
  imports: z.array(wantedImportSchema),
});

export const recipeSchema = z.object({
  aggregate: aggregateSchema,
  /** The file that declares the roles, when that is not the aggregate's. */
  module: z.string().optional(),
  /** The roles and composites that have yet to be declared. */
  roles: z.array(role),
  /** The members that leave the aggregate. */
  moved: names,
  /** The members that have a blank line above them. Only `undo` reads this. */
  paragraphs: names.optional(),
  /** For the members of a class that have no annotation: the types to write, by member. */
  inferred: z.record(z.string(), inferredSchema),
  /** The files whose export lists name the aggregate. */
  barrels: z.array(z.object({ file: z.string(), exported: z.string() })),
  starExports: z.array(starExportSchema).optional(),
  /** The files that import the aggregate. Only `retire` fills this. */
  importers: z.array(z.object({ file: z.string(), local: z.string() })),
  importRules: z.record(z.string(), importRulesSchema),
  /** The sites that narrow. */
  sites: z.array(retargetingSchema),
  /** The names for the `@deprecated` tag. Empty when the aggregate is not to be deprecated. */
  successors: names,
});

export type Recipe = z.infer<typeof recipeSchema>;
export type RoleRecipe = z.infer<typeof role>;
export type OwnedRecipe = z.infer<typeof ownedSchema>;
export type Retargeting = z.infer<typeof retargetingSchema>;
export type RoleAtSite = z.infer<typeof roleAtSite>;
export type Removal = z.infer<typeof removalSchema>;
