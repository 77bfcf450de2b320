import type { Passage } from '../../../markdown/query.ts';
import { clip, listOf, words } from '../../../markdown/words.ts';
import { conversionOf, conversionText } from '../conversion.ts';
import { runsOf } from '../documents/block/parts.ts';
import { plain, wordCount } from '../documents/block/spans.ts';
import type { Block } from '../documents/card.ts';
import { metadataLine } from '../documents/metadata.ts';
import { isWithin, TARGETS } from '../modes.ts';
import type { Supercard } from '../supercard.ts';
import { numeralsIn, type Support, sourcedIn, statedIn, unitAfter } from '../support.ts';
import { about, cardRule, saidIn } from './card-rule.ts';
import { BREAKDOWN_FILE, block, NAMES_REPORT, prose } from './examples.ts';

// If a fact is not in the report, it cannot reach a card.

const SHORTEST_QUOTATION = 4;
const ADD_IT = 'Correct it, or add it with its source through card_write_breakdown.';

const RESEARCH = {
  metadata: NAMES_REPORT,
  beside: {
    [BREAKDOWN_FILE]:
      '## Beat 2 — Evidence\n- [F1] A shed sheds 120 litres. [S1]\n- [F2] "Catch it where it falls." [S1]\n',
  },
};
const text = (body: string): string => prose(`**Sheds shed water.** ${body}`);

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
  why: 'Every number on a card is in its breakdown.',
  example: { ...RESEARCH, bad: text('One gives 150 litres.'), good: text('One gives 120 litres.') },
  check({ blocks, title }, supercard) {
    const support = supportFor(supercard);
    if (!support) return [];
    const { hasNumber, lacks } = support;
    const lacking = (words: string, isChart = false): string[] =>
      // "Step 3" counts the card's own list, and 0 and 100 are the ends of a chart's scale.
      numeralsIn(words.replace(/\b(step|part)s? \d+( (and|to|of) \d+)?/gi, ''))
        .filter((numeral) => !hasNumber(numeral) && !(isChart && /^(0|100)$/.test(String(numeral.amount))))
        .map((numeral) => `"${numeral.text}"`);
    const inTitle = lacking(title?.text ?? '').map((numeral) => ({
      line: title?.line ?? 1,
      message: `The title has ${numeral}, ${lacks}.`,
      fix: ADD_IT,
    }));
    const inBlocks = blocks.flatMap((one) => {
      const found = saidIn(one).flatMap(({ line, text }) =>
        lacking(text, one.type.plots !== undefined).map((numeral) => ({ line, numeral })),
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
  example: { ...RESEARCH, bad: text('One gives 120 gallons.'), good: text('One gives 120 liters.') },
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
    return blocks.flatMap((one) =>
      quotationsIn(one)
        .filter(({ text }) => !support.hasWords(text))
        .map(({ line, text }) => about(one, `quotes "${clip(text, 60)}", ${support.lacks}.`, ADD_IT, line)),
    );
  },
});

const factKnown = cardRule({
  id: 'card-fact-unknown',
  severity: 'error',
  why: 'A block draws only on facts that the breakdown has.',
  example: { ...RESEARCH, bad: text('[F9]'), good: text('[F1]') },
  check({ blocks }, { breakdown }) {
    const known = new Set(breakdown?.facts.map(({ id }) => id));
    return blocks.flatMap((one) => {
      const unknown = breakdown ? one.facts.filter((id) => !known.has(id)) : [];
      const says = `names ${listOf(unknown)}, which the breakdown lacks.`;
      return unknown.length > 0 ? [about(one, says, 'Use the [F#] marks of the breakdown.')] : [];
    });
  },
});

const factsNamed = cardRule({
  id: 'card-facts-unnamed',
  severity: 'warning',
  why: 'What a card kept is counted from the facts that its blocks name.',
  example: { ...RESEARCH, bad: text('[F1]') + text('They all do.'), good: text('[F1]') },
  check({ blocks }, { breakdown, isStarted }) {
    const silent = blocks.filter(({ facts, type }) => facts.length === 0 && type.role !== 'structure');
    const owes = isStarted || blocks.some(({ facts }) => facts.length > 0);
    if (!silent[0] || !owes || !breakdown?.facts.length) return [];
    const message = `No fact is named by block ${listOf(silent.map(({ number }) => String(number)))}.`;
    return [{ line: silent[0].line, message, fix: 'Add `<!-- facts: F1, F4 -->` under each block’s id line.' }];
  },
});

const factsKept = cardRule({
  id: 'card-facts-kept',
  severity: 'warning',
  why: 'Each mode keeps its share of the facts: a summary about a quarter, a briefing half, a deep-dive most.',
  example: { ...RESEARCH, metadata: { ...NAMES_REPORT, mode: 'briefing' }, bad: text('[F1, F2]'), good: text('[F1]') },
  check({ metadata }, supercard) {
    const { percent } = conversionOf(supercard);
    const band = supercard.mode && TARGETS[supercard.mode].facts;
    if (percent === undefined || !band || isWithin(percent, band)) return [];
    const fix = percent > band.most ? 'Cut harder.' : 'Admit more facts, in a further part if need be.';
    return [{ line: metadataLine(metadata, 'mode'), message: conversionText(supercard), fix }];
  },
});

export const factRules = [numbers, units, quotations, sourceKnown, factKnown, factsNamed, factsKept];
