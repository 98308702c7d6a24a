// A role place is a place where the code names roles already. Widening, reshaping, undoing and
// inlining all give such places new types.
import type { RoleAtSite } from './recipe.ts';
import type { Span } from './splice.ts';
import type { CodeLine, Route } from './usage.ts';

/**
 * What it does to give a place a type with more members:
 * - `harmless`: if the code still compiles, it means the same.
 * - `doubtful`: the place may then claim members that no one has checked for, as a cast does.
 *   A migration narrows some such places, and for those the wider type is the old one.
 * - `changes-meaning`: the type is tested for, named or computed with. No migration narrows these.
 */
export type Widening = 'harmless' | 'doubtful' | 'changes-meaning';

/**
 * A single role, or all the roles within one intersection or one `implements` list if their type
 * arguments agree.
 */
export interface RolePlace extends CodeLine {
  roles: string[];
  /** Its file and the declarations around it, as they stand in the id of a site. */
  path: string;
  widening: Widening;
  /** The text that the new type replaces. */
  span: Span;
  /** The other roles among types that stay. These are deleted with their separators. */
  spare: Span[];
  /** The whole annotation with its colon, if this is a field that could infer its type instead. */
  annotation?: Span;
  /** How names are joined here: with `&`, with `&` in parentheses, or with commas. */
  shape: 'plain' | 'tight' | 'list';
  /** Whether `Pick` means something here other than the standard library's. */
  hidesPick: boolean;
  /** The name of the first role, as it is written here. */
  written: string;
  /** The aggregate's type arguments, as far as those of the roles tell them. */
  typeArguments: string[];
  /** How the file can name the aggregate and its bases. */
  routes: Record<string, Route>;
  /**
   * What is done with its values, if the place is a site. `lacks` has the members that the code
   * reads and the roles do not have. `isPinned` says that the value could not be followed to its
   * end.
   */
  value?: {
    uses: string[];
    writes: string[];
    lacks: string[];
    isPinned: boolean;
    flows: RolePlace[];
  };
}

export interface Retyping {
  rolePlace: RolePlace;
  parts: RoleAtSite[];
  /** If given, the type is `Pick<A & B, ...>` of just these members. */
  picked?: string[];
}
