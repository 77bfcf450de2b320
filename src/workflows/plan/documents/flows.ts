import { once } from '../../../base/memo.ts';
import type { Document } from '../../../markdown/document.ts';
import { type Label, readFields } from '../../../markdown/fields.ts';
import type { Section } from '../../../markdown/outline.ts';
import { isTitle, within } from '../../../markdown/query.ts';
import { table } from '../../../markdown/write.ts';
import { type Mention, nameKey } from '../names.ts';
import type { FlowRecord } from '../records.ts';
import { type Card, cell, withColumns } from './cards.ts';

export const FLOW = {
  trigger: { name: 'Trigger', spellings: /^(trigger|starts when)$/ },
  outcome: { name: 'Outcome', spellings: /^(outcome|result)$/ },
} satisfies Record<string, Label>;

const HEADING = /^(?:\d+\.? )?(?:Flow\b ?(F?\d+)?|(F\d+))\s*[:.—–-]\s*(\S.*)/i;
const FROM = /^(from|source|sender)$/;
const TO = /^(to|target|receiver)$/;

export interface FlowStep {
  from: Mention;
  to: Mention;
  action: string;
  onFailure: string;
}

export interface Flow extends Mention {
  number: number;
  section: Section;
  trigger: string;
  outcome: string;
  steps: FlowStep[];
  /** The section's whole text as a name key, for a flow that was not written as a record. */
  wording: string | undefined;
}

export const readFlows = once((document: Document): Flow[] => {
  const file = document.path;
  const stepTables = (section: Section) => withColumns(within(document.tables, section), FROM, TO);
  const isFlow = (section: Section): boolean =>
    HEADING.test(section.title) || (section.depth === 2 && stepTables(section).length > 0);

  return document.sections
    .filter((section) => !isTitle(document, section) && isFlow(section))
    .map((section, index) => {
      const [, long, short, name = section.title] = HEADING.exec(section.title) ?? [];
      const { trigger, outcome } = readFields(document, section, FLOW);
      const steps = stepTables(section).flatMap((found) =>
        found.rows.map((row) => ({
          from: { name: cell(found, row, FROM), file, line: row.line },
          to: { name: cell(found, row, TO), file, line: row.line },
          action: cell(found, row, /^(action|data|what|message|description)/),
          onFailure: cell(found, row, /\b(failure|errors?)\b/),
        })),
      );
      const isRecord = trigger !== undefined && steps.length > 0;
      return {
        name,
        file,
        line: section.line,
        number: Number((long ?? short)?.replace(/\D/, '') ?? index + 1),
        section,
        trigger: trigger?.text ?? '',
        outcome: outcome?.text ?? '',
        steps,
        wording: isRecord ? undefined : nameKey(document.lines.slice(section.line, section.end).join(' ')),
      };
    });
});

export function participants(flows: readonly Flow[]): Mention[] {
  return flows.flatMap(({ steps }) => steps.flatMap(({ from, to }) => [from, to]));
}

/** The steps of the flows that were written as records. Those of any other may name things loosely. */
export function recordedSteps(flows: readonly Flow[]): FlowStep[] {
  return flows.flatMap(({ steps, wording }) => (wording ? [] : steps));
}

export function flowCard(number: number, flow: FlowRecord): Card<keyof typeof FLOW> {
  return {
    title: `Flow F${number}: ${flow.name}`,
    values: flow,
    table: table(
      ['Step', 'From', 'To', 'Action', 'On Failure'],
      flow.steps.map((step, index) => [String(index + 1), step.from, step.to, step.action, step.on_failure ?? '']),
    ),
  };
}
