import { grouped } from '../../base/lists.ts';
import type { Finding, Severity } from '../../engine/findings.ts';
import { figuresText, tallyText } from '../../engine/report-text.ts';
import type { CheckReport } from '../../engine/reports.ts';
import { clip, oneLine } from '../../markdown/words.ts';

export type Style = Severity | 'good' | 'strong' | 'faint';
export type Painter = (style: Style, text: string) => string;
type Quote = (finding: Finding) => string | undefined;

const CODES: Record<Style, string> = {
  error: '1;31',
  warning: '1;33',
  info: '1;36',
  good: '32',
  strong: '1',
  faint: '2',
};
const LONGEST_QUOTE = 100;

const PLAIN: Painter = (_, text) => text;
const TERMINAL: Painter = (style, text) => `\u001B[${CODES[style]}m${text}\u001B[0m`;

export function painterFor(env: NodeJS.ProcessEnv): Painter {
  return process.stdout.isTTY && !env.NO_COLOR && env.TERM !== 'dumb' ? TERMINAL : PLAIN;
}

export function checkText(report: CheckReport, quote: Quote, paint: Painter): string {
  const closing = [...figuresText(report).map(oneLine), paint('strong', tallyText(report.findings))];
  return [...findingBlocks(report.findings, quote, paint), closing.join('\n')].join('\n\n');
}

/** One block a file. Documents' text passes through `oneLine`, and so brings no escape sequence along. */
export function findingBlocks(findings: readonly Finding[], quote: Quote = () => undefined, paint = PLAIN): string[] {
  const byFile = grouped(findings.map((finding) => [finding.file, finding]));

  return [...byFile].map(([file, own]) => {
    const width = String(own.at(-1)?.line).length;
    const below = (label: string, text: string): string =>
      `  ${' '.repeat(width)}  ${paint('faint', label.padEnd(7))}  ${text}`;
    const lines = own.flatMap((finding, index) => {
      const { line, severity, message, rule, fix } = finding;
      const source = own[index - 1]?.line === line ? undefined : quote(finding)?.trim();
      return [
        `  ${String(line).padStart(width)}  ${paint(severity, severity.padEnd(7))}  ${oneLine(message)}  ${paint('faint', `[${rule}]`)}`,
        ...(source ? [below('at', paint('faint', clip(source, LONGEST_QUOTE)))] : []),
        below('fix', oneLine(fix)),
      ];
    });
    return [paint('strong', oneLine(file)), ...lines].join('\n');
  });
}
