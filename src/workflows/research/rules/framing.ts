import { applying } from '../../../base/lists.ts';
import { listOf } from '../../../markdown/words.ts';
import { sections } from '../../shared/examples.ts';
import { inSection, missingSections } from '../../shared/sections.ts';
import { FRAMING } from '../documents/framing.ts';
import { isFastMoving, triggerWords } from '../timeliness.ts';
import { BOUNDED, FRAMING_FILE, type ResearchRule } from './examples.ts';

const pass = (argument: string): string => `Pass \`${argument}\` to research_frame_question.`;
const QUESTION = { 'Original Question': 'How do we charge each order once?' };

const framingComplete: ResearchRule = {
  id: 'framing-complete',
  severity: 'error',
  why: 'The question’s type picks the framework, and its sub-questions decide what is searched for.',
  example: {
    file: FRAMING_FILE,
    bad: sections(QUESTION),
    good: sections({ ...QUESTION, 'Question Type': 'Decision Support', 'Sub-questions': '- Q1: How do others do it?' }),
  },
  check({ framing }) {
    if (!framing) return [];
    const { document, question, types, subQuestions } = framing;
    return applying(
      !question && inSection(document, FRAMING.question, 'The original question is not stated.', pass('question')),
      types.length === 0 &&
        inSection(document, FRAMING.type, 'The question has none of the five types.', pass('types')),
      subQuestions.length === 0 &&
        inSection(document, FRAMING.subQuestions, 'There are no sub-questions.', pass('sub_questions')),
    );
  },
};

const framingContext: ResearchRule = {
  id: 'framing-context',
  severity: 'warning',
  why: 'A question that is framed without the problem files is researched in general, and not for this project.',
  example: {
    file: FRAMING_FILE,
    bad: sections(QUESTION),
    good: sections({ ...QUESTION, 'Problem Context': 'A small shop with one server.' }),
  },
  check: ({ framing, inherited }) =>
    inherited ? [] : missingSections(framing?.document, [FRAMING.context], 'as `context` in research_frame_question'),
};

const boundaryDefined: ResearchRule = {
  id: 'boundary-defined',
  severity: 'error',
  why: 'Without a boundary, a source about other people, places or years passes for evidence.',
  example: {
    file: FRAMING_FILE,
    bad: sections({ Boundary: '- Population: small shops' }),
    good: BOUNDED,
  },
  check({ framing }) {
    if (!framing?.unbounded.length) return [];
    const message = `The boundary does not define: ${listOf(framing.unbounded)}.`;
    return [inSection(framing.document, FRAMING.boundary, message, pass('boundary'))];
  },
};

const rated = (level: string, question: string): string =>
  sections({ 'Original Question': question, Timeliness: `- Sensitivity Level: ${level}` });

const noveltyAssessed: ResearchRule = {
  id: 'novelty-assessed',
  severity: 'error',
  why: 'The novelty level sets how old a source may be.',
  example: { file: FRAMING_FILE, bad: sections(QUESTION), good: rated('Medium', 'How do we charge each order once?') },
  check({ framing }) {
    if (!framing || framing.level) return [];
    const message = 'No novelty level is given: Critical, High, Medium or Low.';
    return [inSection(framing.document, FRAMING.timeliness, message, pass('novelty'))];
  },
};

const noveltyTriggers: ResearchRule = {
  id: 'novelty-triggers',
  severity: 'warning',
  why: 'Some subjects change within months, and a lower level lets their stale sources count.',
  example: {
    file: FRAMING_FILE,
    bad: rated('Low', 'Which LLM should sort our tickets?'),
    good: rated('Critical', 'Which LLM should sort our tickets?'),
  },
  check({ framing, problem }) {
    if (!framing?.level || framing.level === 'critical') return [];
    const texts = [framing.question, ...framing.subQuestions.map(({ text }) => text), problem.statement.document?.text];
    const found = triggerWords(texts.join('\n'));
    if (found.length === 0) return [];
    const message = `The level is ${framing.level}, yet the topic mentions ${listOf(found)}.`;
    const fix = 'Rate it critical, unless those words are incidental.';
    return [inSection(framing.document, FRAMING.timeliness, message, fix)];
  },
};

const noveltyPlan: ResearchRule = {
  id: 'novelty-plan',
  severity: 'warning',
  why: 'In a fast field the search starts from the official sources, and from the versions that have to be verified.',
  example: {
    file: FRAMING_FILE,
    bad: rated('High', 'Which queue?'),
    good: `${rated('High', 'Which queue?')}- Priority official sources: its changelog\n- Key versions to verify: Queue 4\n`,
  },
  check({ framing }) {
    if (!framing || !isFastMoving(framing.level) || framing.hasSearchPlan) return [];
    const message = 'The official sources or the versions to verify are not named.';
    const fix = 'Pass `novelty` again, with `official_sources` and `versions`.';
    return [inSection(framing.document, FRAMING.timeliness, message, fix)];
  },
};

export const framingRules = [
  framingComplete,
  framingContext,
  boundaryDefined,
  noveltyAssessed,
  noveltyTriggers,
  noveltyPlan,
];
