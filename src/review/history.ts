import { logReport } from '../engine/log.ts';
import type { Project } from '../engine/project.ts';
import type { Survey } from '../engine/runs.ts';
import type { Decision } from './api.ts';

/** What `gatewright log` lists, the newest first. Whether a decision holds is not told for runs that were not read. */
export function historyOf(project: Project, surveyed: Survey, unread: readonly string[]): Decision[] {
  return logReport(project, surveyed)
    .decisions.toReversed()
    .map((entry) => ({ ...entry, standing: unread.includes(entry.run ?? '') ? undefined : entry.standing }));
}
