import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { SectionName } from '../../../markdown/edit.ts';
import type { Table } from '../../../markdown/outline.ts';
import { cellText, columnOf, findSection, proseOf, within } from '../../../markdown/query.ts';
import { fold } from '../../../markdown/words.ts';
import { citations, citedInField } from './citations.ts';

export const FRAMEWORK = {
  type: { title: 'Selected Framework Type', spellings: /\bframework type\b/ },
  dimensions: { title: 'Selected Dimensions', spellings: /\bdimensions$/ },
  population: { title: 'Initial Population', spellings: /\bpopulation\b/ },
  baseline: { title: 'Baseline Alignment', spellings: /\b(baseline|reference point)/ },
} satisfies Record<string, SectionName>;

export const BASIS = /\b(factual basis|facts?|evidence|basis)\b/;
const DIMENSION = /^dimensions?$/;

export interface Dimension {
  name: string;
  file: string;
  line: number;
  facts: number[];
}

export interface Framework {
  document: Document;
  tables: Table[];
  options: string[];
  dimensions: Dimension[];
}

export const readFramework = once((document: Document): Framework => {
  const tables = document.tables.filter((table) => columnOf(table, DIMENSION) >= 0);
  const rows = tables.flatMap((table) =>
    table.rows.map((row): Dimension => {
      const facts = [
        ...citedInField(cellText(table, row, BASIS), 'fact'),
        ...row.cells.flatMap(({ text }) => citations(text, 'fact')),
      ];
      return { name: cellText(table, row, DIMENSION), file: document.path, line: row.line, facts: [...new Set(facts)] };
    }),
  );
  const section = findSection(document, FRAMEWORK.dimensions.spellings);
  const hasRow = amongDimensions(rows.map(({ name }) => name));
  const listedOnly = (section ? within(document.bullets, section) : [])
    .filter(({ depth }) => depth === 1)
    .map(
      (bullet): Dimension => ({ name: proseOf(document, bullet), file: document.path, line: bullet.line, facts: [] }),
    )
    .filter(({ name }) => !hasRow(name));
  const options = tables.flatMap(({ headers }) =>
    headers.filter((header) => ![DIMENSION, BASIS, /^$/].some((other) => other.test(fold(header)))),
  );
  return { document, tables, options: [...new Set(options)], dimensions: [...rows, ...listedOnly] };
});

/** People shorten a dimension's name, or add a remark to it, from one file to the next. */
export function amongDimensions(names: readonly string[]): (name: string) => boolean {
  const unnumbered = (name: string): string => name.replace(/^\d+[.)] /, '');
  const core = (name: string): string => fold(unnumbered(name).replace(/( [—–-] |: | \().*/, ''));
  const isBare = (name: string): boolean => fold(unnumbered(name)) === core(name);
  const [whole, cores, bare] = [
    new Set(names.map(fold)),
    new Set(names.map(core)),
    new Set(names.filter(isBare).map(core)),
  ];
  return (name) => whole.has(fold(name)) || (isBare(name) ? cores : bare).has(core(name));
}

export function isSameDimension(a: string, b: string): boolean {
  return amongDimensions([a])(b);
}
