import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import { append, type Edit, insertAfter, lastTextLine, type SectionName } from '../../../markdown/edit.ts';
import { keysOf, type Label, readFields } from '../../../markdown/fields.ts';
import type { Row, Section, Table } from '../../../markdown/outline.ts';
import { findSection } from '../../../markdown/query.ts';
import { capital, fold, twoDigits } from '../../../markdown/words.ts';
import { row, table } from '../../../markdown/write.ts';
import { idKey } from '../../problem/ids.ts';
import { riskRoundOf } from '../layout.ts';
import type { Mention } from '../names.ts';
import type { RiskRecord } from '../records.ts';
import { cardEdits, cardText, cell, fieldsText, itemsOf, withColumns } from './cards.ts';

export const GRADES = ['low', 'medium', 'high'] as const;
export const LEVELS = ['Critical', 'High', 'Medium', 'Low'] as const;
type Grade = (typeof GRADES)[number];
export type Level = (typeof LEVELS)[number];

/** By probability, then by impact. */
export const MATRIX: Record<Grade, Record<Grade, Level>> = {
  high: { low: 'Medium', medium: 'High', high: 'Critical' },
  medium: { low: 'Low', medium: 'Medium', high: 'High' },
  low: { low: 'Low', medium: 'Low', high: 'Medium' },
};

const COLUMNS = {
  id: { name: 'ID', spellings: /^((risk )?id|no|)$/ },
  title: { name: 'Risk', spellings: /^(risk|title|description)$/ },
  category: { name: 'Category', spellings: /^cat(egory)?$/ },
  probability: { name: 'Probability', spellings: /^(p|prob|probability|l|likelihood)$/ },
  impact: { name: 'Impact', spellings: /^(i|impact)$/ },
  score: { name: 'Score', spellings: /^(s|score|level|risk level)$/ },
  mitigation: { name: 'Mitigation', spellings: /^mitigation/ },
  owner: { name: 'Owner', spellings: /^owner$/ },
  status: { name: 'Status', spellings: /^status$/ },
} satisfies Record<string, Label>;

const DETAILS = {
  description: { name: 'Description', spellings: /^description$/ },
  components: { name: 'Affected components', spellings: /^(affected )?components$/ },
  strategy: { name: 'Mitigation strategy', spellings: /^mitigation( strategy)?$/ },
  contingency: { name: 'Contingency plan', spellings: /^contingency( plan)?$/ },
  documents: { name: 'Documents updated', spellings: /^documents( updated)?$/ },
} satisfies Record<string, Label>;

const REGISTER: SectionName = { title: 'Risk Register', spellings: /\bregister$/ };
const ANALYSIS: SectionName = { title: 'Detailed Risk Analysis', spellings: /\b(detailed|details)\b/ };
export const RISK_ID = /^(R(?:ISK)?-?\d+[a-z]?)\b/i;

export interface Risk extends Mention, Record<Exclude<keyof typeof COLUMNS, 'title'>, string> {
  round: number;
  /** Computed. Absent where the probability or the impact cannot be read. */
  level: Level | undefined;
  description: string;
  contingency: string;
  components: Mention[];
  documents: Mention[];
}

export interface Register {
  document: Document;
  round: number;
  tables: Table[];
  risks: Risk[];
}

export const readRegister = once((document: Document): Register => {
  const round = riskRoundOf(document.path);
  const tables = withColumns(document.tables, COLUMNS.probability.spellings, COLUMNS.impact.spellings);
  const risks = tables.flatMap((found) => found.rows.map((one) => readRisk(document, found, one, round)));
  return { document, round, tables, risks };
});

function readRisk(document: Document, found: Table, one: Row, round: number): Risk {
  const text = (column: keyof typeof COLUMNS): string => cell(found, one, COLUMNS[column].spellings);
  const id = text('id');
  const section = detailsOf(document, id);
  const details = section ? readFields(document, section, DETAILS) : {};
  const [probability, impact] = [text('probability'), text('impact')].map((word) => wordIn(GRADES, word));
  return {
    id,
    name: text('title'),
    file: document.path,
    line: one.line,
    round,
    category: text('category'),
    probability: text('probability'),
    impact: text('impact'),
    score: text('score'),
    level: probability && impact && MATRIX[probability][impact],
    mitigation: text('mitigation') || (details.strategy?.text ?? ''),
    owner: text('owner'),
    status: text('status'),
    description: details.description?.text ?? '',
    contingency: details.contingency?.text ?? '',
    components: itemsOf(document, details.components),
    documents: itemsOf(document, details.documents),
  };
}

/** Reads a grade or a level from a cell's first word, which may have shrunk to one letter. */
export function wordIn<T extends string>(known: readonly T[], text: string): T | undefined {
  const word = /^[a-z]+/.exec(fold(text))?.[0];
  return word === undefined ? undefined : known.find((one) => one.toLowerCase().startsWith(word));
}

const detailSections = once(
  (document: Document) =>
    new Map(document.sections.map((section) => [idKey(RISK_ID.exec(section.title)?.[1] ?? '-'), section])),
);

export function detailsOf(document: Document, id: string): Section | undefined {
  return detailSections(document).get(idKey(id));
}

/** A risk that a later round took up again counts once, as that round has it. */
export function currentRisks(registers: readonly Register[]): Risk[] {
  const all = registers.flatMap(({ risks }) => risks);
  return [...new Map(all.map((risk) => [idKey(risk.id) || `${risk.file}:${risk.line}`, risk])).values()];
}

export function isSevere({ level }: Risk): boolean {
  return level === 'Critical' || level === 'High';
}

export function isAccepted({ status }: Risk): boolean {
  return /^accepted\b/.test(fold(status));
}

export function byLevel(risks: readonly Risk[]): Risk[] {
  return [...LEVELS, undefined].flatMap((level) => risks.filter((risk) => risk.level === level));
}

export function levelTally(risks: readonly Risk[]): string {
  return LEVELS.map((level) => `${risks.filter((risk) => risk.level === level).length} ${level}`).join(', ');
}

function emptyRegister(): string {
  return table(
    Object.values(COLUMNS).map(({ name }) => name),
    [],
  );
}

export function registerOpening(round: number): string {
  const matrix = table(
    ['Probability', ...GRADES.map((grade) => `${capital(grade)} Impact`)],
    GRADES.toReversed().map((grade) => [capital(grade), ...Object.values(MATRIX[grade])]),
  );
  return [
    `# Risk Assessment, Round ${twoDigits(round)}`,
    `## Risk Scoring Matrix\n\n${matrix}`,
    `## ${REGISTER.title}\n\n${emptyRegister()}`,
    `## ${ANALYSIS.title}`,
  ].join('\n\n');
}

/** What a register that a person began still needs before rows can be added. */
export function registerFrame(document: Document): Edit[] {
  const edits: Edit[] = [];
  if (readRegister(document).tables.length === 0)
    edits.push(append(document, `## ${REGISTER.title}\n\n${emptyRegister()}`));
  if (!findSection(document, ANALYSIS.spellings)) edits.push(append(document, `## ${ANALYSIS.title}`));
  return edits;
}

/** Rows follow the columns that the register has, and keep the cells of any that are a person's own. */
export function riskEdits(document: Document, record: RiskRecord): Edit[] {
  const { tables, risks } = readRegister(document);
  const line = risks.find(({ id }) => idKey(id) === idKey(record.id))?.line;
  const oldRow = (found: Table): Row | undefined => found.rows.find((one) => one.line === line);
  const home = tables.find(oldRow) ?? tables[0];
  const analysis = findSection(document, ANALYSIS.spellings);
  if (!home || !analysis) return [];

  const { probability, impact, category, status = 'open' } = record;
  const graded = { probability: capital(probability), impact: capital(impact), score: MATRIX[probability][impact] };
  const values = { ...record, ...graded, category: category && capital(category), status: capital(status) };
  const text = row(
    home.headers.map((header, index) => {
      const column = keysOf(COLUMNS).find((key) => COLUMNS[key].spellings.test(fold(header)));
      return (column && values[column]) ?? oldRow(home)?.cells[index]?.text ?? '';
    }),
  );
  const card = { title: `${record.id}: ${record.title}`, values: record };
  const rowEdit = line === undefined ? insertAfter(home.end, text) : { line, end: line, text };
  const section = detailsOf(document, record.id);
  if (section) return [rowEdit, ...cardEdits(document, section, DETAILS, card)];
  if (!fieldsText(DETAILS, record)) return [rowEdit];
  return [rowEdit, insertAfter(lastTextLine(document, analysis), `\n${cardText(3, DETAILS, card)}`)];
}
