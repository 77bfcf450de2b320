import { fold, similarity, words } from '../../markdown/words.ts';

export interface Pair {
  /** Indexes into the two lists. */
  left: number;
  right: number;
  score: number;
}

const NEAR_IDENTICAL = 0.8;
/** Enough to pair two texts that stand at different places of their lists. */
const OUT_OF_ORDER = 0.5;
const SHORTEST_CUT = 4;
/** Several times the longest real list. */
const STRETCH = 400;

interface Wording {
  folded: string;
  terms: Set<string>;
}

function wording(text: string): Wording {
  const all = words(text);
  return { folded: all.join(' '), terms: new Set(all) };
}

function likeness(full: Wording, retold: Wording): number {
  const score = similarity(full.terms, retold.terms);
  const isCutShort = retold.terms.size >= SHORTEST_CUT && full.folded.startsWith(retold.folded);
  return isCutShort ? Math.max(score, NEAR_IDENTICAL) : score;
}

/**
 * Pairs texts with their retellings, one to one. Near-identical ones pair wherever they stand. The rest pair in order,
 * since a true paraphrase can share fewer words than a false friend, and only its place tells them apart.
 */
export function align(texts: readonly string[], retellings: readonly (readonly string[])[]): Pair[] {
  if (Math.max(texts.length, retellings.length) <= STRETCH) return alignAll(texts, retellings);
  const places = new Map(retellings.flatMap((versions, right) => versions.map((text) => [fold(text), right] as const)));
  const same = new Map(texts.map((text, left) => [places.get(fold(text)), left]));
  const identical = [...same].flatMap(([right, left]) => (right === undefined ? [] : [{ left, right, score: 1 }]));
  const paired = new Set(identical.map(({ left }) => left));
  const rest = inPieces(
    [...texts.keys()].filter((left) => !paired.has(left)),
    [...retellings.keys()].filter((right) => !same.has(right)),
  ).flatMap(([lefts, rights]) =>
    alignAll(
      lefts.map((left) => texts[left] ?? ''),
      rights.map((right) => retellings[right] ?? []),
    ).map(({ left, right, score }) => ({ left: lefts[left] ?? 0, right: rights[right] ?? 0, score })),
  );
  return [...identical, ...rest];
}

/** Two lists, cut at the same shares of their lengths. Comparing all with all would take quadratic time. */
export function inPieces<Left, Right>(lefts: Left[], rights: Right[]): [Left[], Right[]][] {
  const count = Math.ceil(Math.max(lefts.length, rights.length) / STRETCH);
  const part = <T>(list: T[], index: number): T[] =>
    list.slice(Math.round((list.length * index) / count), Math.round((list.length * (index + 1)) / count));
  return Array.from({ length: count }, (_, index) => [part(lefts, index), part(rights, index)]);
}

function alignAll(texts: readonly string[], retellings: readonly (readonly string[])[]): Pair[] {
  const rights = retellings.map((versions) => versions.map(wording));
  const scores = texts
    .map(wording)
    .map((full) => rights.map((versions) => Math.max(0, ...versions.map((retold) => likeness(full, retold)))));
  const byLeft = new Map<number, Pair>();
  const taken = new Set<number>();
  const keep = (pairs: Pair[]): void => {
    for (const pair of pairs) {
      if (byLeft.has(pair.left) || taken.has(pair.right)) continue;
      byLeft.set(pair.left, pair);
      taken.add(pair.right);
    }
  };
  const strong = scores
    .flatMap((row, left) => row.flatMap((score, right) => (score >= OUT_OF_ORDER ? [{ left, right, score }] : [])))
    .sort((a, b) => b.score - a.score);

  keep(strong.filter(({ score }) => score >= NEAR_IDENTICAL));
  const isFree = (left: number, right: number): boolean =>
    byLeft.has(left) ? byLeft.get(left)?.right === right : !taken.has(right);
  keep(inOrder(scores.map((row, left) => row.map((score, right) => (isFree(left, right) ? score : 0)))));
  keep(strong);
  return [...byLeft.values()];
}

/** The order-preserving pairing with the highest total. */
function inOrder(scores: number[][]): Pair[] {
  const width = scores[0]?.length ?? 0;
  const totals = new Float64Array((scores.length + 1) * (width + 1));
  const best = (left: number, right: number): number => totals[left * (width + 1) + right] ?? 0;
  const paired = (left: number, right: number): number => (scores[left]?.[right] ?? 0) + best(left + 1, right + 1);
  for (let left = scores.length - 1; left >= 0; left--) {
    for (let right = width - 1; right >= 0; right--) {
      totals[left * (width + 1) + right] = Math.max(paired(left, right), best(left + 1, right), best(left, right + 1));
    }
  }

  const pairs: Pair[] = [];
  for (let left = 0, right = 0; left < scores.length && right < width; ) {
    const score = scores[left]?.[right] ?? 0;
    if (score > 0 && best(left, right) === paired(left, right)) pairs.push({ left: left++, right: right++, score });
    else if (best(left, right) === best(left + 1, right)) left++;
    else right++;
  }
  return pairs;
}
