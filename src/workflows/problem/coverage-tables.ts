import { once } from '../../base/memo.ts';
import type { Document } from '../../markdown/document.ts';
import type { Table } from '../../markdown/outline.ts';
import { columnOf, isTitle, sectionsAbove } from '../../markdown/query.ts';
import { fold } from '../../markdown/words.ts';
import { type Kind, kindOfId } from './entries.ts';
import { leadingId } from './ids.ts';

// A traceability matrix matters to every workflow, because it is where real trees give restrictions their ids.

export interface CoverageRow {
  file: string;
  line: number;
  kind: Kind;
  id: string | undefined;
  /** The whole cell that the id opens, which may list further ones. */
  lead: string;
  text: string;
  tests: string;
  /** Absent where the table has no such column. */
  status: string | undefined;
}

export interface CoverageTable {
  table: Table;
  rows: CoverageRow[];
}

const TESTS =
  /^(?!.*\b(count|type|status|coverage)$)(((covering|linked|related|mapped|verifying) )?(tests?|scenarios?)\b|(covered|verified|tested) by|verification$)/;
const STATUS = /^(coverage|status|covered|state|coverage status|result)$/;
const TEXT = /criteri|restriction|constraint|requirement|description|text|summary|statement|title|rule/;
const OTHER_TABLE = /\b(uncovered|not covered|gaps?|owners?|ownership|history|change ?log|legend)\b/;

export function kindNamedIn(text: string): Kind | undefined {
  const criteria = /\b(criteri\w+|acs?)\b/i.test(text);
  const restrictions = /\b(restrict|constraint)/i.test(text);
  if (criteria === restrictions) return undefined;
  return criteria ? 'criterion' : 'restriction';
}

/** The tables that pair items with tests. Items recur in a matrix's other tables, which claim nothing. */
export const coverageTables = once((document: Document): CoverageTable[] =>
  document.tables.flatMap((table) => {
    const titles = sectionsAbove(document, table.line).flatMap((one) => (isTitle(document, one) ? [] : [one.title]));
    const tests = columnOf(table, TESTS);
    const first = table.rows.every(({ cells }) => /^\d*\.?$/.test(cells[0]?.text ?? '')) && tests > 1 ? 1 : 0;
    const status = columnOf(table, STATUS);
    const stated = kindNamedIn(table.headers.slice(0, tests).join(' ')) ?? kindNamedIn(titles.join(' '));
    const hasIds = table.rows.some(({ cells }) => leadingId(cells[first]?.text ?? ''));
    if (tests <= first || OTHER_TABLE.test(fold(titles.at(-1) ?? '')) || !(hasIds || stated)) return [];

    const others = [...table.headers.keys()].filter((index) => index > first && index !== tests && index !== status);
    const text = others.find((index) => TEXT.test(fold(table.headers[index] ?? ''))) ?? others.find((at) => at < tests);
    const rows = table.rows.map(({ line, cells }): CoverageRow => {
      const lead = cells[first]?.text ?? '';
      const { id, rest = lead } = leadingId(lead) ?? {};
      return {
        file: document.path,
        line,
        kind: kindOfId(id ?? '') ?? stated ?? 'criterion',
        // `AZ-12 AC-1` is a ticket's criterion, and none of the project's.
        id: leadingId(rest) && !kindOfId(id ?? '') ? undefined : id,
        lead,
        text: rest || (cells[text ?? -1]?.text ?? ''),
        tests: cells[tests]?.text ?? '',
        status: cells[status]?.text,
      };
    });
    return [{ table, rows }];
  }),
);
