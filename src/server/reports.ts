import { byUrgency } from '../engine/findings.ts';
import type { Project } from '../engine/project.ts';
import { figuresText, findingText, statusText, tallyText } from '../engine/report-text.ts';
import { checkReport, statusReport } from '../engine/reports.ts';
import { listOf } from '../markdown/words.ts';
import { Refusal } from '../workspace/refusal.ts';
import type { Library } from './library.ts';
import { firstFindings } from './results.ts';
import type { Report } from './tool.ts';

export function status(project: Project, run: string | undefined): Report {
  const report = statusReport(project, run);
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
  const findings = firstFindings(all.slice(offset));
  const rest = all.length - offset - findings.length;
  const more = rest > 0 ? `${rest} more: pass offset ${offset + findings.length}, or a file.` : undefined;
  const summary = `${tallyText(all)}${file === undefined ? '' : ` in files that end with "${file}"`}.`;
  return {
    text: [summary, ...findings.map(findingText), ...(more ? [more] : []), ...figuresText(report)].join('\n'),
    structured: { summary, findings, runs: report.runs, total: all.length, more },
  };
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
  if (!found)
    throw new Refusal(
      `There is no guide "${name}".`,
      `The guides are ${listOf(
        listed.map((one) => one.name),
        40,
      )}, and rules/<id>.`,
    );
  const text = library.text(found, project);
  return { text, structured: { name: found.name, uri: found.uri, text } };
}
