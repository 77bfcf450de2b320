import { mermaidLabel } from '../../../markdown/mermaid.ts';
import { clip } from '../../../markdown/words.ts';
import type { Flow } from '../documents/flows.ts';
import { chunks } from '../graph.ts';

// Mermaid draws no chart above 50,000 characters, and an escaped character takes up to nine.
const STEPS_A_CHART = 12;

function quoted(...lines: string[]): string {
  return `"${lines.map(mermaidLabel).join('<br>') || ' '}"`;
}

/** The flow as fenced flowcharts: its steps in order, with a branch wherever one can fail. */
export function flowCharts({ trigger, outcome, steps }: Flow): string {
  const pieces = chunks(steps, STEPS_A_CHART);
  const charts = pieces.map((piece, index) => {
    const before = index * STEPS_A_CHART;
    const opening = index === 0 ? trigger || 'Start' : `After step ${before}`;
    const closing = index === pieces.length - 1 ? outcome || 'End' : `On to step ${before + piece.length + 1}`;
    const lines = piece.flatMap(({ from, to, action, onFailure }, offset) => {
      const number = before + offset + 1;
      const next = offset === piece.length - 1 ? 'outcome' : `step${number + 1}`;
      const label = quoted(`${number}. ${clip(from.name, 60)} → ${clip(to.name, 60)}`, clip(action, 140));
      const failure = `step${number} -. fails .-> failure${number}[${quoted(clip(onFailure, 140))}]:::failure`;
      return [`step${number}[${label}] --> ${next}`, ...(onFailure ? [failure] : [])];
    });
    const body = [
      `trigger([${quoted(clip(opening, 140))}]) --> step${before + 1}`,
      ...lines,
      `outcome([${quoted(clip(closing, 140))}])`,
      'classDef failure fill:#FDE8E8,stroke:#C0504D,color:#1F2933',
    ];
    return ['```mermaid', 'flowchart TD', ...body.map((line) => `  ${line}`), '```'].join('\n');
  });
  return charts.join('\n\n');
}
