import { posix } from 'node:path';
import { once } from '../../../base/memo.ts';
import type { Location } from '../../../base/refusal.ts';
import type { Document } from '../../../markdown/document.ts';
import { lastTextLine } from '../../../markdown/edit.ts';
import { blockFields, type Fields, type Label, readFields, rowFields } from '../../../markdown/fields.ts';
import type { Range, Section } from '../../../markdown/outline.ts';
import { cellText, columnOf, isInside, ownPart, sectionsAbove, within } from '../../../markdown/query.ts';
import { kindOfId } from '../../problem/entries.ts';
import { afterId, leadingId } from '../../problem/ids.ts';
import type { Suite } from '../layout.ts';

export const KINDS = ['positive', 'negative', 'performance', 'resilience', 'security', 'resource_limit'] as const;
export type ScenarioKind = (typeof KINDS)[number];

export const FAMILIES: Record<ScenarioKind, { prefix: string; suite: Suite }> = {
  positive: { prefix: 'FT-P-', suite: 'blackbox' },
  negative: { prefix: 'FT-N-', suite: 'blackbox' },
  performance: { prefix: 'NFT-PERF-', suite: 'performance' },
  resilience: { prefix: 'NFT-RES-', suite: 'resilience' },
  security: { prefix: 'NFT-SEC-', suite: 'security' },
  resource_limit: { prefix: 'NFT-RES-LIM-', suite: 'resource-limit' },
};

export const LABELS = {
  traces: {
    name: 'Traces to',
    spellings:
      /^(traces?( to)?|traced to|traceability|covers|verifies|requirements?|acs?|acceptance criteria|maps to)$/,
  },
  input: { name: 'Input data', spellings: /^((test |input )?data( ?sets?)?|inputs?|fixtures?)$/ },
  samples: { name: 'Minimum samples', spellings: /^min(imum)? samples$/ },
  expected: {
    name: 'Expected outcome',
    spellings: /^(expected( (outcome|result|behaviou?r|output)s?| result s)?|(pass|success|pass fail) criteri(a|on))$/,
  },
  source: { name: 'Result source', spellings: /^(expected )?result source$/ },
  comparison: { name: 'Comparison', spellings: /^comparison( method)?$/ },
  status: { name: 'Status', spellings: /^status$/ },
} satisfies Record<string, Label>;

export type ScenarioField = keyof typeof LABELS;

export interface Scenario extends Range {
  id: string;
  title: string;
  file: string;
  /** From the id, or else from the file. The heading above says nothing: scenarios get added at the foot. */
  kind: ScenarioKind | undefined;
  form: 'section' | 'row';
  fields: Fields<ScenarioField>;
  /** Its own statement, or else what its steps expect. */
  expected: string;
}

export interface ScenarioFile {
  scenarios: Scenario[];
  /** Checks that trace to nothing. A matrix may cite them, and they cover no item. */
  smoke: Scenario[];
  /** Sections that trace to something and have no id. */
  nameless: { file: string; line: number; title: string }[];
}

const USUAL_FAMILY = /^N?FT-/i;
const SMOKE_FAMILY = /^(SM|SMK|SMOKE)-/i;

export const readScenarios = once((document: Document): ScenarioFile => {
  const headed = document.sections.map((section) => ({ section, lead: headingId(section) }));
  const starts = headed.flatMap(({ section, lead }) => (lead ? [section] : []));

  const sections = headed.flatMap(({ section, lead }) => {
    if (!lead) return [];
    const [nested] = within(starts, { line: section.line + 1, end: section.end });
    const range = { line: section.line, end: nested ? nested.line - 1 : section.end };
    const scenario = readSection(document, lead, range);
    return scenario.fields.traces || USUAL_FAMILY.test(lead.id) || SMOKE_FAMILY.test(lead.id) ? [scenario] : [];
  });
  const isOutside = ({ line }: { line: number }): boolean => !isInside(sections, line);
  const all = [...sections, ...rowScenarios(document, isOutside)];
  const isSmoke = ({ id, fields, form }: Scenario): boolean =>
    !fields.traces && (SMOKE_FAMILY.test(id) || form === 'row');

  return {
    scenarios: all.filter((one) => !isSmoke(one)),
    smoke: all.filter(isSmoke),
    nameless: headed
      .filter(
        ({ section, lead }) => !lead && isOutside(section) && readFields(document, ownPart(section), LABELS).traces,
      )
      .map(({ section: { line, title } }) => ({ file: document.path, line, title })),
  };
});

function headingId({ title }: Section): { id: string; rest: string } | undefined {
  const text = title.replace(/^(\d+(\.\d+)*[.)]? |(test case|test|scenario):? )/i, '');
  const [all = '', unhyphenated] = /^([A-Z]{1,6}\d+)\b/.exec(text) ?? [];
  const lead =
    leadingId(text) ?? (unhyphenated ? { id: unhyphenated, rest: afterId(text.slice(all.length)) } : undefined);
  // A heading that opens with a criterion's id groups the scenarios below it.
  return lead && !/^(AC|R|RESTRICT)[-\d]/i.test(lead.id) ? lead : undefined;
}

function readSection(document: Document, { id, rest }: { id: string; rest: string }, range: Range): Scenario {
  const fields = { ...blockFields(document, range, LABELS), ...readFields(document, range, LABELS) };
  const responses = within(document.tables, range).flatMap((table) =>
    table.rows.map((row) => cellText(table, row, /^expected/)).filter(Boolean),
  );
  return {
    id,
    title: rest,
    file: document.path,
    line: range.line,
    end: lastTextLine(document, range),
    kind: kindOf(id, document.path),
    form: 'section',
    fields,
    expected: fields.expected?.text ?? responses.join('; '),
  };
}

/** A table defines tests if it says what they expect. An index that only lists ids and traces does not. */
function rowScenarios(document: Document, isOutside: (at: { line: number }) => boolean): Scenario[] {
  return document.tables.filter(isOutside).flatMap((table) => {
    const isSmoke = sectionsAbove(document, table.line).some(({ title }) => /smoke/i.test(title));
    const defines = columnOf(table, LABELS.traces.spellings) >= 0 && columnOf(table, LABELS.expected.spellings) >= 0;
    return table.rows.flatMap((row): Scenario[] => {
      const lead = leadingId(row.cells[0]?.text ?? '');
      if (!lead || kindOfId(lead.id)) return [];
      if (!(defines || SMOKE_FAMILY.test(lead.id) || (isSmoke && !USUAL_FAMILY.test(lead.id)))) return [];
      const fields = rowFields(table, row, LABELS);
      const { id, rest } = lead;
      const place = { file: document.path, line: row.line, end: row.line };
      const title = rest || (row.cells[1]?.text ?? '');
      return [
        {
          ...place,
          id,
          title,
          kind: kindOf(id, document.path),
          form: 'row',
          fields,
          expected: fields.expected?.text ?? '',
        },
      ];
    });
  });
}

function kindOf(id: string, file: string): ScenarioKind | undefined {
  const prefix = id.toUpperCase().replace(/(?<![\d.])\d[\d.]*[A-Z]?$/, '');
  const name = posix.basename(file).toLowerCase().replaceAll('_', '-');
  return (
    KINDS.find((kind) => FAMILIES[kind].prefix === prefix) ??
    KINDS.find((kind) => FAMILIES[kind].suite !== 'blackbox' && name.startsWith(FAMILIES[kind].suite))
  );
}

/** Where a finding about a field belongs. */
export function placeOf(scenario: Scenario, field: ScenarioField): Location {
  return { file: scenario.file, line: scenario.fields[field]?.line ?? scenario.line };
}
