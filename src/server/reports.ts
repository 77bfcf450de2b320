import { Refusal } from '../base/refusal.ts';
import { byUrgency } from '../engine/findings.ts';
import type { Project } from '../engine/project.ts';
import { figuresText, findingText, statusText, tallyText } from '../engine/report-text.ts';
import { checkReport, statusReport } from '../engine/reports.ts';
import { type TraceCall, traceReport } from '../engine/trace.ts';
import { traceDiagram, traceText } from '../engine/trace-text.ts';
import { count } from '../markdown/words.ts';
import type { Library } from './library.ts';
import { firstThatFit, RESULT_CHARACTERS } from './results.ts';
import type { Report } from './tool.ts';

const STORE_RUNS_SHOWN = 3;
/** For the 400 tokens of its budget. */
const STATUS_CHARACTERS = 1400;
/** As many things as fit the budget of a result. */
const TRACED = 13;
const FIGURES_CHARACTERS = 900;
/** Ids and figures take more tokens than as many characters of prose. */
const FIGURES_WEIGHT = 1.7;

/** Lists as many of a store's runs as fit. */
export function status(project: Project, run: string | undefined, most = STORE_RUNS_SHOWN): Report {
  const report = statusReport(project, run, most);
  // The person's words are no reason to leave out the run that they are about.
  const own = JSON.stringify(report, (key, value: unknown) =>
    key === 'passages' || key === 'said' ? undefined : value,
  );
  if (most > 0 && own.length > STATUS_CHARACTERS) return status(project, run, most - 1);
  return { text: statusText(report), structured: report };
}

interface CheckCall {
  run?: string | undefined;
  file?: string | undefined;
  offset?: number | undefined;
}

export function check(project: Project, { run, file, offset = 0 }: CheckCall): Report {
  const report = checkReport(project, run);
  const all = report.findings.filter((finding) => file === undefined || finding.file.endsWith(file)).sort(byUrgency);
  const runs = firstThatFit(report.runs.toReversed(), FIGURES_CHARACTERS).reverse();
  const findings = firstThatFit(all.slice(offset), RESULT_CHARACTERS - FIGURES_WEIGHT * JSON.stringify(runs).length);
  const rest = all.length - offset - findings.length;
  const cut = [
    rest > 0 && `${rest} more: pass offset ${offset + findings.length}, or a file.`,
    runs.length < report.runs.length &&
      `${count(report.runs.length - runs.length, 'more run')}: pass \`run\` for the figures of one.`,
  ];
  const more = cut.filter(Boolean).join(' ') || undefined;
  const summary = `${tallyText(all)}${file === undefined ? '' : ` in files that end with "${file}"`}.`;
  return {
    text: [summary, ...findings.map(findingText), ...(more ? [more] : []), ...figuresText({ runs })].join('\n'),
    structured: { summary, findings, runs, total: all.length, more },
  };
}

export function trace(
  project: Project,
  { id, run, format }: TraceCall & { format?: 'text' | 'mermaid' | undefined },
): Report {
  const report = traceReport(project, { id, run, most: TRACED });
  const text = format === 'mermaid' ? traceDiagram(report) : traceText(report);
  return { text, structured: format === 'mermaid' ? { mermaid: text } : report };
}

export function guide(project: Project, library: Library, name: string | undefined): Report {
  const listed = library.guides.filter((one) => !one.name.startsWith('rules/'));
  if (name === undefined) {
    const text = [
      ...listed.map((one) => `${one.name}: ${one.description}`),
      'rules/<id>: Why a rule exists, with examples.',
    ].join('\n');
    return { text, structured: { text } };
  }
  const found = library.find(name) ?? library.find(`rules/${name}`);
  const names = listed.map((one) => one.name);
  if (!found) throw new Refusal(`There is no guide "${name}".`, `The guides are ${names.join(', ')}, and rules/<id>.`);
  const text = library.text(found, project);
  return { text, structured: { name: found.name, uri: found.uri, text } };
}
