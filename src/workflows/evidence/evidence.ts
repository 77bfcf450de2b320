import { once } from '../../base/memo.ts';
import type { Project } from '../../engine/project.ts';
import type { CitedSource, Quotation } from '../../engine/workflow.ts';
import { count } from '../../markdown/words.ts';
import { type Observation, type Quoted, quotationKey } from './observation.ts';
import { quotationFinder } from './quotation.ts';
import { observationOf, textOf } from './store.ts';

/** What the server has verified, as the rules of any workflow ask for it. It never touches the network. */
export interface Evidence {
  at(link: string): Observation | undefined;
  /** Whether every one of these links was found gone. */
  isGone(links: readonly string[]): boolean;
  /** `undefined` while nobody has looked. Words are missing only if every source was read, and none has them. */
  quoted(quotation: string, links: readonly string[]): Quoted | undefined;
}

export const evidenceIn = once((project: Project): Evidence => {
  const at = (link: string): Observation | undefined => observationOf(project, link);
  const finderFor = once((observation: Observation) => {
    const text = textOf(project, observation);
    return observation.page && text !== undefined ? quotationFinder({ ...observation.page, text }) : undefined;
  });
  const quotedAt = (link: string, quotation: string): Quoted | undefined => {
    const observation = at(link);
    return observation && (observation.quotations[quotationKey(quotation)] ?? finderFor(observation)?.(quotation));
  };
  const isGone = (links: readonly string[]): boolean =>
    links.length > 0 && links.every((link) => at(link)?.reach === 'gone');

  return {
    at,
    isGone,
    quoted(quotation, links) {
      const results = links.filter((link) => !isGone([link])).map((link) => quotedAt(link, quotation));
      const found =
        results.find((one) => one?.result === 'found') ?? results.find((one) => one?.result === 'cannot_tell');
      if (found || results.includes(undefined)) return found;
      return results.find((one) => one?.result === 'not_found' && one.nearest) ?? results[0];
    },
  };
});

/** Page text is someone else's words, and is marked so wherever an agent reads it. */
export function missingQuotation(quoted: Quoted): string {
  return quoted.result === 'not_found' && quoted.nearest
    ? `Nearest, quoted from the page: «${quoted.nearest}»`
    : 'No passage comes near.';
}

/** Each quotation with the links of all the sources that it may be in. */
export function quotationsOf(sources: readonly CitedSource[]): (Quotation & { links: string[] })[] {
  const all = new Map<string, Quotation & { links: string[] }>();
  for (const { links, quotations } of sources) {
    for (const { file, line, by, text, howToCorrect } of quotations) {
      const key = `${file}:${line}:${by}`;
      all.set(key, { file, line, by, text, howToCorrect, links: all.get(key)?.links.concat(links) ?? links });
    }
  }
  return [...all.values()];
}

/** For a gate's dialog: "Verified: 3 of 4 sources, 2 of 2 quotations." */
export function verifiedText(evidence: Evidence, sources: readonly CitedSource[]): string {
  const reached = sources.filter(({ links }) => links.some((link) => evidence.at(link)?.page));
  const quotations = quotationsOf(sources);
  const found = quotations.filter(({ text, links }) => evidence.quoted(text, links)?.result === 'found');
  return `Verified: ${reached.length} of ${count(sources.length, 'source')}, ${found.length} of ${count(quotations.length, 'quotation')}.`;
}
