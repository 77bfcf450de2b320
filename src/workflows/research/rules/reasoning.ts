import { type Flag, flag } from '../../../engine/findings.ts';
import { grid, sections } from '../../shared/examples.ts';
import { amongDimensions } from '../documents/framework.ts';
import type { Conclusion } from '../documents/reasoning.ts';
import type { Source } from '../documents/sources.ts';
import type { Research } from '../research.ts';
import {
  citeFacts,
  factsNumbered,
  isAuthoritative,
  isLimited,
  outdatedAmong,
  publisherOf,
  supportOf,
} from '../support.ts';
import { isFastMoving } from '../timeliness.ts';
import {
  conclusion,
  FACTS_FILE,
  FRAMEWORK_FILE,
  fact,
  framedAs,
  REASONING_FILE,
  type ResearchRule,
  SOURCES_FILE,
  source,
} from './examples.ts';

const CONCLUDED = { [FACTS_FILE]: fact(), [REASONING_FILE]: conclusion() };
const TWICE_CITED = { ...CONCLUDED, [FACTS_FILE]: fact({ Source: '#1, #2' }) };
const ELSEWHERE = { Link: 'https://broker.example/faq' };
const MORE_FACTS = 'Add such a fact, and cite it in research_reason.';

/** Flags each conclusion whose facts exist and whose support has a fault. */
function judgeSupport(
  research: Research,
  fault: (support: Source[], one: Conclusion) => string | false,
  fix: string,
): Flag[] {
  return (research.reasoning?.conclusions ?? []).flatMap((one) => {
    const facts = factsNumbered(research, one.facts);
    const found = facts.length > 0 && fault(supportOf(research, facts), one);
    return found ? [flag(one, `The conclusion on "${one.dimension}" ${found}.`, fix)] : [];
  });
}

const conclusionComplete: ResearchRule = {
  id: 'conclusion-complete',
  severity: 'error',
  why: 'The chain from fact through comparison to conclusion is what lets a reader check the reasoning.',
  example: { file: REASONING_FILE, bad: conclusion('Everyone knows that queues retry.'), good: conclusion() },
  check({ reasoning }) {
    const fix = 'Send the whole conclusion to research_reason.';
    if (reasoning?.conclusions.length === 0)
      return [flag({ file: reasoning.document.path, line: 1 }, 'The reasoning chain has no conclusion.', fix)];
    return (reasoning?.conclusions ?? []).flatMap((one) => {
      const parts = {
        'cited fact': one.facts.length > 0,
        comparison: one.comparison,
        conclusion: one.text,
        confidence: one.confidence,
      };
      const missing = Object.entries(parts).flatMap(([name, present]) => (present ? [] : [name]));
      return missing.length > 0
        ? [flag(one, `The reasoning on "${one.dimension}" has no ${missing.join(', no ')}.`, fix)]
        : [];
    });
  },
};

const dimensionConcluded: ResearchRule = {
  id: 'dimension-concluded',
  severity: 'error',
  step: 'reason',
  why: 'A dimension that was compared and never concluded on has no effect on the draft.',
  example: {
    file: FRAMEWORK_FILE,
    bad: sections({
      'Initial Population': grid('Dimension | Queue | Facts', 'Delivery | Retries | #1', 'Cost | Low | #1'),
    }),
    good: sections({ 'Initial Population': grid('Dimension | Queue | Facts', 'Delivery | Retries | #1') }),
    beside: CONCLUDED,
  },
  // An older chain may name its dimensions in other words than its framework does.
  check({ framework, reasoning, inherited }) {
    const isConcluded = amongDimensions(reasoning?.conclusions.map(({ dimension }) => dimension) ?? []);
    return (framework && !inherited ? framework.dimensions : [])
      .filter(({ name }) => !isConcluded(name))
      .map((one) =>
        flag(one, `The dimension "${one.name}" has no conclusion.`, 'Send one to research_reason, under this name.'),
      );
  },
};

const conclusionAuthority: ResearchRule = {
  id: 'conclusion-authority',
  severity: 'error',
  why: 'Media and forums may add to a conclusion. They may not carry it.',
  example: { file: SOURCES_FILE, bad: source({ Tier: 'L3' }), good: source({ Tier: 'L2' }), beside: CONCLUDED },
  check: (research) =>
    judgeSupport(
      research,
      (support) => !support.some(isAuthoritative) && 'reaches no current L1 or L2 source',
      MORE_FACTS,
    ),
};

const conclusionOutdated: ResearchRule = {
  id: 'conclusion-outdated',
  severity: 'error',
  why: 'An outdated source is no evidence.',
  example: {
    file: SOURCES_FILE,
    bad: source({ 'Publication Date': '2025-03-01' }),
    good: source({ 'Publication Date': '2025-09-01' }),
    beside: { ...CONCLUDED, ...framedAs('High') },
  },
  check: (research) =>
    judgeSupport(
      research,
      (_, one) => {
        const outdated = outdatedAmong(research, one.facts);
        return outdated.length > 0 && `cites ${citeFacts(outdated)}, whose sources are all outdated`;
      },
      'Give the fact a current source, or reason without it.',
    ),
};

const conclusionLimited: ResearchRule = {
  id: 'conclusion-limited',
  severity: 'error',
  why: 'What the reader cannot verify may never be the only support.',
  example: {
    file: SOURCES_FILE,
    bad: source({ Link: 'https://queue.example/portal [login required]' }),
    good: source(),
    beside: CONCLUDED,
  },
  check: (research) =>
    judgeSupport(
      research,
      (support, one) =>
        support.length > 0 &&
        (support.every((cited) => isLimited(research, cited)) ||
          factsNumbered(research, one.facts).every(({ limited }) => limited)) &&
        'rests only on limited sources',
      'Add a fact from a public source, and cite it in research_reason.',
    ),
};

function publishersBehind(research: Research, { facts }: Conclusion): number {
  const firm = factsNumbered(research, facts).filter(({ confidence }) => confidence !== 'low');
  return new Set(supportOf(research, firm).map(publisherOf)).size;
}

const isExcused = ({ framing, isLenient }: Research): boolean => isLenient && framing?.level === 'high';

function crossValidation(id: string, level: 'critical' | 'high'): ResearchRule {
  return {
    id,
    severity: 'error',
    onlyWarns: isExcused,
    why: `At the ${level} novelty level, one publisher’s word may be out of date already. Pages of one site, or of one GitHub account, count as one.`,
    example: {
      file: SOURCES_FILE,
      bad: source() + source({ Link: 'https://blog.queue.example/4-2' }, 2),
      good: source() + source(ELSEWHERE, 2),
      beside: { ...TWICE_CITED, ...framedAs(level) },
    },
    check: (research) =>
      research.framing?.level === level
        ? judgeSupport(
            research,
            (_, one) => publishersBehind(research, one) < 2 && 'lacks two independent, current sources',
            'Cite a fact from another publisher that confirms it. One site is one publisher, and low confidence does not count.',
          )
        : [],
  };
}

const conclusionVersion: ResearchRule = {
  id: 'conclusion-version',
  severity: 'error',
  onlyWarns: isExcused,
  why: 'At the critical and high novelty levels, a conclusion has to say which version it is about.',
  example: {
    file: SOURCES_FILE,
    bad: source({ 'Version Info': 'latest' }),
    good: source({ 'Version Info': 'Queue 4.2' }),
    beside: { ...CONCLUDED, ...framedAs('High') },
  },
  check: (research) =>
    isFastMoving(research.framing?.level)
      ? judgeSupport(
          research,
          (support) =>
            !support.some(({ version }) => /\d/.test(version ?? '')) && 'has no source with a version number',
          'Send its sources again to research_add_sources, with `version`. For a service without releases, give the date of the state described.',
        )
      : [],
};

const conclusionConfidence: ResearchRule = {
  id: 'conclusion-confidence',
  severity: 'warning',
  why: 'A conclusion is seldom surer than the surest of its facts.',
  example: {
    file: REASONING_FILE,
    bad: conclusion('Fact #1', 'High'),
    good: conclusion(),
    beside: { [FACTS_FILE]: fact() },
  },
  check: (research) =>
    judgeSupport(
      research,
      (_, one) =>
        one.confidence === 'high' &&
        !factsNumbered(research, one.facts).some(({ confidence }) => confidence === 'high') &&
        'is rated High, and none of its facts is',
      'Lower its confidence, or cite a fact that is High.',
    ),
};

export const reasoningRules = [
  conclusionComplete,
  dimensionConcluded,
  conclusionAuthority,
  conclusionOutdated,
  conclusionLimited,
  crossValidation('conclusion-two-sources', 'critical'),
  crossValidation('conclusion-one-source', 'high'),
  conclusionVersion,
  conclusionConfidence,
];
