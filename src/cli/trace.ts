import { traceReport } from '../engine/trace.ts';
import { traceDiagram, traceText } from '../engine/trace-text.ts';
import type { Session } from '../server/session.ts';
import { print } from './terminal.ts';

export const TRACE_FORMATS = {
  text: traceText,
  json: (report: object): string => JSON.stringify(report, null, 2),
  mermaid: traceDiagram,
};

export interface TraceOptions {
  format: keyof typeof TRACE_FORMATS;
  run?: string;
}

export async function trace(session: Session, id: string | undefined, { format, run }: TraceOptions): Promise<number> {
  print(TRACE_FORMATS[format](await session.withProject((project) => traceReport(project, { id, run }))));
  return 0;
}
