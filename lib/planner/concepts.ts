// Subjects that programmers have one word for, though no member's name has it.
import type { Member } from '../model/usage.ts';
import { mean, unique } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { stem } from './vocabulary.ts';

const CONCEPTS = {
  Viewport: 'zoom pan viewport fit center scroll',
  Hierarchy: 'parent child children ancestor descendant sibling',
  Transform: 'translate translation rotate rotation scale matrix',
  Geometry: 'width height size position bounds',
  Visibility: 'show hide visible hidden',
  Clipboard: 'copy cut paste clipboard',
  UndoRedo: 'undo redo',
  Navigation: 'go back backward forward navigate',
  Playback: 'play pause seek rewind volume mute',
  Login: 'login logout password credentials',
  Connection: 'connect disconnect reconnect connected release',
  Transaction: 'begin commit rollback transaction',
  Search: 'find search lookup',
  Export: 'export png jpg jpeg svg pdf csv',
  Color: 'color colour tint grayscale greyscale',
  Logging: 'log trace debug verbose info warn warning error fatal',
  Persistence: 'save load flush persist restore',
  Animation: 'animate animation transition',
  Comparison: 'equal equals compare subset superset',
  Configuration: 'config configure configuration setting settings preference',
};

const STEMS = Object.entries(CONCEPTS).map(([name, words]) => ({ name, stems: new Set(words.split(' ').map(stem)) }));

/** The concepts that members speak of in at least two different words, each with the share of the members that do. */
export function conceptsOf(members: Member[]): { name: string; share: number }[] {
  const spoken = members.map(({ name }) => wordsOf(name).map(stem));
  return STEMS.flatMap(({ name, stems }) => {
    const own = spoken.map((words) => words.filter((word) => stems.has(word)));
    return unique(own.flat()).length > 1 ? [{ name, share: mean(own.map(({ length }) => Math.sign(length))) }] : [];
  });
}
