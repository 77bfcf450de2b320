import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import { keysOf, type Label, readFields } from '../../../markdown/fields.ts';
import { bodyOf, findSection, passages, proseOf, whole, within } from '../../../markdown/query.ts';
import { fold, isBlank } from '../../../markdown/words.ts';
import { afterId } from '../../problem/ids.ts';
import { sectionText } from '../../shared/sections.ts';
import { LEVELS, type Level } from '../timeliness.ts';

export const FRAMING = {
  question: { title: 'Original Question', spellings: /^(\d+ )?(original|research|main) question$|^question$/ },
  mode: { title: 'Active Mode', spellings: /\bmode\b/ },
  context: { title: 'Problem Context', spellings: /\bcontext\b/ },
  type: { title: 'Question Type', spellings: /\b(question type|classification)\b/ },
  boundary: { title: 'Research Subject Boundary', spellings: /\bboundar(y|ies)\b/ },
  subQuestions: { title: 'Sub-questions', spellings: /\bsub ?questions\b/ },
  timeliness: { title: 'Timeliness Sensitivity Assessment', spellings: /\b(timeliness|novelty)\b/ },
} satisfies Record<string, SectionName>;

export const QUESTION_TYPES = {
  concept_comparison: 'Concept Comparison',
  decision_support: 'Decision Support',
  trend_analysis: 'Trend Analysis',
  problem_diagnosis: 'Problem Diagnosis',
  knowledge_organization: 'Knowledge Organization',
};
export type QuestionType = keyof typeof QUESTION_TYPES;

export function typeNames(types: readonly QuestionType[]): string {
  return types.map((type) => QUESTION_TYPES[type]).join(' + ');
}

export const BOUNDARY = {
  population: { name: 'Population', spellings: /^population$/ },
  geography: { name: 'Geography', spellings: /^geography$/ },
  timeframe: { name: 'Timeframe', spellings: /^time ?frame$/ },
  level: { name: 'Level', spellings: /^level$/ },
} satisfies Record<string, Label>;

const LOOSE = {
  question: { name: FRAMING.question.title, spellings: FRAMING.question.spellings },
  type: { name: FRAMING.type.title, spellings: FRAMING.type.spellings },
  level: { name: 'Sensitivity Level', spellings: /^((novelty|timeliness) )?sensitivity( level)?$|^novelty( level)?$/ },
} satisfies Record<string, Label>;

export interface SubQuestion {
  /** As in `Q3`. */
  number: number;
  text: string;
  file: string;
  line: number;
}

export interface Framing {
  document: Document;
  question: string;
  types: QuestionType[];
  /** The parts of the boundary that are not defined. */
  unbounded: string[];
  subQuestions: SubQuestion[];
  level: Level | undefined;
  /** Whether it names the official sources to consult and the versions to verify. */
  hasSearchPlan: boolean;
}

export const readFraming = once((document: Document): Framing => {
  const loose = readFields(document, whole(document), LOOSE);
  const typeText = fold(`${loose.type?.text ?? ''} ${sectionText(document, FRAMING.type)}`);
  const levelText = fold(loose.level?.text ?? sectionText(document, FRAMING.timeliness));
  return {
    document,
    question: sectionText(document, FRAMING.question) || (loose.question?.text ?? ''),
    types: keysOf(QUESTION_TYPES).filter((type) =>
      typeText.replace('organisation', 'organization').includes(fold(QUESTION_TYPES[type])),
    ),
    unbounded: unboundedParts(document),
    subQuestions: readSubQuestions(document),
    hasSearchPlan: [/official sources/i, /version/i].every((words) =>
      words.test(sectionText(document, FRAMING.timeliness)),
    ),
    level: levelText.split(' ').flatMap((word) => LEVELS.filter((level) => level === word))[0],
  };
});

function unboundedParts(document: Document): string[] {
  const range = findSection(document, FRAMING.boundary.spellings) ?? whole(document);
  const fields = readFields(document, range, BOUNDARY);
  const rows = within(document.tables, range).flatMap((table) => table.rows);
  const inTable = ({ spellings }: Label): string | undefined =>
    rows.find(({ cells }) => spellings.test(fold(cells[0]?.text ?? '')))?.cells[1]?.text;
  return keysOf(BOUNDARY).filter((part) => isBlank(fields[part]?.text ?? inTable(BOUNDARY[part])));
}

function readSubQuestions(document: Document): SubQuestion[] {
  const section = findSection(document, FRAMING.subQuestions.spellings);
  if (!section) return [];
  const body = bodyOf(section);
  const bullets = within(document.bullets, body)
    .filter(({ depth }) => depth === 1)
    .map((bullet) => ({ line: bullet.line, text: proseOf(document, bullet) }));
  const headings = within(document.sections, body).map(({ line, title }) => ({ line, text: title }));
  const entries =
    [headings.filter(({ text }) => /\?|^S?Q-?\d/i.test(text)), bullets, passages(document, body)].find(
      (list) => list.length > 0,
    ) ?? [];
  return entries.map(({ line, text }, index) => {
    const [prefix = '', number] = /^(?:S?Q-?|sub-?question )(\d+)\b/i.exec(text) ?? [];
    return {
      number: Number(number ?? index + 1),
      text: prefix ? afterId(text.slice(prefix.length)) : text,
      file: document.path,
      line,
    };
  });
}

/** The sub-questions that a source's field names by number. */
export function questionNumbers(field: string): number[] {
  const numbers = /^[\d\s,#]+$/.test(field)
    ? field.match(/\d+/g)
    : field.match(/(?<=\b(?:S?Q-?|sub-?question #?))\d+/gi);
  return (numbers ?? []).map(Number);
}

/** Tells the sub-questions that these sources name: by number, by letter or in words. */
export function answeredBy(sources: readonly { questions: string }[]): (question: SubQuestion) => boolean {
  const numbers = new Set<number>();
  const wordings: string[] = [];
  for (const field of new Set(sources.map(({ questions }) => questions))) {
    for (const number of questionNumbers(field)) numbers.add(number);
    const letter = /^(?:sub-?question )?([A-Z])$/i.exec(field)?.[1];
    if (letter) numbers.add(letter.toUpperCase().charCodeAt(0) - 64);
    else if (fold(field).length > 3) wordings.push(fold(field));
  }
  return ({ number, text }) => {
    if (numbers.has(number)) return true;
    const asked = fold(text);
    return asked.length > 3 && wordings.some((said) => asked.includes(said) || said.includes(asked));
  };
}
