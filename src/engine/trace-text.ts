import { mermaidLabel } from '../markdown/mermaid.ts';
import { oneLine } from '../markdown/words.ts';
import type { Traced, TraceReport } from './trace.ts';

function name({ kind, id }: Traced): string {
  return id.toLowerCase().startsWith(kind) ? id : `${kind} ${id}`;
}

function line(one: Traced): string {
  return oneLine(`${name(one)}${one.via ? `, via ${one.via}` : ''} (${one.file}:${one.line}): ${one.text}`);
}

function list(title: string, entries: Traced[]): string[] {
  return entries.length > 0 ? [`${title}:`, ...entries.map((one) => `  ${line(one)}`)] : [`${title}: nothing.`];
}

export function traceText(report: TraceReport): string {
  const blocks =
    'matches' in report
      ? report.matches.map((match) => [
          line(match),
          ...list('Rests on', match.restsOn),
          ...list('On it rest', match.supports),
        ])
      : [list('Resting on nothing', report.restsOnNothing), list('Covered by nothing', report.uncovered)];
  return [...blocks.map((lines) => lines.join('\n')), ...(report.more ? [report.more] : [])].join('\n\n');
}

/** A Mermaid flowchart whose arrows point from a basis to what rests on it. */
export function traceDiagram(report: TraceReport): string {
  const ids = new Map<Traced, string>();
  const lines = ['flowchart LR'];
  const node = (one: Traced): string => {
    const id = `n${ids.size + 1}`;
    ids.set(one, id);
    lines.push(`  ${id}["${mermaidLabel(name(one))}"]`);
    return id;
  };
  if ('matches' in report) {
    for (const match of report.matches) {
      const centre = node(match);
      lines.push(`  style ${centre} stroke-width:3px`);
      const nearer = (one: Traced, among: Traced[]): string =>
        ids.get(among.find(({ id }) => id === one.via) ?? match) ?? centre;
      for (const one of match.restsOn) lines.push(`  ${node(one)} --> ${nearer(one, match.restsOn)}`);
      for (const one of match.supports) lines.push(`  ${nearer(one, match.supports)} --> ${node(one)}`);
    }
  } else {
    for (const [title, entries] of [
      ['Resting on nothing', report.restsOnNothing],
      ['Covered by nothing', report.uncovered],
    ] as const) {
      lines.push(`  subgraph g${lines.length}["${title}"]`);
      entries.forEach(node);
      lines.push('  end');
    }
  }
  return [...lines, ...(report.more ? [`  %% ${oneLine(report.more)}`] : [])].join('\n');
}
