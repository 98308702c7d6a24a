// A place where the code names roles, as widening, reshaping, undoing and inlining see it.
import type { Part } from './recipe.ts';
import type { Span } from './splice.ts';
import type { CodeLine, Route } from './usage.ts';

/** One type, or the roles of one intersection or `implements` list. */
export interface RolePlace extends CodeLine {
  roles: string[];
  /** Where the first of them stands, and the others with their separators. */
  span: Span;
  spare: Span[];
  /** What the names are joined for. A `tight` place needs parentheses around an intersection. */
  shape: 'plain' | 'tight' | 'list';
  /** The first one's name, as it stands here. */
  written: string;
  /** The aggregate's type arguments, as far as the roles have them. */
  typeArguments: string[];
  /** How the file can name the aggregate and its bases. */
  routes: Record<string, Route>;
  /** What is done with the values of this type, where it is that of a site. */
  value?: { uses: string[]; lacks: string[]; isPinned: boolean; flows: RolePlace[] };
}

export interface Retyping {
  rolePlace: RolePlace;
  parts: Part[];
  /** Only these members of the parts: `Pick<A & B, …>`. */
  picked?: string[];
}
