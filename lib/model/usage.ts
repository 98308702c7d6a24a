// The usage analysis: who needs which members of one aggregate, as plain data. Users store it, so a
// field may be added but never changed. `docs/glossary.md` defines the terms.
import { z } from 'zod';
import { copyingSchema, importBlockSchema } from './copying.ts';
import { declarationTextSchema } from './declaration-text.ts';
import { REASON_CODES } from './reasons.ts';

export const USAGE_VERSION = 1;

const names = z.array(z.string());

/** A line of the user's code. */
const codeLine = z.object({ file: z.string(), line: z.int(), text: z.string() });

/** A reason to keep the aggregate at a site, with the line that causes it. */
const pin = z.object({
  code: z.enum(REASON_CODES),
  at: codeLine,
  detail: z.string().optional(),
  /** For a pin that verification added: the error that the narrowed site would have caused. */
  compilerError: z.string().optional(),
});

/** How a file can name a role. */
export const routeSchema = z.discriminatedUnion('via', [
  // In the way that it names the aggregate: through the same import, namespace or scope.
  z.object({ via: z.literal('aggregate'), name: z.string() }),
  // The role is in scope already. It is declared in the file, or imported from `specifier`.
  z.object({ via: z.literal('scope'), name: z.string(), specifier: z.string().optional() }),
  z.object({ via: z.literal('import'), name: z.string(), specifier: z.string() }),
]);

/**
 * Types that a class leaves to inference, written out for its roles. Parameters are keyed by
 * position.
 */
export const inferredSchema = z.object({
  type: z.string().optional(),
  parameters: z.record(z.string(), z.string()),
  /**
   * The type cannot be written out safely, so the role reads it from the class: `Ledger['keys']`.
   */
  indexed: z.boolean().optional(),
});

const member = z.object({
  /** As written, without quotes. Also `[Symbol.iterator]`, `()`, `new()` and `[string]`. */
  name: z.string(),
  kind: z.enum(['method', 'function', 'property', 'signature']),
  /**
   * A `refined` member redeclares an inherited one. A `merged` member is declared by an
   * augmentation, or in another file.
   */
  origin: z.enum(['own', 'refined', 'inherited', 'merged']),
  /** For an inherited member, the type that it comes from, as the aggregate writes it. */
  from: z.string().optional(),
  optional: z.boolean(),
  /** Whether it is a property that cannot be assigned. */
  readonly: z.boolean().optional(),
  /** Whether it only makes the type nominal, as `_serviceBrand` does. */
  brand: z.boolean(),
  /** The aggregate's type parameters that it mentions. */
  typeParameters: names,
  /** Names of the types in its parameters and in its result. */
  takes: names,
  gives: names,
  /** Its parameter and result types without names. Members with the same signature share this. */
  shape: z.string(),
  /**
   * The members that its type reads through `this`, as in `this['kind']`. A role needs them too.
   */
  reads: names.optional(),
  /** `doc` is the first sentence of its doc comment, and `notes` is the start of the rest. */
  doc: z.string(),
  notes: z.string().optional(),
  /** Its declarations on one line, without bodies and initialisers. */
  signature: z.string().optional(),
  /** The names of its parameters. */
  parameters: names.optional(),
  /**
   * How its author grouped it: the section comment above it, and the number of its run of lines
   * between blank ones.
   */
  heading: z.string().optional(),
  paragraph: z.int().optional(),
  inferred: inferredSchema.optional(),
});

/** A base: a type that exists already and has some of the aggregate's members. */
const base = z.object({
  name: z.string(),
  file: z.string(),
  /**
   * The aggregate extends a `direct` base itself, and an `indirect` one through another. A `draft`
   * is a role that has been declared and is not extended yet. A `composite` combines other bases.
   */
  relation: z.enum(['direct', 'indirect', 'draft', 'composite']),
  members: names,
  /** Those of its members that are `readonly` here, and not in the aggregate. */
  readonly: names.optional(),
  /** In terms of the aggregate's type parameters. */
  typeArguments: names,
  /** Whether its type parameters are the aggregate's own, defaults included, as a role's are. */
  sharesDefaults: z.boolean(),
});

export const ANNOTATION_SUFFIXES = ['', ' | null', ' | undefined', ' | null | undefined'] as const;

/** A mention: a place that names the aggregate, and what its file could name instead. */
const mention = {
  id: z.string(),
  file: z.string(),
  line: z.int(),
  text: z.string(),
  package: z.string(),
  /** The aggregate's name as it stands here: `Store`, `data.Store` or `import('./store').Store`. */
  written: z.string(),
  typeArguments: names,
  /** How each base can be named here, by its name. A base that is missing cannot be named. */
  routes: z.record(z.string(), routeSchema),
  /** For a class: the files whose export lists the name passes on its way here. */
  through: names.optional(),
  /** The names of local types that would hide a role of the same name here. */
  shadowing: names.optional(),
  /**
   * For a field with no annotation: the text to write after its roles, such as ` | null`, and the
   * module to import them from.
   */
  inferred: z
    .object({ suffix: z.enum(ANNOTATION_SUFFIXES), specifier: z.string().optional() })
    .optional(),
};

/** What is done with a value: the members that are read, the sites it flows into, and its pins. */
const trace = {
  uses: names,
  /** The members that are assigned, incremented or deleted. */
  writes: names.optional(),
  /** An `assumed` flow is not in the code, but an injection container could make it. */
  flows: z.array(z.object({ to: z.string(), at: codeLine, assumed: z.boolean().optional() })),
  pins: z.array(pin),
  /**
   * Whether the value reaches `unknown`, or a dependency's `any`. Such code requires no member, but
   * it could read any, so none may be deleted.
   */
  escapes: z.boolean(),
};

/** The explicit decorator that would free a site whose annotation is an injection token. */
export const injectionSchema = z.object({ decorator: z.string(), specifier: z.string() });

/** What a use of the aggregate means to the styles that tailor types. */
const tailoring = {
  /** It only takes members by name, as `Pick<Store, 'get'>` and `Store['get']` do. */
  picks: z.boolean().optional(),
  /** It stands in an owned interface, and so mirrors the signature of another type's member. */
  inOwnedCopy: z.boolean().optional(),
};

const site = z.object({
  ...mention,
  ...trace,
  ...tailoring,
  name: z.string(),
  /** The class, function or type that holds the site. */
  consumer: z.string(),
  kind: z.enum([
    'constructor-parameter',
    'parameter',
    'property',
    'variable',
    'type-argument',
    'cast',
    'operator',
    'constraint',
  ]),
  /** The sites that it is compared with. One of the two types must have all the other's members. */
  compared: names,
  /** Object literals that are written straight into it. */
  literals: z.array(
    z.object({
      id: z.string(),
      at: codeLine,
      members: names,
      reads: names,
      trimmable: z.boolean(),
    }),
  ),
  /** Whether it checks for a concrete type before use. */
  testsType: z.boolean(),
  /** For a site that needs no member: a line that uses its value all the same. */
  usedAt: codeLine.optional(),
  /** Whether code outside the workspace could read it. */
  published: z.boolean(),
  /** How `--inject` could free it. `explicit` means that a decorator names its token already. */
  injection: z.union([z.literal('explicit'), injectionSchema]).optional(),
});

/**
 * A lookup: a call that fetches the value, such as a hook or a locator. It has no annotation to
 * change.
 */
const lookup = z.object({
  ...codeLine.shape,
  ...trace,
  id: z.string(),
  package: z.string(),
  consumer: z.string(),
  testsType: z.boolean(),
});

const implementer = z.object({
  ...mention,
  name: z.string(),
  /** Whether its `implements` clause names the aggregate and may be edited. */
  claims: z.boolean(),
  stubs: z.array(
    z.object({
      member: z.string(),
      kind: z.enum(['throws', 'empty', 'placeholder']),
      line: z.int(),
      /** Whether it overrides a method, which deleting the stub would bring back. */
      overrides: z.boolean().optional(),
    }),
  ),
  /** Where its instances go. They are traced only if it has stubs. */
  instances: z.object(trace),
});

/** What a file's project asks of the imports written into it. */
export const importRulesSchema = z.object({
  /** Whether an import of a type must be marked with `type`. */
  marked: z.boolean(),
  /** Whether unused imports of values stay in the JavaScript. */
  preserved: z.boolean(),
  /** Whether the compiler knows `import { type X }`, and the project does not avoid it. */
  inline: z.boolean(),
  /** Whether the linter forbids a second import of a module. A new name then joins the first. */
  oneImport: z.boolean().optional(),
  /** What relative specifiers end in. */
  extension: z.enum(['', '.js', '.ts']),
  /** The line width that the project's formatter keeps to, if it has one. */
  width: z.int().optional(),
  /** Whether the project's wrapped lists end without a comma. */
  noTrailingComma: z.boolean().optional(),
  /** The project's unit of indentation, if that is not two spaces. */
  indent: z
    .string()
    .regex(/^[ \t]+$/)
    .optional(),
});

/** The rules of typescript-eslint that refuse an empty interface. */
export const EMPTY_INTERFACE_RULES = ['no-empty-object-type', 'no-empty-interface'] as const;

export const aggregateSchema = z.object({
  name: z.string(),
  file: z.string(),
  line: z.int(),
  package: z.string(),
  kind: z.enum(['interface', 'alias', 'class']),
  /** The namespaces around it. */
  scope: names,
  /** Whether the name is also a value: a class, or an injection token. */
  isValue: z.boolean(),
  /** For an interface: whether declarations elsewhere merge with it, or may do so unseen. */
  isOpen: z.boolean().optional(),
  /** For an interface: the lint rule that the project is likely to have against an empty one. */
  emptyInterfaceRule: z.enum(EMPTY_INTERFACE_RULES).optional(),
  deprecated: z.boolean(),
  /** The types that its `@deprecated` tag links to. */
  successors: names.optional(),
  typeParameters: z.array(
    z.object({ name: z.string(), text: z.string(), needs: names, default: z.string().optional() }),
  ),
  /**
   * For a class: whether the project writes object types as aliases, and their functions as
   * properties.
   */
  habits: z.object({ aliases: z.boolean(), propertySignatures: z.boolean() }).optional(),
  /**
   * For a dependency's type: the specifier and name by which it is imported, the file for its
   * roles, and the types that its type parameters mention.
   */
  external: z
    .object({
      specifier: z.string().optional(),
      exported: z.string(),
      module: z.string(),
      needs: names,
    })
    .optional(),
});

/** A tool that makes something from types, and whose output a split of the aggregate may change. */
const reader = z.object({
  tool: z.string(),
  /**
   * It reads the `aggregate`, or just the aggregate's `own-members` without those that it inherits.
   * With `unknown`, there is no telling which types it reads.
   */
  reads: z.enum(['aggregate', 'own-members', 'unknown']),
  at: codeLine.optional(),
  /** With `own-members`: what the user can do to split the aggregate all the same. */
  remedy: z.string().optional(),
});

/** `file` gets the roles through `export *`, from the file `from`, and so need not list them. */
export const starExportSchema = z.object({ file: z.string(), from: z.string() });

export const usageSchema = z.object({
  version: z.literal(USAGE_VERSION),
  aggregate: aggregateSchema,
  members: z.array(member),
  /** The aggregate's own members that no code in the workspace names. */
  unusedMembers: names.optional(),
  bases: z.array(base),
  sites: z.array(site),
  lookups: z.array(lookup).optional(),
  implementers: z.array(implementer),
  /**
   * Uses of the name that are neither sites nor `implements` clauses: return types, casts,
   * subtypes.
   */
  otherUses: z.array(z.object({ id: z.string(), package: z.string(), at: codeLine, ...tailoring })),
  /** The `Pick`s and owned interfaces that the code has, each with the number of its sites. */
  tailored: z
    .array(
      z.object({
        id: z.string(),
        style: z.enum(['pick', 'owned']),
        package: z.string(),
        sites: z.int(),
      }),
    )
    .optional(),
  /** For each file with a site: the run of import statements in which it imports the aggregate. */
  importBlocks: z.record(z.string(), importBlockSchema).optional(),
  declarationText: declarationTextSchema.optional(),
  /** Only an analysis for the style `owned` has this. */
  copying: copyingSchema.optional(),
  /** Files whose export lists name the aggregate. */
  barrels: z.array(z.object({ file: z.string(), exported: z.string() })),
  starExports: z.array(starExportSchema).optional(),
  /** Files whose doc comments refer to its members, where API Extractor reads those. */
  docLinks: names.optional(),
  /** Whether API Extractor refuses an exported type that names one which is not exported. */
  needsExportedBases: z.boolean().optional(),
  /** The members that the comments of other members link to by their bare names. */
  siblingLinks: names.optional(),
  readers: z.array(reader).optional(),
  /** The tags of its doc comment that rolesplit does not know. */
  unknownTags: names.optional(),
  /** Whether the project's linter would refuse each use that is left after the deprecation. */
  lintsDeprecated: z.boolean().optional(),
  /** Files that import it by name. */
  importers: z.array(z.object({ file: z.string(), local: z.string() })),
  importRules: z.record(z.string(), importRulesSchema),
  /** The names that a role cannot have, because they are in use beside the aggregate. */
  clashingNames: names,
  /** The names of types elsewhere in the workspace, which the planner avoids. */
  takenNames: names,
  /** The commonest last words in the names of the workspace's types, each with its count. */
  endings: z.record(z.string(), z.int()).optional(),
  /** The members that each recent commit changed together. */
  changes: z.array(names),
  /** Code owners, by consumer file. */
  owners: z.record(z.string(), names),
});

export type Usage = z.infer<typeof usageSchema>;
export type Aggregate = z.infer<typeof aggregateSchema>;
export type Member = z.infer<typeof member>;
export type Base = z.infer<typeof base>;
export type Site = z.infer<typeof site>;
export type Lookup = z.infer<typeof lookup>;
export type Implementer = z.infer<typeof implementer>;
export type Mention = Pick<Site, keyof typeof mention>;
export type CodeLine = z.infer<typeof codeLine>;
export type Reader = z.infer<typeof reader>;
export type Pin = z.infer<typeof pin>;
export type Route = z.infer<typeof routeSchema>;
export type Inferred = z.infer<typeof inferredSchema>;
export type ImportRules = z.infer<typeof importRulesSchema>;
