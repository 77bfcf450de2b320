import type { Passage } from '../../../markdown/query.ts';
import { clip, listOf, words } from '../../../markdown/words.ts';
import { inDigits, MAX_CARD_QUOTATIONS } from '../../../workspace/limits.ts';
import { runsOf } from '../documents/block/parts.ts';
import { plain, wordCount } from '../documents/block/spans.ts';
import type { Block } from '../documents/card.ts';
import type { Supercard } from '../supercard.ts';
import {
  claimedNumerals,
  numeralsIn,
  piecesOf,
  type Support,
  sourcedIn,
  statedIn,
  tellsOfFall,
  unitAfter,
} from '../support.ts';
import { about, cardRule, saidIn } from './card-rule.ts';
import { aboutSheds, BREAKDOWN_FILE, block, NAMES_REPORT, RESEARCH } from './examples.ts';

// If a fact is not in the report, it cannot reach a card.

const SHORTEST_QUOTATION = 4;
const ADD_IT = 'Correct it, or add it with its source through card_write_breakdown.';

/** A card that was begun here may not rest on an uncited claim. */
function supportFor({ breakdown, isStarted }: Supercard): (Support & { lacks: string }) | undefined {
  if (!breakdown) return undefined;
  return isStarted
    ? { ...sourcedIn(breakdown), lacks: 'which the breakdown has no source for' }
    : { ...statedIn(breakdown), lacks: 'which the breakdown lacks' };
}

const numbers = cardRule({
  id: 'card-number-unsupported',
  severity: 'error',
  why: 'Every number on a card is in its breakdown, with its sign.',
  example: { ...RESEARCH, bad: aboutSheds('One gives 150 litres.'), good: aboutSheds('One gives 120 litres.') },
  check({ blocks, title }, supercard) {
    const support = supportFor(supercard);
    if (!support) return [];
    const { hasNumber, lacks } = support;
    const lacking = (words: string, mayBeFall: boolean, isChart = false): string[] =>
      // 0 and 100 are the ends of a chart's scale.
      claimedNumerals(words)
        .filter((numeral) => !hasNumber(numeral, mayBeFall) && !(isChart && /^(0|100)$/.test(String(numeral.amount))))
        .map((numeral) => `"${numeral.text}"`);
    const inTitle = lacking(title?.text ?? '', tellsOfFall(title?.text ?? '')).map((numeral) => ({
      line: title?.line ?? 1,
      message: `The title has ${numeral}, ${lacks}.`,
      fix: ADD_IT,
    }));
    const inBlocks = blocks.flatMap((one) => {
      // A table's heading, or a figure's caption, may say which way its numbers go.
      const mayBeFall = saidIn(one).some(({ text }) => tellsOfFall(text));
      const found = saidIn(one).flatMap(({ line, text }) =>
        lacking(text, mayBeFall, one.type.plots !== undefined).map((numeral) => ({ line, numeral })),
      );
      const listed = listOf([...new Set(found.map(({ numeral }) => numeral))], 5);
      return found[0] ? [about(one, `has ${listed}, ${lacks}.`, ADD_IT, found[0].line)] : [];
    });
    return [...inTitle, ...inBlocks];
  },
});

const units = cardRule({
  id: 'card-unit-differs',
  severity: 'warning',
  why: 'A number keeps the unit of measure that its breakdown gives it.',
  example: { ...RESEARCH, bad: aboutSheds('One gives 120 gallons.'), good: aboutSheds('One gives 120 liters.') },
  check({ blocks }, supercard) {
    const support = supportFor(supercard);
    if (!support) return [];
    return blocks.flatMap((one) =>
      saidIn(one).flatMap(({ line, text }) =>
        numeralsIn(text).flatMap((numeral) => {
          const others = support.otherUnits(numeral).map((unit) => `"${numeral.text} ${unit}"`);
          if (others.length === 0) return [];
          const says = `has "${numeral.text} ${unitAfter(numeral)}", where the breakdown has ${listOf(others)}.`;
          return [about(one, says, ADD_IT, line)];
        }),
      ),
    );
  },
});

/** Without short words and plurals, since a card lists its sources more briefly than the register does. */
const tellingWords = (text: string): string[] =>
  words(text)
    .filter((word) => word.length > 3)
    .map((word) => word.replace(/s$/, ''));

const sourceKnown = cardRule({
  id: 'card-source-unregistered',
  severity: 'warning',
  why: 'A card lists only sources that are in its breakdown’s register.',
  example: {
    metadata: NAMES_REPORT,
    beside: { [BREAKDOWN_FILE]: '## Source register\n| key | source |\n|---|---|\n| S1 | The roof manual, 2020 |\n' },
    bad: '## Sources\n\n- A history of barrels, 1973\n',
    good: '## Sources\n\n- Roof manual\n',
  },
  check({ sections }, { breakdown, cited }) {
    if (!breakdown?.sources.length) return [];
    const entries = [...breakdown.sources.map(({ text }) => text), ...cited.flatMap(({ links }) => links)];
    const registered = new Set(entries.flatMap(tellingWords));
    return sections
      .filter(({ type }) => type.id === 'footnote-source')
      .flatMap(({ parts }) => runsOf(parts.filter(({ kind }) => kind === 'list')))
      .flatMap(({ line, spans }) => {
        const entry = plain(spans);
        const own = tellingWords(entry);
        // A template's slot has a rule of its own.
        if (entry.includes('{{') || 2 * own.filter((word) => registered.has(word)).length >= own.length) return [];
        const message = `The source "${clip(entry, 60)}" is not in the breakdown’s register.`;
        return [
          { line, message, fix: 'Name it as the register does, cut it, or add it through card_write_breakdown.' },
        ];
      });
  },
});

function quotationsIn(one: Block): Passage[] {
  const marked = (text: string): string[] =>
    [...text.matchAll(/["“„«]([^"“”„«»]+)["”“»]/g)].map(([, words = '']) => words);
  const inText = saidIn(one).flatMap(({ line, text }) => marked(text).map((words) => ({ line, text: words })));
  if (!one.type.needs.includes('quote')) return inText.filter(({ text }) => wordCount(text) >= SHORTEST_QUOTATION);
  // What a quotation block sets off is a quotation, with or without marks.
  return one.quotes.flatMap(({ line, text }) =>
    (/^["“„«]/.test(text) ? marked(text) : [text]).map((words) => ({ line, text: words })),
  );
}

const quotations = cardRule({
  id: 'card-quote-unsupported',
  severity: 'error',
  why: 'A quotation is word for word, and its words are in the breakdown.',
  example: {
    ...RESEARCH,
    bad: block('quote-as-evidence', '> "Catch it wherever it lands."'),
    good: block('quote-as-evidence', '> "Catch it where it falls."'),
  },
  check({ blocks }, supercard) {
    const support = supportFor(supercard);
    if (!support) return [];
    const quoted = blocks.flatMap((one) => quotationsIn(one).map((quotation) => ({ ...quotation, one })));
    const excess = quoted.flatMap((quotation) => piecesOf(quotation.text).map(() => quotation))[MAX_CARD_QUOTATIONS];
    if (excess) {
      const message = `The card has more than ${inDigits(MAX_CARD_QUOTATIONS)} quotations, so none was checked.`;
      return [{ line: excess.line, message, fix: 'Cut some, or split the card.' }];
    }
    return quoted
      .filter(({ text }) => !support.hasWords(text))
      .map(({ one, line, text }) => about(one, `quotes "${clip(text, 60)}", ${support.lacks}.`, ADD_IT, line));
  },
});

export const factRules = [numbers, units, quotations, sourceKnown];
