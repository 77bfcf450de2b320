import { z } from 'zod';
import { bullets, heading, inline, table } from '../../../markdown/write.ts';
import { COMPARISONS } from '../quantifiable.ts';
import { KINDS, LABELS, type ScenarioKind } from './scenarios.ts';

const optional = z.string().optional();

export const scenarioRecord = z.strictObject({
  kind: z.enum(KINDS),
  title: z.string(),
  summary: z.string(),
  traces: z.array(z.string()).describe('Criterion and restriction ids'),
  preconditions: z.array(z.string()).optional(),
  input: optional.describe('Files in input_data, or the values'),
  samples: z.int().optional().describe('Fewest records needed'),
  steps: z.array(z.strictObject({ action: z.string(), response: z.string() })),
  expected: optional,
  source: optional.describe('Row of the results report, as Group#2'),
  comparison: z.enum(COMPARISONS).optional(),
  category: optional,
  metric: optional,
  fault: optional.describe('Fault to inject'),
  monitoring: optional,
  duration: optional,
  id: optional.describe('Only to correct one'),
});

export type ScenarioRecord = z.infer<typeof scenarioRecord>;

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
