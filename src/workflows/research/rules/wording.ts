import { byText, once } from '../../../base/memo.ts';
import { type Flag, flag } from '../../../engine/findings.ts';
import type { Document } from '../../../markdown/document.ts';
import { passages } from '../../../markdown/query.ts';
import { withoutCode } from '../../../markdown/words.ts';
import { unfilledSlots } from '../../shared/sections.ts';
import { proseDocuments, type Research } from '../research.ts';
import { isFastMoving } from '../timeliness.ts';
import { DRAFT_FILE, type ResearchRule, saying } from './examples.ts';

interface Claim {
  file: string;
  line: number;
  text: string;
}

function claimsIn(document: Document): Claim[] {
  return passages(document).map(({ line, text }) => ({ file: document.path, line, text }));
}

/** Where the research asserts things. */
const claims = once(({ draft, reasoning, facts }: Research): Claim[] => [
  ...facts.map(({ file, line, statement }) => ({ file, line, text: statement })),
  ...(reasoning ? claimsIn(reasoning.document) : []),
  ...(draft?.authored.map(({ line, text }) => ({ file: draft.document.path, line, text })) ?? []),
]);

type Finder = (text: string) => string | undefined;

/** Each text is searched once. */
function finder(pattern: RegExp, excuse?: RegExp): Finder {
  return byText((text) => {
    const claimed = withoutCode(text);
    const words = pattern.exec(claimed)?.[0];
    return words && excuse?.test(claimed) ? undefined : words;
  });
}

function matching(research: Research, find: Finder, fault: string, fix: string): Flag[] {
  return claims(research)
    .filter(({ text }) => find(text))
    .map((claim) => flag(claim, `"${find(claim.text)}" ${fault}.`, fix));
}

const HEDGE = /\b(possibly|probably|perhaps|maybe|presumably|arguably|apparently|seems to|most likely)\b/i;
const OWNED_DOUBT =
  /\b(uncertain|unverified|unconfirmed|inferred|assum|confidence|not (been )?(verified|measured|tested))|⚠|❓/i;
const hedging = finder(HEDGE, OWNED_DOUBT);

const hedge: ResearchRule = {
  id: 'hedge',
  severity: 'warning',
  why: 'A hedge hides how unsure the writer is, and why.',
  example: {
    file: DRAFT_FILE,
    bad: saying('The queue probably keeps order.'),
    good: saying('The queue probably keeps order (unverified: the manual is silent).'),
  },
  check: (research) =>
    matching(
      research,
      hedging,
      'hedges without saying what is uncertain',
      'State it plainly, or add "(unverified: …)" with the reason.',
    ),
};

const LATEST = String.raw`(latest|newest|current|most recent) (stable )?(version|release)s?(?![ ,(:]+(is )?v?\d)`;
const unversioned = finder(new RegExp(String.raw`\b${LATEST}\b`, 'i'));
const unversionedOrUndated = finder(new RegExp(String.raw`\b(${LATEST}|currently)\b`, 'i'));

const vagueVersion: ResearchRule = {
  id: 'vague-version',
  severity: 'warning',
  why: '"The latest version" means another one by the time that anyone reads it. In a fast field, so does "currently".',
  example: {
    file: DRAFT_FILE,
    bad: saying('The latest version keeps order.'),
    good: saying('Version 4.2 keeps order.'),
  },
  check(research) {
    const find = isFastMoving(research.framing?.level) ? unversionedOrUndated : unversioned;
    return matching(research, find, 'names no version', 'Give the version number, or the date.');
  },
};

const placeholder: ResearchRule = {
  id: 'placeholder',
  severity: 'error',
  why: 'A slot of the template was never filled.',
  example: { file: DRAFT_FILE, bad: saying('{{What the product does}}'), good: saying('It charges each order once.') },
  check: (research) => proseDocuments(research).flatMap(unfilledSlots),
};

export const wordingRules = [hedge, vagueVersion, placeholder];
