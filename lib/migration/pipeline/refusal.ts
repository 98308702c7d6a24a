// The words for a change that did not pass verification.
import { RefusedError } from '../../util/errors.ts';
import { clipped, place } from '../../util/wording.ts';
import type { Fault } from '../../verify/faults.ts';

const MAX_MESSAGE_LENGTH = 240;
const MAX_FAULTS_SHOWN = 5;

/** Names a tool and its rule, as in "ESLint no-console". */
export const findingName = ({ tool, rule }: NonNullable<Fault['finding']>): string =>
  `${tool} ${rule}`.trim();

export function faultText({ code, message, finding }: Fault): string {
  const name = finding ? findingName(finding) : code && `TS${code}`;
  return name ? `${name}: ${clipped(message, MAX_MESSAGE_LENGTH)}` : message;
}

/** `what` opens the sentence, as in "Removing Store". */
export function refusal(what: string, faults: Fault[]): RefusedError {
  const lines = [`${what} could not be verified, so nothing was written. It would cause:`];
  for (const fault of faults.slice(0, MAX_FAULTS_SHOWN)) {
    lines.push(`  ${place(fault.at)} ${faultText(fault)}`);
    if (fault.source) {
      lines.push(`    ${fault.source}`);
    }
  }
  if (faults.some(({ finding }) => finding)) {
    lines.push(
      "If a role's name, doc or module is the cause, change it in a plan. " +
        'Otherwise relax the rule, or leave out --own-tools.',
    );
  }
  return new RefusedError(lines.join('\n'));
}
