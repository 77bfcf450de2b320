import { grouped } from '../base/lists.ts';
import { count, oneLine } from '../markdown/words.ts';
import type { Finding } from './findings.ts';
import type { Passage } from './ledger.ts';
import type { NextCall } from './next.ts';
import type { CheckReport, RunStatus, StatusReport } from './reports.ts';

// The wording that tool results and the terminal share.

export function findingText({ severity, rule, file, line, message, fix }: Finding): string {
  return oneLine(`${severity} ${file}:${line} [${rule}] ${message} Fix: ${fix}`);
}

export function nextText({ tool, arguments: args, reason }: NextCall): string {
  return `Next: ${tool}${Object.keys(args).length > 0 ? ` ${JSON.stringify(args)}` : ''}: ${reason}`;
}

export function passageLines(passages: readonly Passage[] = []): string[] {
  const lines = passages.map(
    ({ file, line, quote, comment }) => `- ${oneLine(`${file}:${line} "${quote}"`)}: ${comment}`,
  );
  return lines.length > 0 ? ['The person commented on these passages:', ...lines] : [];
}

export function statusText({ runs, more, impact = [], questions = [], start }: StatusReport): string {
  const stepsText = (steps: RunStatus['steps']): string =>
    Object.entries(steps)
      .map(([state, ids]) => `${state}: ${ids.join(', ')}`)
      .join('; ');
  const ofRuns = runs.flatMap(({ id, steps, gates, next, said = [], passages }) => [
    `Run ${oneLine(id)}`,
    ...(Object.keys(steps).length > 0
      ? [`  Steps ${stepsText(steps)}`, `  Gates: ${gates.map((gate) => `${gate.id} ${gate.state}`).join(', ')}`]
      : []),
    `  ${next ? nextText(next) : 'Complete.'}${next?.guide ? ` Guide: read_guide "${next.guide}".` : ''}`,
    ...[...said, ...passageLines(passages)].map((line) => `  ${line}`),
  ]);
  const waiting = questions.map((question) => `Waiting for the person's answer: ${oneLine(question)}`);
  return [
    ...ofRuns,
    ...(more ? [more] : []),
    ...impact,
    ...waiting,
    ...(start ? [`No run yet. Start one with ${start.join(' or ')}.`] : []),
  ].join('\n');
}

export function tallyText(findings: readonly Finding[], errorWord = 'error'): string {
  const of = (severity: string): number => findings.filter((one) => one.severity === severity).length;
  return `${count(of('error'), errorWord)}, ${count(of('warning'), 'warning')}`;
}

/** { G1: 'pass', G2: 'fail', G3: 'pass' } reads "(pass: G1 G3; fail: G2)". */
function byResult(results: object): string {
  const names = grouped(Object.entries(results).map(([name, result]) => [result, name]));
  return `(${[...names].map(([result, own]) => `${result}: ${own.join(' ')}`).join('; ')})`;
}

export function figuresText({ runs }: Pick<CheckReport, 'runs'>): string[] {
  if (runs.length === 0) return ['No run was found.'];
  return runs.map(({ id, figures }) => {
    const counted = Object.entries(figures).map(
      ([name, value]) => `${name} ${typeof value === 'object' && value ? byResult(value) : value}`,
    );
    return `${oneLine(id)}: ${counted.join(', ') || 'not counted'}`;
  });
}
