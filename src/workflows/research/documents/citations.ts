export type Cited = 'source' | 'fact';

const NUMBER = String.raw`\d{1,6}(?!\w|[.,]\d|%)`;
// "Fact 4" and "fact #4" cite; "in fact 4 of them" and "Open Source 2" do not.
const OPENING = new RegExp(
  String.raw`(?<![Oo]pen[ -])\b(?:(Fact|Source)s? #?|([Ff]act|[Ss]ource|FACT|SOURCE)[sS]?:? \[?#)(?=${NUMBER})`,
  'g',
);
const ENTRY = new RegExp(String.raw`\[?(#?)[A-Z]?(${NUMBER})(?: ?(?:[-–]|\.\.|to|through) ?#?(${NUMBER}))?\]?`, 'y');
const JOINT = / ?(?:, and|,|;|&|\/|and) ?| (?=\[?#)/y;
const LONGEST_RANGE = 200;

/** `#7` is a source or a fact according to the word before its list. */
export function citations(text: string, kind: Cited): number[] {
  const lists = [...text.matchAll(OPENING)].filter((match) => (match[1] ?? match[2])?.toLowerCase() === kind);
  return [...new Set(lists.flatMap((match) => numberList(text, match.index + match[0].length)))];
}

/** Reads a field that holds one kind, where bare numbers cite too: `#1, #2`, `3`, `[Source #4] https://…`. */
export function citedInField(text: string, kind: Cited): number[] {
  const withoutLinks = text.replace(/\bhttps?:\/\/\S+/g, '');
  const leading = /^\d{4}\b/.test(withoutLinks) ? [] : numberList(withoutLinks, 0, true);
  const marked = [...withoutLinks.matchAll(new RegExp(String.raw`(?<=^|[,;] |\[|\()#(${NUMBER})`, 'g'))].map((match) =>
    Number(match[1]),
  );
  const other = new Set(citations(withoutLinks, kind === 'fact' ? 'source' : 'fact'));
  return [...new Set([...leading, ...citations(withoutLinks, kind), ...marked.filter((id) => !other.has(id))])];
}

function numberList(text: string, start: number, guarded = false): number[] {
  const numbers: number[] = [];
  for (let position = start; ; position = JOINT.lastIndex) {
    ENTRY.lastIndex = position;
    const [matched, hash, from, to] = ENTRY.exec(text) ?? [];
    if (!matched) break;
    // In "Fact #4, 200 requests later" the second number counts something else.
    const runsOn = /^ (?!and\b)\p{L}/u.test(text.slice(ENTRY.lastIndex, ENTRY.lastIndex + 5));
    if ((guarded || numbers.length > 0) && !hash && runsOn) break;
    const length = Math.min(LONGEST_RANGE, Math.max(1, Number(to ?? from) - Number(from) + 1));
    numbers.push(...Array.from({ length }, (_, index) => Number(from) + index));
    JOINT.lastIndex = ENTRY.lastIndex;
    if (!JOINT.test(text)) break;
  }
  return numbers;
}

export function cite(kind: Cited, ids: readonly number[]): string {
  return ids.length === 0 ? '' : `${kind === 'fact' ? 'Fact' : 'Source'} ${ids.map((id) => `#${id}`).join(', ')}`;
}
