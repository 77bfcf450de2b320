import type { Files } from '../workspace/files.ts';
import type { Report } from './tool.ts';

const REPORTS_KEPT = 16;

/** A report is a function of the call, the day and the files. It is made again only when one of them has changed. */
export class RecentReports {
  private readonly kept = new Map<string, { report: Report; day: string; isUnchanged: () => boolean }>();

  find(call: string, now: Date): Report | undefined {
    const last = this.kept.get(call);
    return last && now.toISOString().startsWith(last.day) && last.isUnchanged() ? last.report : undefined;
  }

  keep(call: string, report: Report, { files, today: day }: { files: Files; today: string }): void {
    const isUnchanged = files.watch();
    if (this.kept.size >= REPORTS_KEPT) this.kept.clear();
    if (isUnchanged) this.kept.set(call, { report, day, isUnchanged });
    else this.kept.delete(call);
  }
}
