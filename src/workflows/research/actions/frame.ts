import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import type { Edit } from '../../../markdown/edit.ts';
import { keysOf } from '../../../markdown/fields.ts';
import { findSection } from '../../../markdown/query.ts';
import { sameText } from '../../../markdown/words.ts';
import { field, inline, prose } from '../../../markdown/write.ts';
import { mapDefined, writeSections } from '../../shared/sections.ts';
import { nextNumber } from '../documents/cards.ts';
import {
  BOUNDARY,
  FRAMING,
  type Framing,
  type QuestionType,
  questionNumbers,
  typeNames,
} from '../documents/framing.ts';
import { SOURCE_CARDS, type Source, TIMELINESS_MARKS } from '../documents/sources.ts';
import type { Research } from '../research.ts';
import { timelinessOf } from '../support.ts';
import { type Level, triggerWords, WINDOWS } from '../timeliness.ts';
import { research } from '../workflow.ts';

type Boundary = Record<keyof typeof BOUNDARY, string>;

interface Novelty {
  level: Level;
  rationale: string;
  official_sources?: string[] | undefined;
  versions?: string[] | undefined;
}

export interface FrameQuestion extends StepCall {
  question?: string | undefined;
  context?: string | undefined;
  types?: QuestionType[] | undefined;
  type_rationale?: string | undefined;
  boundary?: Boundary | undefined;
  sub_questions?: string[] | undefined;
  novelty?: Novelty | undefined;
}

const LEVEL_MARKS: Record<Level, string> = {
  critical: '🔴 Critical',
  high: '🟠 High',
  medium: '🟡 Medium',
  low: '🟢 Low',
};

export function frameQuestion(project: Project, call: FrameQuestion): Outcome {
  return takeStep(project, research, 'frame', call, (docs) => {
    const path = docs.layout.files.framing;
    const before = project.files.read(path);
    const { boundary, novelty, sub_questions: questions } = call;
    writeSections(project, path, 'Question Decomposition', [
      [FRAMING.question, mapDefined(call.question, prose)],
      [FRAMING.mode, mapDefined(call.question, () => modeOf(docs))],
      [FRAMING.context, mapDefined(call.context, prose)],
      [FRAMING.type, classification(docs, call)],
      [FRAMING.boundary, mapDefined(boundary, boundaryFields)],
      [FRAMING.subQuestions, questions && numbered(docs, questions)],
      [FRAMING.timeliness, novelty && assessment(docs, call, novelty)],
    ]);
    if (novelty) restate(project, docs, novelty.level);
    return { summary: [`${project.files.read(path) === before ? 'Checked' : 'Saved'} ${path}.`], data: { file: path } };
  });
}

function modeOf({ mode, round }: Research): string {
  return mode === 'initial'
    ? 'Mode A, Phase 2: initial research, which builds on no earlier draft.'
    : `Mode B: an assessment of \`${round?.terms.base ?? 'the earlier draft'}\`, the highest-numbered draft when the round began.`;
}

/** The types and their rationale share a section, and a call may bring only one of them. */
function classification({ framing }: Research, { types, type_rationale: given }: FrameQuestion): string | undefined {
  if (!types && given === undefined) return undefined;
  const rationale = mapDefined(given, prose) ?? mapDefined(framing, rationaleIn) ?? '';
  return `${typeNames(types ?? framing?.types ?? [])}\n\n${rationale}`.trim();
}

function rationaleIn({ document, types }: Framing): string {
  const section = findSection(document, FRAMING.type.spellings);
  const lines = section ? document.lines.slice(section.line, section.end) : [];
  const isTypes = (line: string): boolean => line.split(' + ').every((name) => typeNames(types).includes(name.trim()));
  const first = lines.findIndex((line) => !isTypes(line));
  return first < 0 ? '' : lines.slice(first).join('\n');
}

function boundaryFields(boundary: Boundary): string {
  return keysOf(BOUNDARY)
    .map((part) => field(BOUNDARY[part].name, inline(boundary[part])))
    .join('\n');
}

/** A question keeps its number, and no number that a source names goes to another question. */
function numbered({ framing, first, sources }: Research, questions: string[]): string {
  const earlier = framing?.subQuestions ?? [];
  const kept = earlier.filter(({ text }) => questions.some((question) => sameText(question, text)));
  let next = nextNumber([
    first.question - 1,
    ...kept.map(({ number }) => number),
    ...sources.flatMap((source) => questionNumbers(source.questions)),
  ]);
  const numberOf = (question: string): number => kept.find(({ text }) => sameText(question, text))?.number ?? next++;
  return questions
    .filter((question, index) => question.trim() && questions.findIndex((other) => sameText(other, question)) === index)
    .map((question) => field(`Q${numberOf(question)}`, inline(question)))
    .join('\n');
}

function assessment({ framing, problem, round }: Research, call: FrameQuestion, novelty: Novelty): string {
  const question = call.question ?? framing?.question ?? '';
  const triggers = triggerWords([question, ...(call.sub_questions ?? []), problem.statement.document?.text].join('\n'));
  const months = WINDOWS[novelty.level];
  const list = (label: string, items: string[] | undefined): string[] =>
    items?.length ? [field(label, inline(items.join('; ')))] : [];
  return [
    field('Research Topic', inline(question)),
    field('Sensitivity Level', LEVEL_MARKS[novelty.level]),
    field('Rationale', inline(novelty.rationale)),
    field('Trigger Words', triggers.join(', ') || 'none'),
    field('Source Time Window', months ? `${months} months before ${round?.date}` : 'no limit'),
    ...list('Priority official sources to consult', novelty.official_sources),
    ...list('Key version information to verify', novelty.versions),
  ].join('\n');
}

/** The registry's status lines follow the level. One in a person's own words stays. */
function restate(project: Project, docs: Research, level: Level): void {
  const editsOf = (source: Source): Edit[] => {
    const { status } = source.card.fields;
    if (source.card.form !== 'card' || !status || !Object.values(TIMELINESS_MARKS).includes(status.text)) return [];
    const mark = TIMELINESS_MARKS[timelinessOf(docs, source, level)];
    return status.text === mark ? [] : [{ ...status, text: field(SOURCE_CARDS.labels.status.name, mark) }];
  };
  for (const path of docs.sourceFiles) {
    const edits = docs.sources.filter(({ file }) => file === path).flatMap(editsOf);
    if (edits.length > 0) project.edit(path, '', () => edits);
  }
}
