import { type LogEntry, type LogReport, logReport, statusReport } from '../engine/reports.ts';
import { oneLine } from '../markdown/words.ts';
import type { Session } from '../server/session.ts';
import { findingBlocks } from './formats/text.ts';
import { print } from './terminal.ts';

export type Format = 'text' | 'json';

function show<Report>(report: Report, format: Format, asText: (report: Report) => string): void {
  print(format === 'json' ? JSON.stringify(report, null, 2) : asText(report));
}

export async function status(session: Session, format: Format): Promise<number> {
  if (format === 'json') print(JSON.stringify(await session.withProject(statusReport), null, 2));
  else await (await import('./status.ts')).showStatus(session);
  return 0;
}

export async function log(session: Session, format: Format): Promise<number> {
  show(await session.withProject(logReport), format, logText);
  return 0;
}

function logText({ decisions, findings }: LogReport): string {
  return [
    ...(decisions.length > 0 ? decisions.map(decisionText) : ['No decision has been recorded.']),
    ...findingBlocks(findings),
  ].join('\n\n');
}

function decisionText({
  when,
  run,
  round,
  gate,
  question,
  decision,
  through,
  superseded,
  who,
  key,
  route,
  comment,
}: LogEntry): string {
  const subject = gate ? `${run}, round ${round}, gate ${gate}` : `"${question}"`;
  const notes = [through && `given at gate ${through}`, superseded && 'superseded'].filter(Boolean).join(', ');
  return [
    oneLine(`${when.slice(0, 16).replace('T', ' ')} UTC  ${subject}: ${decision}${notes && ` (${notes})`}`),
    `  ${oneLine(`by ${who}, in a ${route}, key ${key}`)}`,
    ...(comment ? [`  "${oneLine(comment)}"`] : []),
  ].join('\n');
}
