// Turns the fault that a narrowed site would cause into that site's pin. The compiler's message is
// about code that the user never sees, so the pin says in plain words what the line needs.
import type { ReasonCode } from '../../model/reasons.ts';
import type { Pin } from '../../model/usage.ts';
import type { Fault } from '../../verify/faults.ts';
import { faultText, findingName } from './refusal.ts';

interface Meaning {
  errors: number[];
  /** The reason, if the error can have no other. The default is `verification`. */
  code?: ReasonCode;
  detail?: string;
}

const MEANINGS: Meaning[] = [
  { errors: [2352], code: 'cast' },
  { errors: [2353, 2561], code: 'fresh-literal' },
  { errors: [2559, 2560], code: 'weak-type' },
  {
    errors: [2320, 2415, 2416, 2417, 2420, 2430, 2717],
    code: 'fixed-signature',
    detail: 'it must match a member of another type',
  },
  { errors: [2394], code: 'fixed-signature', detail: 'it must match an overload' },
  { errors: [2345, 2769], detail: 'an argument would no longer fit' },
  {
    errors: [1360, 2322, 2375, 2379, 2412, 2739, 2740, 2741],
    detail: 'a value would no longer fit',
  },
  { errors: [2344], detail: 'a type argument would no longer meet its constraint' },
  { errors: [2367, 2678], detail: 'two values could no longer be compared' },
  { errors: [2677], detail: 'a type guard would no longer fit its parameter' },
  { errors: [6133, 6192], detail: 'an import that must stay would become unused' },
  { errors: [2578], detail: 'an expected error would go away' },
  { errors: [2305, 2614, 2724, 2304, 2552], detail: 'a role cannot be named there' },
  { errors: [7053], detail: 'a member is read by a key that the roles may lack' },
  { errors: [0], detail: 'the JavaScript would change' },
];

function meaningOf({ code, message }: Fault): Omit<Meaning, 'errors'> {
  const member = /^(?:Under .+?: )?Property '(.+?)' does not exist/.exec(message)?.[1];
  if (member) {
    return { detail: `${member} is read from it` };
  }
  return MEANINGS.find(({ errors }) => errors.includes(code)) ?? { detail: `error TS${code}` };
}

export function pinForFault(fault: Fault): Pin {
  if (fault.finding) {
    const detail = findingName(fault.finding);
    return { code: 'own-tool', at: fault.at, detail, compilerError: faultText(fault) };
  }
  const { code = 'verification', detail: what } = meaningOf(fault);
  const build = /^Under (.+?): /.exec(fault.message)?.[1];
  const detail = [what, build && `under ${build}`].filter(Boolean).join(', ');
  return {
    code,
    at: fault.at,
    ...(detail && { detail }),
    ...(fault.code > 0 && { compilerError: faultText(fault) }),
  };
}
