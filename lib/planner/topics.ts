// Finds what a role's members are about.
import { unique } from '../util/collections.ts';
import type { Member } from '../model/usage.ts';
import { isSameWord, meaningOf, stem } from './vocabulary.ts';

export interface Topic {
  /** As the members write it. */
  words: string[];
  /** How many of the role's members have it. */
  holders: number;
  /** Whether they use it as their verb. */
  isVerb: boolean;
}

/** Words that make a name say nothing. */
export const VAGUE =
  /^(misc|helpers?|and|others?|utils?|utility|utilities|general|common|methods?|functions?|members?|properties|api|public|operations?|stuff|data|values?|new|old|ids?|current|max|min|next|prev|last|first|local|ready|unstable|internal|string|array|changes?|events?|listeners?|handlers?|services?)$/i;

const isAdjective = (word: string): boolean => /(..[^e]ed|[ai]ble)$/i.test(word) && !/^(table|variable)$/i.test(word);

/** The words of the members, best first: those that many of them share, that few `others` have, and that are in demand. */
export function topicsOf(members: Member[], others: Member[], subject: string[], demandFor: (member: Member) => number): Topic[] {
  const meanings = new Map(
    [...members, ...others].map((member) => [member, { ...meaningOf(member), stems: meaningOf(member).topics.map(stem) }]),
  );
  const having = (all: Member[], word: string): Member[] => {
    const root = stem(word);
    return all.filter((member) => meanings.get(member)?.stems.some((own) => isSameWord(own, root)));
  };
  const isSubject = (word: string): boolean =>
    subject.some((own) => isSameWord(stem(own), stem(word)) || own.toLowerCase().startsWith(word.toLowerCase()));
  const candidates = unique(members.flatMap((member) => meaningOf(member).topics)).filter(
    (word) => word.length > 2 && !VAGUE.test(word) && !isSubject(word) && !isAdjective(word),
  );

  const ranked = candidates.map((word) => {
    const holders = having(members, word);
    const { topics, verb } = meaningOf(holders.find((member) => meaningOf(member).topics.includes(word)) ?? holders[0]);
    const at = topics.indexOf(word);
    const isVerb = holders.filter((member) => meanings.get(member)?.verb === word).length * 2 >= holders.length;
    // `LoadedProject` becomes `GroupSession` when every member that has the one has both.
    const isAlways = (other: string | undefined): boolean =>
      other !== undefined && other !== verb && candidates.includes(other) && having(holders, other).length === holders.length;
    const words = isVerb
      ? [word]
      : isAlways(topics[at + 1])
        ? [word, topics[at + 1]]
        : isAlways(topics[at - 1])
          ? [topics[at - 1], word]
          : [word];
    const rank =
      holders.length ** 2 / (holders.length + having(others, word).length / 2) +
      Math.max(...holders.map(demandFor)) +
      (at === topics.length - 1 ? 0.1 : 0) -
      (word.endsWith('ing') ? 0.2 : 0);
    return { words, isVerb, rank, holders: holders.length };
  });
  return ranked.sort((a, b) => b.rank - a.rank);
}
