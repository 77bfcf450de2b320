import { existsSync } from 'node:fs';
import { dirname, join, posix, relative, sep } from 'node:path';
import { Refusal, readable } from '../base/refusal.ts';
import { byPlace, type Finding, isError } from '../engine/findings.ts';
import type { Project } from '../engine/project.ts';
import { type CheckReport, checkReport } from '../engine/reports.ts';
import { isMarkdown } from '../markdown/document.ts';
import type { Session } from '../server/session.ts';
import { fetchAgain } from '../workflows/evidence/verify.ts';
import { annotations } from './formats/github.ts';
import { sarif } from './formats/sarif.ts';
import { checkText, painterFor } from './formats/text.ts';

export const CHECK_FORMATS = ['text', 'json', 'github', 'sarif'] as const;

export interface CheckOptions {
  format: (typeof CHECK_FORMATS)[number];
  run?: string | undefined;
  requireApprovals?: boolean | undefined;
  verify?: boolean;
}

export async function check(
  session: Session,
  { format, run, requireApprovals = false, verify }: CheckOptions,
): Promise<{ output: string; exitCode: number }> {
  const applyFetched = verify ? await fetchAgain(session.means(showProgress), run) : undefined;
  const { output, findings } = await session.withProject((project) => {
    const changes = applyFetched?.(project) ?? [];
    const report = checkReport(project, run, { requireApprovals });
    report.findings = [...report.findings, ...changes].sort(byPlace);
    // In CI, a wrong folder would otherwise pass for an approved project.
    if (requireApprovals && report.runs.length === 0)
      throw new Refusal(
        `No run was found in ${session.root}, so no approval can be checked.`,
        'Name the folder that holds `_docs`.',
      );
    const formats = {
      text: () => checkText(report, (finding) => sourceLine(project, finding), painterFor(session.hints.env)),
      json: () => JSON.stringify(report, null, 2),
      github: () => annotations(fromRepository(report, session.root)),
      sarif: () => sarif(fromRepository(report, session.root), session.product),
    };
    return { output: formats[format](), findings: report.findings };
  });
  return { output: `${output}\n`, exitCode: findings.some(isError) ? 1 : 0 };
}

async function showProgress(message: string): Promise<void> {
  if (process.stderr.isTTY) process.stderr.write(`${message}\r`);
}

/** Line 1 stands for a file as a whole, and is not worth showing. */
function sourceLine(project: Project, { file, line }: Finding): string | undefined {
  return line > 1 && isMarkdown(file) ? readable(() => project.document(file))?.lines[line - 1] : undefined;
}

/** GitHub takes paths from the repository's root, and the project may be a folder inside it. */
function fromRepository(report: CheckReport, root: string): CheckReport {
  let top = root;
  while (!existsSync(join(top, '.git'))) {
    if (dirname(top) === top) return report;
    top = dirname(top);
  }
  const prefix = relative(top, root).split(sep).join('/');
  return {
    ...report,
    findings: report.findings.map((finding) => ({ ...finding, file: posix.join(prefix, finding.file) })),
  };
}
