import { type Flag, flag } from '../../../engine/findings.ts';
import { once } from '../../../engine/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import { passages } from '../../../markdown/query.ts';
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

/** Where the research asserts things. Code is left out: it is quoted, not claimed. */
const claims = once(({ draft, reasoning, facts }: Research): Claim[] =>
  [
    ...facts.map(({ file, line, statement }) => ({ file, line, text: statement })),
    ...(reasoning ? claimsIn(reasoning.document) : []),
    ...(draft?.authored.map(({ line, text }) => ({ file: draft.document.path, line, text })) ?? []),
  ].map(({ file, line, text }) => ({ file, line, text: text.replace(/`[^`]*`/g, '') })),
);

function matching(all: Claim[], pattern: RegExp, fault: string, fix: string): Flag[] {
  return all.flatMap((claim) => {
    const words = pattern.exec(claim.text)?.[0];
    return words ? [flag(claim, `"${words}" ${fault}.`, fix)] : [];
  });
}

const HEDGE = /\b(possibly|probably|perhaps|maybe|presumably|arguably|apparently|seems to|most likely)\b/i;
const OWNED_DOUBT =
  /\b(uncertain|unverified|unconfirmed|inferred|assum|confidence|not (been )?(verified|measured|tested))|⚠|❓/i;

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
      claims(research).filter(({ text }) => HEDGE.test(text) && !OWNED_DOUBT.test(text)),
      HEDGE,
      'hedges without saying what is uncertain',
      'State it plainly, or add "(unverified: …)" with the reason.',
    ),
};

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
    const version = String.raw`(latest|newest|current|most recent) (stable )?(version|release)s?(?![ ,(:]+(is )?v?\d)`;
    const pattern = new RegExp(
      String.raw`\b(${version}${isFastMoving(research.framing?.level) ? '|currently' : ''})\b`,
      'i',
    );
    return matching(claims(research), pattern, 'names no version', 'Give the version number, or the date.');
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
