// Stops a change that would take a type away from under a declaration that merges with it.
import { ts } from 'ts-morph';
import type { Target } from '../../usage/aggregate/target.ts';
import { codeLineAt } from '../../usage/locations.ts';
import { InputError } from '../../util/errors.ts';
import { place, series } from '../../util/wording.ts';
import type { LoadedProject } from '../project/loaded-project.ts';

/**
 * Left behind, a `declare module` block would declare a new type of the old name, and its members
 * would be lost with no error. `advice` says what to do about it.
 */
export function refuseAugmented({ index }: LoadedProject, types: Target[], advice: string): void {
  for (const { name, symbol, declarations } of types) {
    const places = (symbol.declarations ?? [])
      .filter(ts.isInterfaceDeclaration)
      .filter((node) => !declarations.includes(node))
      .map((node) => place(codeLineAt(index, node)));
    if (places.length) {
      throw new InputError(
        `${name} is also declared at ${series(places)}, ` +
          `and what is added there would be lost. ${advice}`,
      );
    }
  }
}
