import { posix } from 'node:path';
import type { Project } from '../../engine/project.ts';
import type { RunContext } from '../../engine/workflow.ts';
import { twoDigits } from '../../markdown/words.ts';
import { PROBLEM_FOLDER } from '../problem/problem.ts';
import { likelyInput, type RunName, runId, runName, STANDALONE } from '../shared/topics.ts';

const RESEARCH = '00_research';

const STEP_FILES = {
  assessment: '00_ac_assessment.md',
  framing: '00_question_decomposition.md',
  sources: '01_source_registry.md',
  facts: '02_fact_cards.md',
  framework: '03_comparison_framework.md',
  reasoning: '04_reasoning_chain.md',
  validation: '05_validation_log.md',
};

export interface Layout extends RunName {
  problemFolder: string;
  /** The input file of a standalone run. */
  input: string | undefined;
  researchFolder: string;
  solutionFolder: string;
  files: Record<keyof typeof STEP_FILES | 'solution' | 'techStack' | 'security', string>;
}

export function layoutOf(project: Project, { id, place }: Pick<RunContext, 'id' | 'place'>): Layout {
  const name = runName(id);
  const { standalone, topic = '' } = name;
  const base = standalone ? posix.join(STANDALONE, topic) : '_docs';
  const nested = posix.join(base, RESEARCH, topic);
  // A standalone run has its topic in the path already, but the method's long form repeats it.
  const researchFolder = !standalone || holdsResearch(project, nested) ? nested : posix.join(base, RESEARCH);
  const solutionFolder = posix.join(base, '01_solution');
  const input = standalone ? (place.input ?? likelyInput(project, topic)) : undefined;

  const inResearch = (file: keyof typeof STEP_FILES): string => project.files.find(researchFolder, STEP_FILES[file]);
  const inSolution = (file: string): string => project.files.find(solutionFolder, file);
  return {
    ...name,
    input,
    problemFolder: input === undefined ? PROBLEM_FOLDER : (place.beside ?? posix.dirname(input)),
    researchFolder,
    solutionFolder,
    files: {
      assessment: inResearch('assessment'),
      framing: inResearch('framing'),
      sources: inResearch('sources'),
      facts: inResearch('facts'),
      framework: inResearch('framework'),
      reasoning: inResearch('reasoning'),
      validation: inResearch('validation'),
      solution: inSolution('solution.md'),
      techStack: inSolution('tech_stack.md'),
      security: inSolution('security_analysis.md'),
    },
  };
}

function holdsResearch(project: Project, folder: string): boolean {
  const names = project.files.names(folder).map((name) => name.toLowerCase());
  return Object.values(STEP_FILES).some((file) => names.includes(file) || names.includes(file.replace('.md', '')));
}

export function discoverRuns(project: Project): string[] {
  const subfolders = (folder: string): string[] => project.files.folders(folder).filter((name) => name !== 'raw');
  // People write solution.md without any research, to plan or specify tests from it. Only a draft shows a run.
  const hasDraft = (base: string): boolean => listDrafts(project, `${base}/01_solution`).length > 0;

  const topics = subfolders(`_docs/${RESEARCH}`).filter(
    (topic) => !/^0[12]_/.test(topic) && holdsResearch(project, `_docs/${RESEARCH}/${topic}`),
  );
  const names: RunName[] = topics.map((topic) => ({ standalone: false, topic }));
  // Topics share the solution folder, so its files alone make a run only where there is no topic.
  if (holdsResearch(project, `_docs/${RESEARCH}`) || (topics.length === 0 && hasDraft('_docs'))) {
    names.push({ standalone: false, topic: undefined });
  }
  for (const topic of ['', ...subfolders(STANDALONE)]) {
    const base = posix.join(STANDALONE, topic);
    const found = [posix.join(base, RESEARCH), posix.join(base, RESEARCH, topic)].some((folder) =>
      holdsResearch(project, folder),
    );
    if (found || hasDraft(base)) names.push({ standalone: true, topic: topic || undefined });
  }
  return names.map((name) => runId('research', name));
}

export interface DraftFile {
  path: string;
  number: number;
}

/** Lowest number first. One without a number counts as the earliest. */
export function listDrafts(project: Project, solutionFolder: string): DraftFile[] {
  return project.files
    .names(solutionFolder)
    .filter((name) => /^solution_draft.*\.md$/i.test(name))
    .map((name) => ({ path: `${solutionFolder}/${name}`, number: Number(/\d+/.exec(name)?.[0] ?? 0) }))
    .sort((a, b) => a.number - b.number);
}

export function draftName(number: number): string {
  return `solution_draft${twoDigits(number)}.md`;
}
