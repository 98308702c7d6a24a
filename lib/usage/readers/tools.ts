// The tools that make behaviour from types: validators, serialisers, API schemas, native bridges
// and doc generators. The compiler cannot tell that a narrower type changes what such a tool makes.
// To support another tool, add a row here and to the table in `docs/safety.md`.

/** How a project shows that it uses a tool. Any one sign is enough. */
interface Signs {
  /** A package.json depends on a package with such a name. */
  packages?: RegExp;
  /** A package.json, or a tsconfig, has this field at its top. */
  manifestField?: string;
  tsconfigField?: string;
  /** A file with such a name has such a text. */
  config?: { file: RegExp; text: RegExp };
}

/** Which types a tool starts to read at. It goes on to every type that those contain. */
export type Reads =
  /** The type arguments, written or inferred, of these packages' functions, or of some of them. */
  | { kind: 'type-arguments'; packages: RegExp; functions?: RegExp }
  /** The type arguments of the project's own functions that have no real code. */
  | { kind: 'placeholders' }
  /** The types that a script or a config names, where it also names the tool with these words. */
  | { kind: 'named-types'; words: RegExp }
  /** The types that are declared in files with such a name. */
  | { kind: 'files'; files: RegExp }
  /** The classes that have a decorator with such a name. */
  | { kind: 'decorated'; decorator: RegExp }
  /** The types whose comment or `extends` clause has such a text. */
  | { kind: 'marked'; mark: RegExp }
  /** The props of Vue components that can be called. It does not go on from these. */
  | { kind: 'callable-props' }
  /** All that the package exports. */
  | { kind: 'exports' }
  /** Any annotation may matter, so the run can only warn. */
  | { kind: 'anything' };

export interface Tool {
  name: string;
  signs: Signs;
  reads: Reads[];
  /**
   * Whether it sees only the members that are written in a type, and none that the type inherits.
   */
  needsOwnMembers?: boolean;
  /** What lets such a type be split all the same, as a sentence for the user. */
  remedy?: string;
}

const nestPlugin = (name: string): Signs['config'] => ({
  file: /(^|\/)(\.?nest(-?cli)?\.json|project\.json|[\w.-]*(webpack|jest|rspack|metadata)[\w.-]*)$/,
  text: new RegExp(`"plugins"[^]*"${name}"|${name}/(dist/)?plugin`),
});

const namedBy = (name: string, words: RegExp): Tool => ({
  name,
  signs: { packages: new RegExp(`^${name}$`), config: { file: /\/package\.json$/, text: words } },
  reads: [{ kind: 'named-types', words }],
});

export const TOOLS: Tool[] = [
  {
    name: 'typia',
    signs: { packages: /^typia$/ },
    reads: [{ kind: 'type-arguments', packages: /^typia$/ }],
  },
  {
    name: 'Nestia',
    signs: { packages: /^@nestia\// },
    reads: [{ kind: 'decorated', decorator: /^Controller$/ }],
  },
  {
    name: 'Deepkit',
    signs: { packages: /^@deepkit\/type-compiler$/, tsconfigField: 'reflection' },
    reads: [{ kind: 'type-arguments', packages: /^@deepkit\// }, { kind: 'anything' }],
  },
  {
    name: 'Encore',
    signs: { packages: /^encore\.dev$/ },
    reads: [{ kind: 'type-arguments', packages: /^encore\.dev$/ }],
  },
  {
    name: 'tsoa',
    signs: { packages: /^(tsoa|@tsoa\/.*)$/ },
    reads: [{ kind: 'decorated', decorator: /^Route$/ }],
  },
  {
    name: "Nest's Swagger plugin",
    signs: { config: nestPlugin('@nestjs/swagger') },
    reads: [
      { kind: 'files', files: /\.(dto|entity)\.ts$/ },
      { kind: 'decorated', decorator: /^Controller$/ },
    ],
  },
  {
    name: "Nest's GraphQL plugin",
    signs: { config: nestPlugin('@nestjs/graphql') },
    reads: [{ kind: 'decorated', decorator: /^(Object|Input|Args|Interface)Type$/ }],
  },
  namedBy('ts-json-schema-generator', /ts-json-schema-generator/),
  namedBy('typescript-json-schema', /typescript-json-schema/),
  namedBy('ts-to-zod', /ts-to-zod/),
  namedBy('ts-interface-builder', /ts-interface-builder/),
  {
    name: 'ts-auto-guard',
    signs: { packages: /^ts-auto-guard$/ },
    reads: [{ kind: 'marked', mark: /ts-auto-guard:type-guard/ }],
  },
  {
    name: 'jsii',
    signs: { manifestField: 'jsii' },
    reads: [{ kind: 'exports' }],
  },
  {
    name: "React Native's codegen",
    signs: { packages: /^react-native(-\w+)?$/, manifestField: 'codegenConfig' },
    reads: [
      { kind: 'marked', mark: /\bextends\s+TurboModule\b/ },
      { kind: 'type-arguments', packages: /^react-native$/, functions: /^codegenNative/ },
    ],
    needsOwnMembers: true,
  },
  {
    name: 'Nitrogen',
    signs: { packages: /^(nitrogen|nitro-codegen|react-native-nitro-modules)$/ },
    reads: [{ kind: 'files', files: /\.nitro\.ts$/ }],
  },
  {
    name: "Capacitor's docgen",
    signs: { packages: /^@capacitor\/docgen$/ },
    reads: [{ kind: 'named-types', words: /\bdocgen\b.*\s(--api|-a)\b/ }],
    needsOwnMembers: true,
  },
  {
    name: "Vue's run-time check of props",
    signs: { config: { file: /\.vue$/, text: /\bdefine(Props|Model)\s*</ } },
    reads: [{ kind: 'callable-props' }],
    needsOwnMembers: true,
    remedy: 'Make it a type alias, or declare the prop at run time with `PropType`.',
  },
];

/** The transformers that a tsconfig may list, and that make nothing from types. */
export const BLIND_TRANSFORMERS =
  /transform-paths|tsconfig-paths|styled-components|emotion|formatjs/;
