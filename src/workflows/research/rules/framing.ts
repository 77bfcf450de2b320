import { type Flag, flag } from '../../../engine/findings.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import { findSection } from '../../../markdown/query.ts';
import { listOf } from '../../../markdown/words.ts';
import { sections } from '../../shared/examples.ts';
import { FRAMING, type Framing } from '../documents/framing.ts';
import { isFastMoving, triggerWords } from '../timeliness.ts';
import { FRAMING_FILE, type ResearchRule } from './examples.ts';

function at({ document }: Framing, name: SectionName, message: string, fix: string): Flag[] {
  return [flag({ file: document.path, line: findSection(document, name.spellings)?.line ?? 1 }, message, fix)];
}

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
  check: ({ framing }) =>
    framing
      ? [
          ...(framing.question
            ? []
            : at(framing, FRAMING.question, 'The original question is not stated.', pass('question'))),
          ...(framing.types.length > 0
            ? []
            : at(framing, FRAMING.type, 'The question has none of the five types.', pass('types'))),
          ...(framing.subQuestions.length > 0
            ? []
            : at(framing, FRAMING.subQuestions, 'There are no sub-questions.', pass('sub_questions'))),
        ]
      : [],
};

const boundaryDefined: ResearchRule = {
  id: 'boundary-defined',
  severity: 'error',
  why: 'Without a boundary, a source about other people, places or years passes for evidence.',
  example: {
    file: FRAMING_FILE,
    bad: sections({ Boundary: '- Population: small shops' }),
    good: sections({
      Boundary: '- Population: small shops\n- Geography: EU\n- Timeframe: 2024 on\n- Level: production',
    }),
  },
  check: ({ framing }) =>
    framing?.unbounded.length
      ? at(framing, FRAMING.boundary, `The boundary does not define: ${listOf(framing.unbounded)}.`, pass('boundary'))
      : [],
};

const rated = (level: string, question: string): string =>
  sections({ 'Original Question': question, Timeliness: `- Sensitivity Level: ${level}` });

const noveltyAssessed: ResearchRule = {
  id: 'novelty-assessed',
  severity: 'error',
  why: 'The novelty level sets how old a source may be.',
  example: { file: FRAMING_FILE, bad: sections(QUESTION), good: rated('Medium', 'How do we charge each order once?') },
  check: ({ framing }) =>
    framing && !framing.level
      ? at(framing, FRAMING.timeliness, 'No novelty level is given: Critical, High, Medium or Low.', pass('novelty'))
      : [],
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
    const message = `The level is ${framing.level}, yet the topic mentions ${listOf(found)}.`;
    return found.length > 0
      ? at(framing, FRAMING.timeliness, message, 'Rate it critical, unless those words are incidental.')
      : [];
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
  check: ({ framing }) =>
    framing && isFastMoving(framing.level) && !framing.hasSearchPlan
      ? at(
          framing,
          FRAMING.timeliness,
          'The official sources or the versions to verify are not named.',
          'Pass `novelty` again, with `official_sources` and `versions`.',
        )
      : [],
};

export const framingRules = [framingComplete, boundaryDefined, noveltyAssessed, noveltyTriggers, noveltyPlan];
