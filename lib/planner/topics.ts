// Finds what a role's members are about.
import type { Member } from '../model/usage.ts';
import { groupBy, memoized, sum, tally } from '../util/collections.ts';
import { wordsOf } from '../util/wording.ts';
import { capitalized, isAccessVerb, isSameWord, meaningOf, stem, tellingWords } from './vocabulary.ts';

export interface Topic {
  /** As the members write it, and in the plural if they ever do. */
  words: string[];
  /** The members that have it in their name. */
  holders: Member[];
  /** The share of the role's members that speak of it. A doc or a type counts for less than a name. */
  share: number;
  /** Whether they use it as their verb. */
  isVerb: boolean;
}

/** Words that make a name say nothing. */
export const VAGUE =
  /^(misc|helpers?|others?|utils?|utility|utilities|general|common|methods?|functions?|members?|properties|apis?|public|operations?|stuff|values?|new|old|ids?|uuids?|current|max|min|next|prev|last|first|ready|unstable|internal|string|number|boolean|array|object|promise|void|changes?|events?|listeners?|handlers?|services?|options?|opts|args?|params?|callbacks?|related|specific|async|sync|access|control|names?|types?|info|items?|now|non|only|self|use[sd]?|determine|ensure|handle|process|perform|execute|make|mark|calls?|subscribe|emit|fire|once|off)$/i;

const isAdjective = (word: string): boolean =>
  /(..[^e]ed|[ai]ble|ly|ous)$/i.test(word) && !/^(table|variable|reply|family)$/i.test(word);

/** Two letters, cut from a longer name, would read as a word: `Ga` of `gaId`. */
const isWord = (word: string): boolean => word.length > 2 && !VAGUE.test(word) && !isAdjective(word) && !isAccessVerb(word);

/** What a word in a member's doc or types is worth, beside one in its name. */
const IN_DOC = 0.4;

/** How strongly a member speaks of each word, by stem. */
function wordsOfMember(member: Member): Map<string, number> {
  const said = tellingWords([member.doc, ...member.takes, ...member.gives].join(' '));
  return new Map([
    ...said.map((word) => [stem(word), IN_DOC] as const),
    ...meaningOf(member).topics.map((word) => [stem(word), 1] as const),
  ]);
}

/** `Session` becomes `GroupSession` when most members that have the one have both. */
function phraseAround(word: string, holders: Member[], canJoin: (other: string) => boolean): string[] {
  const pairs = holders.flatMap((member) => {
    const { topics, verb } = meaningOf(member);
    const at = topics.findIndex((other) => isSameWord(stem(other), stem(word)));
    const [before, after] = [topics[at - 1], topics[at + 1]].map((other) =>
      other && other !== verb && canJoin(other) ? capitalized(other) : undefined,
    );
    return [...(after ? [`${word} ${after}`] : []), ...(before ? [`${before} ${word}`] : [])];
  });
  const [pair, times] = tally(pairs).at(0) ?? ['', 0];
  return pair && times >= holders.length * 0.6 && holders.length > 1 ? pair.split(' ') : [word];
}

/** Makes a finder of the words of a role's members, best first: those that many of them share, and that few others have. */
export function topicFinder(all: Member[], subject: string[]): (members: Member[]) => Topic[] {
  const spoken = new Map(all.map((member) => [member, [...wordsOfMember(member)]]));
  const strength = (member: Member, root: string): number =>
    Math.max(0, ...(spoken.get(member) ?? []).filter(([own]) => isSameWord(own, root)).map(([, weight]) => weight));
  const inAll = memoized((root) => sum(all.map((member) => strength(member, root))));
  const isFree = (word: string): boolean =>
    isWord(word) && !subject.some((own) => isSameWord(stem(own), stem(word)) || own.toLowerCase().startsWith(word.toLowerCase()));
  const written = new Set(all.flatMap(({ name, doc }) => wordsOf(`${name} ${doc}`)).map((word) => word.toLowerCase()));
  const asPlural = (word: string): string =>
    [word.replace(/y$/, 'ies'), word.replace(/ex$/, 'ices'), `${word}es`, `${word}s`].find(
      (form) => form !== word && written.has(form.toLowerCase()),
    ) ?? word;

  return (members) => {
    const named = members.flatMap((member) => meaningOf(member).topics).filter(isFree);
    // Each stem once, in its commonest spelling.
    const ranked = [...groupBy(named, stem)].map(([root, forms]) => {
      const [[word]] = tally(forms.map(capitalized));
      const holders = members.filter((member) => strength(member, root) === 1);
      const weight = sum(members.map((member) => strength(member, root)));
      const isVerb = holders.filter((member) => isSameWord(stem(meaningOf(member).verb ?? ''), root)).length * 2 > holders.length;
      const words = phraseAround(word, holders, isFree);
      const isNoun = !isVerb || words.length > 1;
      // A word that one member alone has is rare in the type by nature, and says little of the role.
      const rank = weight * Math.sqrt(weight / inAll(root)) * (isVerb ? 0.9 : 1) * (holders.length > 1 ? 1 : 0.5);
      return {
        words: isNoun ? words.with(-1, asPlural(words[words.length - 1])) : words,
        holders,
        isVerb: !isNoun,
        rank,
        share: weight / members.length,
      };
    });
    return ranked.sort((a, b) => b.rank - a.rank);
  };
}
