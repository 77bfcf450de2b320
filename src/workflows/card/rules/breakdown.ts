import { firstBy } from '../../../base/lists.ts';
import { flag, type RuleDescription } from '../../../engine/findings.ts';
import { findSection } from '../../../markdown/query.ts';
import { clip, count, isBlank, listOf } from '../../../markdown/words.ts';
import { grid, sections } from '../../shared/examples.ts';
import { missingSections, unfilledSlots } from '../../shared/sections.ts';
import type { Breakdown } from '../documents/breakdown.ts';
import { beatSection, PARTS } from '../documents/breakdown-parts.ts';
import { breakdownId, ERA } from '../layout.ts';
import { ALL_BEATS } from '../modes.ts';
import type { Remark } from './card-rule.ts';
import { ANY_TEXT, breaches, DATE, EMPTY_OK } from './contract.ts';
import { BREAKDOWN_FILE, CARD_FILE, type CardRule, frontMatter, NAMES_REPORT } from './examples.ts';

/** It needs no card, so `check` applies it to every breakdown of the store. */
export interface BreakdownRule extends CardRule {
  inspect(breakdown: Breakdown): ReturnType<CardRule['check']>;
}

interface Definition extends Omit<RuleDescription, 'example'> {
  example: { bad: string; good: string };
  check(breakdown: Breakdown): Remark[];
}

function breakdownRule({ example, check, ...rule }: Definition): BreakdownRule {
  const inspect: BreakdownRule['inspect'] = (breakdown) =>
    check(breakdown).map(({ line, message, fix }) => flag({ file: breakdown.document.path, line }, message, fix));
  return {
    ...rule,
    example: { ...example, file: BREAKDOWN_FILE, beside: { [CARD_FILE]: frontMatter(NAMES_REPORT) } },
    inspect,
    check: ({ breakdown }) => (breakdown ? inspect(breakdown) : []),
  };
}

const TOOL = 'card_write_breakdown';
const WRITTEN = [
  PARTS.brief,
  PARTS.log,
  PARTS.synthesis,
  ...ALL_BEATS.map(beatSection),
  PARTS.sources,
  PARTS.contested,
  PARTS.open_questions,
  PARTS.assessment,
];
/** These may have nothing to hold. */
const BANKS = [PARTS.quotes, PARTS.numbers];

const register = (...rows: string[]): string =>
  sections({ 'Source register': grid('key | source | reliability', ...rows) });
const evidence = (...bullets: string[]): string =>
  sections({ 'Beat 2 — Evidence': bullets.map((bullet) => `- ${bullet}`).join('\n') }) +
  register('S1 | A log book | low');
const metadata = (confidence: string): string =>
  frontMatter({
    id: 'BREAKDOWN-rain',
    type: 'breakdown',
    topic: 'Rain',
    slug: 'rain',
    era: ERA,
    owner: 'editor',
    created: '2026-06-01',
    updated: '2026-06-01',
    status: 'active',
    modes_derived: '',
    derived_cards: '',
    source_count: '0',
    confidence,
  });

const contract = breakdownRule({
  id: 'breakdown-metadata',
  severity: 'error',
  why: 'A breakdown’s metadata is the root of every card’s genealogy.',
  example: { bad: metadata('sure'), good: metadata('mixed') },
  check: ({ metadata, slug }) =>
    breaches(
      metadata,
      {
        id: [breakdownId(slug)],
        type: ['breakdown'],
        topic: ANY_TEXT,
        slug: [slug],
        era: [ERA],
        owner: ANY_TEXT,
        created: DATE,
        updated: DATE,
        // The registry's own legend adds `archived` to the three of the contract.
        status: ['active', 'extending', 'superseded', 'archived'],
        modes_derived: EMPTY_OK,
        derived_cards: EMPTY_OK,
        source_count: { form: /^\d+$/, described: 'a whole number' },
        confidence: ['high', 'mixed', 'low'],
      },
      `${TOOL}, which fills it in`,
    ),
});

const complete = breakdownRule({
  id: 'breakdown-complete',
  severity: 'error',
  why: 'A breakdown has its brief, its log, its synthesis, all seven beats and the whole apparatus.',
  example: {
    bad: sections({ [PARTS.brief.title]: '…' }),
    good: sections(Object.fromEntries([...WRITTEN, ...BANKS].map(({ title }) => [title, '…']))),
  },
  check({ document }) {
    const lacking = [
      ...WRITTEN.filter((name) => missingSections(document, [name], '').length > 0),
      ...BANKS.filter(({ spellings }) => !findSection(document, spellings)),
    ];
    const line = lacking.map(({ spellings }) => findSection(document, spellings)?.line).find(Boolean) ?? 1;
    const message = `Missing or empty: ${lacking.map(({ title }) => title).join('; ')}.`;
    const fix = `Write them with ${TOOL}. "None found." is an answer for contested claims and open questions.`;
    return [...(lacking.length > 0 ? [{ line, message, fix }] : []), ...unfilledSlots(document)];
  },
});

const sourcesRated = breakdownRule({
  id: 'breakdown-source-rated',
  severity: 'error',
  why: 'Each source has a key of its own, says what it is, and is rated for reliability.',
  example: { bad: register('S1 | A log book | good'), good: register('S1 | A log book | medium') },
  check({ sources }) {
    const first = firstBy(sources, ({ key }) => key);
    return sources.flatMap(({ key, line, text, reliability }): Remark[] => {
      if (!/^S\d+$/.test(key))
        return [{ line, message: `"${clip(key, 20)}" is no source key.`, fix: 'Write S and a number.' }];
      if (first.get(key)?.line !== line)
        return [{ line, message: `${key} is in the register twice.`, fix: 'Give this one a new key.' }];
      if (isBlank(text)) return [{ line, message: `${key} names no source.`, fix: 'Give its author, title and year.' }];
      return reliability ? [] : [{ line, message: `${key} is not rated.`, fix: 'Rate it high, medium or low.' }];
    });
  },
});

const citationsResolve = breakdownRule({
  id: 'breakdown-citation',
  severity: 'error',
  why: 'Every [S#] is in the source register.',
  example: { bad: evidence('Roofs shed rain. [S2]'), good: evidence('Roofs shed rain. [S1]') },
  check({ citations, sources }) {
    const known = new Set(sources.map(({ key }) => key));
    return citations
      .filter(({ text }) => !known.has(text))
      .map(({ line, text }) => ({
        line,
        message: `${text} is not in the source register.`,
        fix: 'Add it, or correct the key.',
      }));
  },
});

const factsSourced = breakdownRule({
  id: 'breakdown-fact-sourced',
  severity: 'error',
  why: 'Each fact has an id of its own, and a source.',
  example: { bad: evidence('[F1] Roofs shed rain.'), good: evidence('[F1] Roofs shed rain. [S1, low]') },
  check({ facts }) {
    const first = firstBy(facts, ({ id }) => id);
    return facts.flatMap(({ id, line, sources }): Remark[] => {
      if (first.get(id)?.line !== line)
        return [{ line, message: `${id} marks two facts.`, fix: `Remove this mark: ${TOOL} gives a new one.` }];
      return sources.length > 0
        ? []
        : [{ line, message: `${id} cites no source.`, fix: 'Add its [S#], or remove the claim.' }];
    });
  },
});

const claimsCited = breakdownRule({
  id: 'breakdown-claim-uncited',
  severity: 'warning',
  why: 'A claim without a source gets no [F#], so no card can draw on it. The hook and the close may hold bare framings.',
  example: { bad: evidence('Roofs shed rain.'), good: evidence('Roofs shed rain. [S1]') },
  check({ claims }) {
    const bare = claims.filter(
      ({ beat, depth, id, sources, text }) =>
        beat > 1 && beat < 7 && depth === 1 && !id && sources.length === 0 && !text.endsWith(':'),
    );
    const message = `${count(bare.length, 'claim cites', 'claims cite')} no source: line ${listOf(bare.map(({ line }) => String(line)))}.`;
    return bare[0]
      ? [{ line: bare[0].line, message, fix: 'Add an [S#] to each, or move it to the open questions.' }]
      : [];
  },
});

const confidence = breakdownRule({
  id: 'breakdown-confidence',
  severity: 'warning',
  why: 'A fact is no surer than its best source. One whose citation names no confidence counts as high.',
  example: { bad: evidence('[F1] Roofs shed rain. [S1]'), good: evidence('[F1] Roofs shed rain. [S1, low]') },
  check({ facts, sources }) {
    const weak = new Set(sources.filter(({ reliability }) => reliability === 'low').map(({ key }) => key));
    return facts
      .filter(
        (fact) => fact.confidence === 'high' && fact.sources.length > 0 && fact.sources.every((key) => weak.has(key)),
      )
      .map(({ id, line }) => ({
        line,
        message: `${id} has high confidence, and only sources of low reliability.`,
        fix: `Send it again to ${TOOL} with \`id\`: "${id}", and a lower confidence or a better source.`,
      }));
  },
});

const banked = (...values: string[]): string =>
  `## Numbers & data bank\n| value | units | what it measures |\n|---|---|---|\n${values.map((value) => `| ${value} | litres | A shed’s yield |\n`).join('')}`;

const numbersAgree = breakdownRule({
  id: 'breakdown-numbers-disagree',
  severity: 'warning',
  why: 'A card may use any number of the bank, so one that was corrected has to go.',
  example: { bad: banked('120', '150'), good: banked('150') },
  check({ numbers }) {
    const keyOf = ({ subject, sources }: (typeof numbers)[number]): string => `${subject}|${sources}`;
    const first = firstBy(numbers, keyOf);
    return numbers.flatMap((number) => {
      const other = first.get(keyOf(number));
      if (!other || other.value === number.value) return [];
      const message = `"${clip(number.text, 80)}" is ${clip(other.value, 30)} in line ${other.line}, from the same source.`;
      const fix = `Send the right one to ${TOOL} with the wrong value in \`replaces\`, or tell them apart in \`population\`.`;
      return [{ line: number.line, message, fix }];
    });
  },
});

export const breakdownRules = [
  contract,
  complete,
  sourcesRated,
  citationsResolve,
  factsSourced,
  claimsCited,
  confidence,
  numbersAgree,
];
