import { applying, firstBy } from '../../../base/lists.ts';
import { flag } from '../../../engine/findings.ts';
import { clip, listOf } from '../../../markdown/words.ts';
import { linkKey } from '../../evidence/links.ts';
import { sections } from '../../shared/examples.ts';
import { answeredBy } from '../documents/framing.ts';
import { isEvidence, sourcesInUse } from '../support.ts';
import { BOUNDED, FRAMING_FILE, type ResearchRule, SOURCES_FILE, source } from './examples.ts';

export const correctSource = (what: string): string =>
  `Send the source again to research_add_sources, with its \`id\` and ${what}.`;

const MATCHING = { 'Target Audience': 'Shops in the EU', 'Research Boundary Match': 'Full match' };

const sourceVerifiable: ResearchRule = {
  id: 'source-verifiable',
  severity: 'warning',
  why: 'The reader has to be able to open what is cited, or be told that they cannot.',
  example: {
    file: SOURCES_FILE,
    bad: source({ Link: '`notes/call.md`' }),
    good: source({ Link: 'A call with the vendor [limited source]' }),
  },
  check: ({ sources, missingFiles }) =>
    sources.flatMap((one) => {
      if (one.limited) return [];
      const fix = 'Give an address or a file that exists, or mark the source [limited source].';
      if (one.links.length === 0) return [flag(one, `Source #${one.id} has no link.`, fix)];
      const missing = one.links.filter((link) => missingFiles.has(link));
      return missing.length > 0
        ? [flag(one, `Source #${one.id} names ${listOf(missing)}, which the project does not hold.`, fix)]
        : [];
    }),
};

const sourceRepeated: ResearchRule = {
  id: 'source-repeated',
  severity: 'warning',
  why: 'One page under two numbers looks like two confirmations.',
  example: {
    file: SOURCES_FILE,
    bad: source() + source({}, 2),
    good: source() + source({ Link: 'https://broker.example/faq' }, 2),
  },
  check({ sources }) {
    const keyOf = ({ file, links }: { file: string; links: string[] }): string =>
      JSON.stringify([file, ...links.map(linkKey)]);
    const first = firstBy(sources, keyOf);
    return sources.flatMap((one) => {
      const earlier = first.get(keyOf(one));
      if (!earlier || earlier.id === one.id || one.links.length === 0) return [];
      const fix = `Cite #${earlier.id}, and remove this entry.`;
      return [flag(one, `Source #${one.id} has the link of Source #${earlier.id}.`, fix)];
    });
  },
};

const sourceTier: ResearchRule = {
  id: 'source-tier',
  severity: 'warning',
  why: 'A source without one of the four tiers cannot count as authoritative.',
  example: { file: SOURCES_FILE, bad: source({ Tier: 'Official' }), good: source() },
  check: ({ sources }) =>
    sources
      .filter(({ tier }) => !tier)
      .map((one) => {
        const written = one.card.fields.tier?.text;
        const fault = written ? `the tier "${clip(written, 30)}", which is none of L1 to L4` : 'no tier';
        return flag(one, `Source #${one.id} has ${fault}.`, correctSource('its tier'));
      }),
};

const sourceAudience: ResearchRule = {
  id: 'source-audience',
  severity: 'error',
  why: 'Whom a source is about has to be checked against the boundary before it is used.',
  example: { file: SOURCES_FILE, bad: source(), good: source(MATCHING), beside: { [FRAMING_FILE]: BOUNDED } },
  check: (research) =>
    (research.framing?.unbounded.length === 0 ? sourcesInUse(research) : []).flatMap((one) => {
      const missing = applying(!one.audience && 'target audience', !one.match && 'boundary match');
      return missing.length > 0
        ? [flag(one, `Source #${one.id} has no ${missing.join(' and no ')}.`, correctSource('`audience` and `match`'))]
        : [];
    }),
};

const sourceOutsideBoundary: ResearchRule = {
  id: 'source-outside-boundary',
  severity: 'error',
  why: 'A source about another group misleads every reader who assumes that it is about theirs.',
  example: {
    file: SOURCES_FILE,
    bad: source({ ...MATCHING, 'Research Boundary Match': 'No match' }),
    good: source(MATCHING),
  },
  check: ({ sources }) =>
    sources
      .filter(({ match }) => match === 'none')
      .map((one) =>
        flag(
          one,
          `Source #${one.id} lies outside the research boundary.`,
          'Remove it, or mark it "Reference only" if it serves as an analogy.',
        ),
      ),
};

const questionHasSource: ResearchRule = {
  id: 'question-has-source',
  severity: 'error',
  step: 'sources',
  why: 'A sub-question without a source is answered from memory, or not at all.',
  example: {
    file: SOURCES_FILE,
    bad: source({ 'Related Sub-question': 'Q1' }),
    good: source({ 'Related Sub-question': 'Q1, Q2' }),
    beside: { [FRAMING_FILE]: sections({ 'Sub-questions': '- Q1: How do others do it?\n- Q2: What does it cost?' }) },
  },
  check(research) {
    const { framing, sources, inherited, framework, draft } = research;
    // A finished registry without that field says nothing either way.
    if (inherited && (framework ?? draft) && sources.every(({ questions }) => !questions)) return [];
    const isAnswered = answeredBy(sources.filter((one) => isEvidence(research, one)));
    return (framing?.subQuestions ?? [])
      .filter((question) => !isAnswered(question))
      .map((question) =>
        flag(
          question,
          `No current source answers Q${question.number}: ${clip(question.text, 60)}`,
          `Add a source, or send a known one again, with ${question.number} in \`questions\`.`,
        ),
      );
  },
};

export const sourceRules = [
  sourceVerifiable,
  sourceRepeated,
  sourceTier,
  sourceAudience,
  sourceOutsideBoundary,
  questionHasSource,
];
