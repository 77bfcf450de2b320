import { statusReport } from '../engine/reports.ts';
import type { Session } from '../server/session.ts';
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
  const [{ logReport }, { logText }] = await Promise.all([import('../engine/log.ts'), import('./log.ts')]);
  show(await session.withProject(logReport), format, logText);
  return 0;
}

export async function whoami(session: Session, format: Format): Promise<number> {
  const { whoamiReport, whoamiText } = await import('./whoami.ts');
  show(await session.withProject(whoamiReport), format, whoamiText);
  return 0;
}
