// A tailored type that the code has: a `Pick` of the aggregate, or an interface that a consumer
// owns. Widening gives it more members, and undoing puts the aggregate back in its place.
import type { WantedImport } from './copying.ts';
import type { Span } from './splice.ts';
import type { CodeLine } from './usage.ts';

/** A place where a tailored type is written. A `Pick` is its own only place. */
export interface TailoredPlace extends CodeLine {
  /** The id of the declaration that it annotates, or else of the mention. */
  id: string;
  span: Span;
  /** For a `Pick`, where the aggregate stands within it. */
  operand?: Span;
  /** For an owned interface, the type arguments that it is given here. */
  typeArguments: string[];
  /** If it is all of a field's annotation, `null` and `undefined` aside: that, with its colon. */
  annotation?: Span;
  /** Whether the compiler would let a wider type pass here unchecked, as it does in a cast. */
  isUnchecked: boolean;
}

export interface TailoredType extends CodeLine {
  id: string;
  /** The name of an owned interface. For a `Pick`, its text as results show it. */
  name: string;
  style: 'pick' | 'owned';
  members: string[];
  typeParameters: string[];
  places: TailoredPlace[];
  /** Why the aggregate cannot take its place, if it cannot. */
  obstacle?: string;
  /** The members that the code asks of its values, and that it does not have. */
  lacks: string[];
  /** The tailored types that its values flow into. */
  flows: TailoredType[];
  /** For an owned interface: how its file can import the aggregate, if it has to. */
  aggregateImport?: WantedImport;
}
