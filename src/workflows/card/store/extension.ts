import { z } from 'zod';
import { isRunning } from '../../../base/processes.ts';
import { Refusal } from '../../../base/refusal.ts';
import type { Project } from '../../../engine/project.ts';
import { LOCAL_FOLDER } from '../../../workspace/root.ts';
import type { Breakdown } from '../documents/breakdown.ts';
import { setReportMetadata } from './reports.ts';

// The status `extending` is the lock that people see. A local note names the run and the server that hold it,
// so a lock whose server has gone holds nobody back.

export const EXTENDING = 'extending';

const notePath = ({ slug }: Breakdown): string => `${LOCAL_FOLDER}/extending/${slug}.json`;

export function refuseIfHeld(project: Project, breakdown: Breakdown | undefined, run: string | undefined): void {
  if (breakdown?.status !== EXTENDING) return;
  const holder = project.readJson(notePath(breakdown), () => z.object({ run: z.string(), pid: z.int().positive() }));
  if (!holder || holder.run === run || !isRunning(holder.pid)) return;
  throw new Refusal(
    `${breakdown.document.path} is being extended for ${holder.run}. Nothing was written.`,
    `Finish that pass first: card_write_breakdown with run "${holder.run}" ends it.`,
  );
}

export function holdExtension(project: Project, breakdown: Breakdown, run: string): void {
  project.writeJson(notePath(breakdown), { run, pid: process.pid });
  setReportMetadata(project, breakdown.slug, { status: EXTENDING });
}

export function endExtension(project: Project, breakdown: Breakdown): void {
  if (breakdown.status === EXTENDING) setReportMetadata(project, breakdown.slug, { status: 'active' });
  project.files.remove(notePath(breakdown));
}
