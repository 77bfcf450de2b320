import type { Document } from '../../../markdown/document.ts';
import type { Edit, SectionName } from '../../../markdown/edit.ts';
import type { Row, Table } from '../../../markdown/outline.ts';
import { cellText, columnOf } from '../../../markdown/query.ts';
import { withCell } from '../../../markdown/write.ts';

export const TECH_STACK = {
  requirements: { title: 'Requirements Analysis', spellings: /^(\d+ )?requirements\b/ },
  evaluation: { title: 'Technology Evaluation', spellings: /\bevaluation\b/ },
  summary: { title: 'Tech Stack Summary', spellings: /\bsummary\b/ },
  risks: { title: 'Risk Assessment', spellings: /\brisks?\b/ },
  learning: { title: 'Learning Requirements', spellings: /\blearning\b/ },
} satisfies Record<string, SectionName>;

export const SECURITY = {
  threats: { title: 'Threat Model', spellings: /\bthreat model\b/ },
  assets: { title: 'Assets', spellings: /\bassets?\b/ },
  actors: { title: 'Threat Actors', spellings: /\bactors\b/ },
  vectors: { title: 'Attack Vectors', spellings: /\bvectors\b/ },
  controls: { title: 'Per-Component Requirements and Controls', spellings: /\bcomponents?\b/ },
  summary: { title: 'Security Controls Summary', spellings: /\bsummary\b/ },
} satisfies Record<string, SectionName>;

export const SCORES = {
  Fitness: /^fit/,
  Maturity: /^maturity/,
  Security: /^security/,
  'Team Expertise': /^(team|expertise)/,
  Cost: /^cost/,
  Scalability: /^scal/,
};

export const TOTAL = /^total\b/;

export function scoreTables(document: Document): Table[] {
  return document.tables.filter(
    (table) => Object.values(SCORES).filter((header) => columnOf(table, header) >= 0).length >= 3,
  );
}

/** The sum of a row's six scores, if each is a whole number from 1 to 5. */
export function totalOf(table: Table, row: Row): number | undefined {
  const scores = Object.values(SCORES).map((header) => /^[1-5](?![\d.,])/.exec(cellText(table, row, header))?.[0]);
  return scores.every(Boolean) ? scores.reduce((sum, score) => sum + Number(score), 0) : undefined;
}

/** Fills the Total column of every score table, and adds the column where it is absent. */
export function totalEdits(document: Document): Edit[] {
  return scoreTables(document).flatMap((table) => {
    const existing = columnOf(table, TOTAL);
    const column = existing < 0 ? table.headers.length : existing;
    const set = (line: number, value: string): Edit => ({
      line,
      end: line,
      text: withCell(document.lines[line - 1] ?? '', column, value),
    });
    const heads = new Map([
      [table.line, ''],
      [table.line + 1, '---'],
      [table.headerLine, 'Total'],
    ]);
    const header = existing < 0 ? [...heads].map(([line, value]) => set(line, value)) : [];
    const wrong = table.rows
      .map((row) => ({ row, total: String(totalOf(table, row) ?? '—') }))
      .filter(({ row, total }) => row.cells[column]?.text !== total);
    return [...header, ...wrong.map(({ row, total }) => set(row.line, total))];
  });
}
