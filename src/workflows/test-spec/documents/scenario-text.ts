import { bullets, heading, inline, table } from '../../../markdown/write.ts';
import type { ScenarioRecord } from '../records.ts';
import { LABELS, type ScenarioKind } from './scenarios.ts';

const NOT_PROVIDED = 'UNKNOWN';

function isBlackbox(kind: ScenarioKind | undefined): boolean {
  return kind === 'positive' || kind === 'negative';
}

export function expectedLabel(kind: ScenarioKind | undefined): string {
  return isBlackbox(kind) ? LABELS.expected.name : 'Pass criteria';
}

export function labelled(label: string, text: string | undefined): string {
  return text?.trim() ? `**${label}**: ${inline(text)}` : '';
}

export function scenarioText(id: string, record: ScenarioRecord, depth = 3): string {
  const { kind, preconditions = [], steps } = record;
  const headers = ['Step', 'Consumer Action', kind === 'performance' ? 'Measurement' : 'Expected System Response'];
  const blocks = [
    [heading(depth, `${id}: ${record.title}`)],
    [
      labelled('Summary', record.summary),
      labelled(LABELS.traces.name, record.traces.join(', ')),
      labelled('Category', record.category),
      labelled('Metric', record.metric),
    ],
    preconditions.length > 0 ? ['**Preconditions**:', bullets(preconditions)] : [],
    [
      labelled(LABELS.input.name, record.input?.trim() || NOT_PROVIDED),
      labelled(LABELS.samples.name, record.samples?.toString()),
      labelled('Fault injection', record.fault),
      labelled('Monitoring', record.monitoring),
    ],
    ['**Steps**:'],
    [
      table(
        headers,
        steps.map(({ action, response }, index) => [`${index + 1}`, action, response]),
      ),
    ],
    [
      labelled(expectedLabel(kind), record.expected?.trim() || NOT_PROVIDED),
      labelled(LABELS.comparison.name, record.comparison),
      labelled(LABELS.source.name, record.source),
      labelled(isBlackbox(kind) ? 'Max execution time' : 'Duration', record.duration),
    ],
  ];
  return blocks
    .map((lines) => lines.filter(Boolean).join('\n'))
    .filter(Boolean)
    .join('\n\n');
}
