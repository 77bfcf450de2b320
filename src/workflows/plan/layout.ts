import { posix } from 'node:path';
import type { Project } from '../../engine/project.ts';
import type { RunContext } from '../../engine/workflow.ts';
import { twoDigits } from '../../markdown/words.ts';
import { PROBLEM_FOLDER } from '../problem/problem.ts';
import {
  DOCUMENT_FOLDER,
  likelyInput,
  PLANS_FOLDER,
  runId,
  runName,
  SOLUTION_FOLDER,
  STANDALONE,
} from '../shared/topics.ts';

const FILES = {
  architecture: 'architecture.md',
  flows: 'system-flows.md',
  e2e: 'e2e_test_infrastructure.md',
  epics: 'epics.md',
  report: 'FINAL_report.md',
};

export const RISK_FILE = /^risk_mitigations(?:_(\d+))?\.md$/i;
/** Folders that belong to a flat plan or to its neighbours, and so name no topic. */
export const NO_TOPIC = /^(components|common-helpers|diagrams|epics|tests|adr|deployment|modules)$/i;

export interface Layout {
  standalone: boolean;
  folder: string;
  /** The input file of a standalone run, which is both its problem and its solution. */
  input: string | undefined;
  problemFolder: string;
  solution: string;
  files: Record<keyof typeof FILES, string>;
}

export function layoutOf(project: Project, { id, place, round }: RunContext): Layout {
  const { standalone, topic = '' } = runName(id);
  const usual = standalone ? posix.join(STANDALONE, topic, 'plans') : posix.join(PLANS_FOLDER, topic);
  // A run that was started fresh has no files for a while, and stays where it was.
  const folder = planFolders(project).get(id) ?? round?.terms.folder ?? usual;
  const input = standalone ? (place.input ?? likelyInput(project, topic)) : undefined;
  const find = (file: keyof typeof FILES): string => project.files.find(folder, FILES[file]);
  return {
    standalone,
    folder,
    input,
    problemFolder: input === undefined ? PROBLEM_FOLDER : posix.dirname(input),
    solution: input ?? project.files.find(SOLUTION_FOLDER, 'solution.md'),
    files: {
      architecture: find('architecture'),
      flows: find('flows'),
      e2e: find('e2e'),
      epics: find('epics'),
      report: find('report'),
    },
  };
}

/** The folder of every plan that has files, by run id. */
export function planFolders(project: Project): Map<string, string> {
  const topics = (folder: string): string[] =>
    project.files.names(folder).filter((name) => !NO_TOPIC.test(name) && !/\.md$/i.test(name));
  const found = new Map<string, string>();

  for (const base of [PLANS_FOLDER, DOCUMENT_FOLDER]) {
    for (const topic of ['', ...topics(base)].filter((one) => holdsPlan(project, posix.join(base, one)))) {
      const id = runId('plan', { standalone: false, topic });
      found.set(found.has(id) ? `${id}:${posix.basename(base)}` : id, posix.join(base, topic));
    }
  }
  for (const topic of project.files.names(STANDALONE)) {
    const plans = `${STANDALONE}/${topic}/plans`;
    const folder = [plans, `${plans}/${topic}`].find((one) => holdsPlan(project, one));
    if (folder) found.set(runId('plan', { standalone: true, topic }), folder);
  }
  return found;
}

function holdsPlan(project: Project, folder: string): boolean {
  const known = Object.values(FILES).map((name) => name.toLowerCase());
  return (
    project.files.names(folder).some((name) => known.includes(name.toLowerCase()) || RISK_FILE.test(name)) ||
    project.files
      .names(`${folder}/components`)
      .some(
        (name) => project.files.kind(project.files.find(`${folder}/components/${name}`, 'description.md')) === 'file',
      )
  );
}

export function riskFile({ folder }: Layout, round: number): string {
  return `${folder}/risk_mitigations${round > 1 ? `_${twoDigits(round)}` : ''}.md`;
}

/** The risk round that a file holds, or 0 for any other file. */
export function riskRoundOf(path: string): number {
  const match = RISK_FILE.exec(posix.basename(path));
  return match ? Number(match[1] ?? 1) : 0;
}
