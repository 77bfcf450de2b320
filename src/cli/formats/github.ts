import { byUrgency, type Severity } from '../../engine/findings.ts';
import { figuresText, tallyText } from '../../engine/report-text.ts';
import type { CheckReport } from '../../engine/reports.ts';
import { oneLine } from '../../markdown/words.ts';

const COMMANDS: Record<Severity, string> = { error: 'error', warning: 'warning', info: 'notice' };

function data(text: string): string {
  return text.replace(/[%\r\n]/g, encodeURIComponent);
}

function property(text: string): string {
  return text.replace(/[%\r\n:,]/g, encodeURIComponent);
}

/** Workflow commands for GitHub Actions. A step shows only ten of each kind, so the totals get a notice of their own. */
export function annotations(report: CheckReport): string {
  const totals = [tallyText(report.findings), ...figuresText(report)].map(oneLine).join('\n');
  return [
    `::notice title=Gatewright::${data(totals)}`,
    ...report.findings.toSorted(byUrgency).map(({ severity, file, line, rule, message, fix }) => {
      const text = `${oneLine(message)}\nFix: ${oneLine(fix)}`;
      return `::${COMMANDS[severity]} file=${property(file)},line=${line},title=${property(rule)}::${data(text)}`;
    }),
  ].join('\n');
}
