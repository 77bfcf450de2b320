import { firstBy, grouped } from '../../../base/lists.ts';
import { once } from '../../../base/memo.ts';
import { listOf } from '../../../markdown/words.ts';
import { conversionOf, conversionText } from '../conversion.ts';
import { type BeatClaim, wordsOf } from '../documents/breakdown.ts';
import { metadataLine } from '../documents/metadata.ts';
import { isWithin, TARGETS } from '../modes.ts';
import { amountsIn, claimedNumerals, figuresIn, statedIn } from '../support.ts';
import { about, cardRule, saidIn } from './card-rule.ts';
import { aboutSheds, BREAKDOWN_FILE, NAMES_REPORT, RESEARCH } from './examples.ts';

// What a card kept of its breakdown is counted from the facts that its blocks name.

const factKnown = cardRule({
  id: 'card-fact-unknown',
  severity: 'error',
  why: 'A block draws only on facts that the breakdown has.',
  example: { ...RESEARCH, bad: aboutSheds('[F9]'), good: aboutSheds('[F1]') },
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
  example: { ...RESEARCH, bad: aboutSheds('[F1]') + aboutSheds('They all do.'), good: aboutSheds('[F1]') },
  check({ blocks }, { breakdown, isStarted }) {
    const silent = blocks.filter(({ facts, type }) => facts.length === 0 && type.role !== 'structure');
    const owes = isStarted || blocks.some(({ facts }) => facts.length > 0);
    if (!silent[0] || !owes || !breakdown?.facts.length) return [];
    const message = `No fact is named by block ${listOf(silent.map(({ number }) => String(number)))}.`;
    return [
      {
        line: silent[0].line,
        message,
        fix: 'Add `<!-- facts: F1, F4 -->` under each block’s id line. A takeaway names those that it sums up.',
      },
    ];
  },
});

const factDropped = cardRule({
  id: 'card-fact-miscounted',
  severity: 'warning',
  why: 'A fact whose number is on the card was kept. Unless a block names it, the derivation log says that it was dropped.',
  example: {
    ...RESEARCH,
    bad: aboutSheds('One gives 120 litres. [F2]'),
    good: aboutSheds('One gives 120 litres. [F1]'),
  },
  check({ blocks }, supercard) {
    const kept = new Set(conversionOf(supercard).kept);
    const facts = supercard.breakdown?.facts ?? [];
    const given = facts.flatMap((fact) =>
      [...new Set(amountsIn(wordsOf(fact)))].map((amount) => [amount, fact.id] as const),
    );
    const dropped = grouped(given);
    for (const [amount, id] of given) if (kept.has(id)) dropped.delete(amount);
    const naming = blocks.filter((one) => one.facts.length > 0);
    return naming.flatMap((one) => {
      const remarks = saidIn(one).flatMap(({ line, text }) =>
        claimedNumerals(text).flatMap((numeral) => {
          const giving = dropped.get(numeral.amount);
          if (!giving) return [];
          const says = `has "${numeral.text}" from ${listOf(giving, 3)}, which no block names.`;
          return [about(one, says, 'Add that fact to the block’s `<!-- facts: -->`.', line)];
        }),
      );
      return remarks.slice(0, 1);
    });
  },
});

const factDiffers = cardRule({
  id: 'card-fact-differs',
  severity: 'warning',
  why: 'When a fact is corrected, its old number can live on in the bank or the synthesis, and so on the card.',
  example: {
    ...RESEARCH,
    beside: {
      [BREAKDOWN_FILE]: `${RESEARCH.beside[BREAKDOWN_FILE]}## Executive synthesis\nIt sheds 150 litres. [S1]\n`,
    },
    bad: aboutSheds('One gives 150 litres. [F1]'),
    good: aboutSheds('One gives 120 litres. [F1]'),
  },
  check({ blocks }, { breakdown }) {
    if (!breakdown) return [];
    const facts = firstBy(breakdown.facts, ({ id }) => id);
    const inFacts = new Set(breakdown.facts.flatMap((fact) => amountsIn(wordsOf(fact))));
    const figuresOf = once((fact: BeatClaim) => figuresIn(wordsOf(fact)));
    return blocks.flatMap((one) => {
      // A number that the breakdown lacks altogether has a rule of its own.
      const [stray] = saidIn(one).flatMap(({ line, text }) =>
        figuresIn(text)
          .filter((numeral) => !inFacts.has(numeral.amount) && statedIn(breakdown).hasNumber(numeral, false))
          .map((numeral) => ({ line, text: numeral.text })),
      );
      if (!stray) return [];
      const shown = new Set(saidIn(one).flatMap(({ text }) => amountsIn(text)));
      const unused = one.facts
        .flatMap((id) => facts.get(id) ?? [])
        .find((fact) => figuresOf(fact).length > 0 && !figuresOf(fact).some(({ amount }) => shown.has(amount)));
      if (!unused) return [];
      const given = listOf(
        figuresOf(unused).map(({ text }) => `"${text}"`),
        3,
      );
      const says = `has "${stray.text}", which no fact gives. It names ${unused.id}, which has ${given}.`;
      return [about(one, says, 'Correct the block, and the old number wherever the breakdown repeats it.', stray.line)];
    });
  },
});

const factsKept = cardRule({
  id: 'card-facts-kept',
  severity: 'warning',
  why: 'Each mode keeps its share of the facts: a summary about a quarter, a briefing half, a deep-dive most.',
  example: {
    ...RESEARCH,
    metadata: { ...NAMES_REPORT, mode: 'briefing' },
    bad: aboutSheds('[F1, F2]'),
    good: aboutSheds('[F1]'),
  },
  check({ metadata }, supercard) {
    const { percent } = conversionOf(supercard);
    const band = supercard.mode && TARGETS[supercard.mode].facts;
    if (percent === undefined || !band || isWithin(percent, band)) return [];
    const fix = percent > band.most ? 'Cut harder.' : 'Admit more facts, in a further part if need be.';
    return [{ line: metadataLine(metadata, 'mode'), message: conversionText(supercard), fix }];
  },
});

export const conversionRules = [factKnown, factsNamed, factDropped, factDiffers, factsKept];
