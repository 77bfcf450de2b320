import { grouped } from '../../../base/lists.ts';
import { byText, once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import type { Table } from '../../../markdown/outline.ts';
import { cellOf, cellText, columnOf, isTitle, sectionsAbove } from '../../../markdown/query.ts';
import { fold, isBlank, words } from '../../../markdown/words.ts';
import { judge, type Verdict } from '../quantifiable.ts';

/** One row of the results report: an input, and what the system must make of it. */
export interface ResultRow {
  file: string;
  line: number;
  /** `Refunds#2`. Numbers restart in every group. */
  key: string;
  group: string;
  number: string;
  input: string;
  expected: string;
  comparison: string;
  reference: string;
  verdict: Verdict;
}

export const RESULT_COLUMNS = {
  number: /^(|no|nr|id|row|case)$/,
  input: /^(test )?(inputs?( data| files?)?|files?|given|request|sample|fixture|scenario)$/,
  expected: /^(expect(ed|s|ation)|outputs?$|results?$|outcome$|then$)/,
  comparison: /^(comparison|compare|method)/,
  tolerance: /^(tolerance|threshold)/,
  reference: /^(reference|ref\b|golden)/,
};

function isResultTable(table: Table): boolean {
  return columnOf(table, RESULT_COLUMNS.input) >= 0 && columnOf(table, RESULT_COLUMNS.expected) >= 0;
}

export const readResults = once((document: Document): ResultRow[] => {
  const counted = new Map<string, number>();
  return document.tables.filter(isResultTable).flatMap((table) => {
    const heading = sectionsAbove(document, table.line).at(-1);
    const group = heading && !isTitle(document, heading) ? heading.title.replaceAll('`', '') : '';
    return table.rows.map((row) => {
      const cell = (column: RegExp): string => {
        const text = [cellText(table, row, column), ...(cellOf(table, row, column)?.links ?? [])].join(' ');
        return isBlank(text) || /^none$/i.test(text) ? '' : text;
      };
      counted.set(group, (counted.get(group) ?? 0) + 1);
      const number = cell(RESULT_COLUMNS.number).replace(/^#|\.$/g, '') || String(counted.get(group));
      const [stated, reference] = [cellText(table, row, RESULT_COLUMNS.expected), cell(RESULT_COLUMNS.reference)];
      // The number may stand in the Tolerance cell alone. A stand-in for the result is not made good by one.
      const expected = [stated, cell(RESULT_COLUMNS.tolerance)].filter(Boolean).join(', ');
      const isUnknown = judge(stated).state === 'missing' && !(reference && /^(n a)?$/.test(fold(stated)));
      const given: Verdict = reference ? { state: 'quantifiable', comparison: 'file_reference' } : judge(expected);
      return {
        file: document.path,
        line: row.line,
        key: `${group}#${number}`,
        group,
        number,
        input: cell(RESULT_COLUMNS.input),
        expected,
        comparison: cell(RESULT_COLUMNS.comparison),
        reference,
        verdict: isUnknown ? { state: 'missing' } : given,
      };
    });
  });
});

export interface Cited {
  rows: ResultRow[];
  /** Citations that fit no row. */
  unresolved: string[];
}

const CITATION = /([^;,#]{0,300}?)(?:\brows? #?|#)(\d+[a-z]?(?:(?: ?[-–] ?|, ?| and | to )\d+[a-z]?(?![#\d]))*)/gi;

/** Reads `Refunds#2`, and the looser ways in which people cite rows: "refund rows 1–2", "rows 4 and 5". */
export function citationReader(rows: readonly ResultRow[]): (text: string) => Cited {
  const byKey = new Map(rows.map((row) => [row.key.toLowerCase(), row]));
  const groups = [...new Set(rows.map(({ group }) => group))].map((name, index) => ({
    name,
    index,
    stems: new Set(stems(name)),
  }));
  const byStem = grouped(groups.flatMap((group) => [...group.stems].map((stem) => [stem, group])));
  const rowOf = byText((group) => byText((number) => byKey.get(`${group}#${number}`.toLowerCase())));

  const groupNamed = (lead: string, last: string | undefined): string | undefined => {
    const said = [...new Set(stems(lead))];
    const [best] = [...new Set(said.flatMap((stem) => byStem.get(stem) ?? []))]
      .map((group) => ({ ...group, shared: said.filter((stem) => group.stems.has(stem)).length }))
      .sort((a, b) => b.shared - a.shared || a.stems.size - b.stems.size || a.index - b.index);
    const isBare = /^(results report md|and)?$/.test(fold(lead));
    return best?.name ?? (isBare ? (last ?? (groups.length === 1 ? groups[0]?.name : undefined)) : undefined);
  };

  return (text) => {
    const exact = byKey.get(text.trim().toLowerCase());
    const cited: Cited = { rows: exact ? [exact] : [], unresolved: [] };
    let group: string | undefined;
    for (const [all, lead = '', list = ''] of exact ? [] : text.matchAll(CITATION)) {
      group = groupNamed(lead, group);
      const found = numbersIn(list).map((number) => (group === undefined ? undefined : rowOf(group)(number)));
      cited.rows.push(...found.filter((row) => row !== undefined));
      if (found.includes(undefined)) cited.unresolved.push(all.trim());
    }
    return cited;
  };
}

function stems(text: string): string[] {
  return words(text.replace(/(?<!\S)\S+\.md\b/, '')).map((word) => word.replace(/s$/, ''));
}

const LONGEST_RANGE = 200;

function numbersIn(list: string): string[] {
  return list.split(/, ?| and /).flatMap((part) => {
    const [from = 0, to] = part.split(/ ?[-–] ?| to /).map(Number);
    const length = to === undefined ? 0 : Math.min(to - from + 1, LONGEST_RANGE);
    return length > 0 ? Array.from({ length }, (_, offset) => String(from + offset)) : [part];
  });
}
