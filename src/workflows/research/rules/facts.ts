import { flag } from '../../../engine/findings.ts';
import type { Fact } from '../documents/facts.ts';
import { sourcesOf } from '../documents/registries.ts';
import type { Source } from '../documents/sources.ts';
import { isAuthoritative } from '../support.ts';
import { FACTS_FILE, fact, type ResearchRule, SOURCES_FILE, source } from './examples.ts';

const correctFact = (what: string): string => `Send the fact again to research_add_facts, with its \`id\` and ${what}.`;

/** Why a fact cannot be High, if it cannot. A tier that the method does not know may or may not carry it. */
export function objectionToHigh({ inferred }: Pick<Fact, 'inferred'>, sources: Source[]): string | undefined {
  if (inferred) return 'it is an inference';
  if (sources.length === 0 || sources.some((one) => !one.limited && (isAuthoritative(one) || !one.tier)))
    return undefined;
  return 'none of its sources is a public L1 or L2 source';
}

export function needingScope(sources: Source[]): Source | undefined {
  return sources.find(({ match }) => match === 'partial' || match === 'reference');
}

export function statesScope(statement: string): boolean {
  return /\b(scope|appl(y|ies|icable)|limited to|reference only|only (for|in|to|covers))\b|\bonly\)/i.test(statement);
}

const factComplete: ResearchRule = {
  id: 'fact-complete',
  severity: 'error',
  why: 'A fact is a statement with a confidence. Without either, nothing can be concluded from it.',
  example: { file: FACTS_FILE, bad: fact({ Confidence: 'Quite sure' }), good: fact() },
  check: ({ facts }) =>
    facts.flatMap((one) => [
      ...(one.statement ? [] : [flag(one, `Fact #${one.id} has no statement.`, correctFact('its statement'))]),
      ...(one.confidence
        ? []
        : [flag(one, `Fact #${one.id} has no confidence of High, Medium or Low.`, correctFact('its confidence'))]),
    ]),
};

const factUnsourced: ResearchRule = {
  id: 'fact-unsourced',
  severity: 'warning',
  why: 'A fact that names no registered source supports no conclusion.',
  example: {
    file: FACTS_FILE,
    bad: fact({ Source: 'Common knowledge' }),
    good: fact(),
    beside: { [SOURCES_FILE]: source() },
  },
  check: (research) =>
    research.facts
      .filter((one) => one.sources.length === 0 && sourcesOf(research, one).length === 0)
      .map((one) => flag(one, `Fact #${one.id} cites no source of the registry.`, correctFact('its `sources`'))),
};

const factConfidence: ResearchRule = {
  id: 'fact-confidence',
  severity: 'error',
  why: 'High means that an official, public source says so in as many words.',
  example: {
    file: FACTS_FILE,
    bad: fact({ Confidence: 'High' }),
    good: fact({ Confidence: 'Low' }),
    beside: { [SOURCES_FILE]: source({ Tier: 'L4' }) },
  },
  check: (research) =>
    research.facts.flatMap((one) => {
      const objection = one.confidence === 'high' && objectionToHigh(one, sourcesOf(research, one));
      if (!objection) return [];
      const fix = correctFact('a lower confidence or a better source');
      return [flag(one, `Fact #${one.id} is rated High, but ${objection}.`, fix)];
    }),
};

const factScope: ResearchRule = {
  id: 'fact-scope',
  severity: 'error',
  why: 'A fact travels without its source. If that is about another group, the statement has to say so.',
  example: {
    file: FACTS_FILE,
    bad: fact(),
    good: fact({ Statement: 'A message is delivered at least once. (Scope: the hosted plan)' }),
    beside: { [SOURCES_FILE]: source({ 'Research Boundary Match': 'Partial overlap' }) },
  },
  check: (research) =>
    research.facts.flatMap((one) => {
      const partial = needingScope(sourcesOf(research, one));
      if (!partial || statesScope(one.statement)) return [];
      const message = `Fact #${one.id} does not state its scope, and Source #${partial.id} matches the boundary only in part.`;
      return [flag(one, message, correctFact('its `scope`'))];
    }),
};

const factLimited: ResearchRule = {
  id: 'fact-limited',
  severity: 'warning',
  why: 'A reader who cannot open the source has to learn that from the fact.',
  example: {
    file: FACTS_FILE,
    bad: fact(),
    good: fact({ Confidence: 'Medium [limited source]' }),
    beside: { [SOURCES_FILE]: source({ Link: 'A call with the vendor [limited source]' }) },
  },
  check: (research) =>
    research.facts.flatMap((one) => {
      const sources = sourcesOf(research, one);
      if (one.limited || sources.length === 0 || !sources.every(({ limited }) => limited)) return [];
      const message = `Fact #${one.id} has only limited sources, and is not marked so.`;
      return [flag(one, message, 'Add [limited source] to its confidence.')];
    }),
};

export const factRules = [factComplete, factUnsourced, factConfidence, factScope, factLimited];
