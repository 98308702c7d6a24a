// Pins a value that a template may read, where the template's typed code does not show it.
import type { BlindRead } from '../../components/format.ts';
import type { Pin } from '../../model/usage.ts';
import { groupBy } from '../../util/collections.ts';
import { codeLineAtOffset } from '../../workspace/places.ts';
import { nameOf } from '../syntax.ts';
import { isMember, isReadableElsewhere } from '../visibility.ts';
import type { Trace } from './trace.ts';

export function blindReadPins({ scope: { index, checker }, holders }: Trace): Pin[] {
  const { workspace } = index;
  const byName = index.memo('blind template reads', undefined, () =>
    groupBy(workspace.components.blindReads, ({ name }) => name),
  );
  return [...holders].flatMap((holder): Pin[] => {
    const reaches = ({ declaredIn }: BlindRead): boolean =>
      declaredIn
        ? declaredIn === holder.getSourceFile().fileName
        : isReadableElsewhere(checker, holder);
    const read = isMember(holder) ? byName.get(nameOf(holder) ?? '')?.find(reaches) : undefined;
    return read ? [{ code: 'template', at: codeLineAtOffset(workspace, read) }] : [];
  });
}
