// A concept is a subject that programmers have one word for, though few members have that word in
// their names. `cut`, `copy` and `paste` belong to `Clipboard`.
import type { Member } from '../model/usage.ts';
import { wordsOf } from '../util/wording.ts';
import { stem } from './vocabulary.ts';

const CONCEPTS: Record<string, string> = {
  Animation: 'animate animation transition',
  Archive: 'archive archival unarchive revive retention',
  Authentication: 'authenticate auth login logout logon password credentials token',
  Batch: 'batch bulk',
  Cache: 'cache invalidate evict memoize',
  Clipboard: 'copy cut paste clipboard',
  Color: 'color colour colorspace colourspace tint grayscale greyscale',
  Comparison: 'equal equals compare subset superset hash',
  Configuration: 'config configure configuration setting settings preference options',
  Connection: 'connect disconnect reconnect connected',
  Diagnostics: 'debug dump diagnostics heap profiler',
  Formatting: 'format bold italic underline font indent',
  Geometry: 'width height position bounds dimensions',
  Hierarchy: 'parent child children ancestor descendant sibling',
  History: 'history recent revision version revert',
  ImportExport: 'import export sync',
  Export: 'export png jpg jpeg svg pdf csv',
  Lifecycle:
    'init initialize initialise setup start startup stop shutdown close dispose destroy ' +
    'teardown restart ready',
  Logging: 'log trace debug verbose info warn warning error fatal',
  Navigation: 'go back backward forward navigate next previous',
  Payment: 'pay payment charge refund invoice billing',
  Permissions: 'permission grant revoke authorize access',
  Persistence: 'save load flush persist restore revert dirty serialize snapshot',
  Playback: 'play pause seek rewind',
  Rendering: 'render draw paint redraw preview thumbnail',
  Selection: 'select selection deselect cursor',
  Sharing: 'share unshare collaborator invite comment',
  Statistics: 'stats statistics count metrics total average usage report analytics growth',
  Transaction: 'begin commit rollback transaction',
  Transform: 'translate translation rotate rotation scale matrix',
  UndoRedo: 'undo redo',
  Validation: 'validate verify valid assert',
  Viewport: 'zoom pan viewport fit center scroll resize reveal',
  Visibility: 'show hide visible visibility hidden',
};

const STEMS = Object.entries(CONCEPTS).map(([name, words]) => ({
  name,
  stems: new Set(words.split(' ').map(stem)),
}));

/** The end of a name that is not its subject, as in `findByVersion` and `readSync`. */
const QUALIFIER = /(By|For|With)[A-Z].*|Sync$/;

/** The concepts that a member's name speaks of. `word` is the stem in the name that matched. */
export function conceptsOf(member: Member): { name: string; word: string }[] {
  const words = wordsOf(member.name.replace(QUALIFIER, '')).map(stem);
  return STEMS.flatMap(({ name, stems }) =>
    words.filter((word) => stems.has(word)).map((word) => ({ name, word })),
  );
}
