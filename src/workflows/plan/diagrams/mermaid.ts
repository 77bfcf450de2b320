import { mermaidLabel } from '../../../markdown/mermaid.ts';
import { clip } from '../../../markdown/words.ts';
import type { Flow } from '../documents/flows.ts';
import { chunks } from '../graph.ts';

// Mermaid draws no chart above 50,000 characters, and an escaped character takes up to nine.
const STEPS_A_CHART = 12;

function label(text: string, length = 140): string {
  return mermaidLabel(clip(text, length));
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
      const said = `${number}. ${label(from.name, 60)} → ${label(to.name, 60)}<br>${label(action)}`;
      const failure = `step${number} -. fails .-> failure${number}["${label(onFailure)}"]:::failure`;
      return [`step${number}["${said}"] --> ${next}`, ...(onFailure ? [failure] : [])];
    });
    const body = [
      `trigger(["${label(opening)}"]) --> step${before + 1}`,
      ...lines,
      `outcome(["${label(closing)}"])`,
      'classDef failure fill:#FDE8E8,stroke:#C0504D,color:#1F2933',
    ];
    return ['```mermaid', 'flowchart TD', ...body.map((line) => `  ${line}`), '```'].join('\n');
  });
  return charts.join('\n\n');
}
