// What the solver is told besides the plan, and what it answers for each site.
import type { CleanUps } from '../model/clean-ups.ts';
import type { CodeLine, Pin, Site } from '../model/usage.ts';
import { isTestFile } from '../util/test-files.ts';
import type { Offer } from './offers.ts';

export interface Constraints extends CleanUps {
  /** More pins, by the id of a site or an implementer. Verification and `--package` add these. */
  extraPins?: ReadonlyMap<string, Pin>;
  /** Bases that sites could name, but that this run withholds because they are fat themselves. */
  fatBases?: string[];
  /** The user asked for the deprecation by name, so it is added even if their linter objects. */
  insists?: boolean;
  /** The project's linter will judge the deprecation itself, so its verdict is not guessed. */
  isLinted?: boolean;
  /** Places other than the sites will name the roles, so those of a class are all exported. */
  exportsAllRoles?: boolean;
}

/** Why a site keeps the aggregate. The pin is its own, or that of a site its value flows into. */
export interface Kept extends Pin {
  /** The id of the site on which the pin stands: this site, or one that its value flows into. */
  blocker: string;
  /** The lines through which the value gets from this site to the blocker. */
  chain: CodeLine[];
}

export interface Outcome {
  site: Site;
  /** The members that are read from its value, here or wherever the value flows. */
  needs: string[];
  /** Whether it is proven that nothing uses its value. */
  isUnused: boolean;
  /** The parts of the site's new type, which is their intersection. Empty when it is kept. */
  parts: Offer[];
  kept?: Kept;
}

/** Whether the run may change a file, as far as `--leave-tests` is concerned. */
export const mayChange = ({ leaveTests }: CleanUps, file: string): boolean =>
  !(leaveTests && isTestFile(file));

/** Just the place and the text of a site, without its other fields. */
export const codeLineOf = ({ file, line, text }: CodeLine): CodeLine => ({ file, line, text });

/** The lines from a kept site to its pin. A line that comes twice in a row is given once. */
export function chainOf({ chain, at }: Kept): CodeLine[] {
  const lines = [...chain, at];
  return lines.filter(({ file, line }, position) => {
    const next = lines.at(position + 1);
    return file !== next?.file || line !== next.line;
  });
}
