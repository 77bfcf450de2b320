import type { Project } from '../../engine/project.ts';
import type { Stage, Workflow } from '../../engine/workflow.ts';
import { sourceChanged, sourceUnchecked } from '../evidence/rules.ts';
import { problemFiles, saveGivenIds } from '../problem/problem.ts';
import { inputMissing } from '../problem/rules.ts';
import { addParts, refreshParts, serverParts } from '../shared/derived.ts';
import { DERIVED, type Derived } from './derived.ts';
import { criteriaGate } from './gates/criteria.ts';
import { solutionGate } from './gates/solution.ts';
import { discoverRuns } from './layout.ts';
import { researchNodes } from './nodes.ts';
import { type Research, readResearch } from './research.ts';
import { hasWork, planRounds, prerequisites } from './rounds.ts';
import { rules } from './rules/index.ts';
import * as step from './steps.ts';

const stages: Stage<Research>[] = [
  step.assess,
  criteriaGate,
  step.frame,
  step.sources,
  step.facts,
  step.compare,
  step.reason,
  step.validate,
  step.draft,
  solutionGate,
  step.techStack,
  step.security,
];

const steps = stages.filter((stage) => stage.kind === 'step');

export const research: Workflow<Research> = {
  id: 'research',
  startTool: 'research_start',
  gateTool: 'research_gate',
  alwaysConfirms: true,
  stages,
  rules,
  otherRules: [inputMissing, sourceChanged, sourceUnchecked],

  discover: discoverRuns,
  read: readResearch,
  inputs: ({ problem }) => problemFiles(problem),
  hasWork,
  cited: ({ cited }) => cited,
  nodes: researchNodes,
  figures: ({ sources, facts, drafts }) => ({ sources: sources.length, facts: facts.length, drafts: drafts.length }),
  prerequisites,
  rounds: planRounds,

  announce: ({ layout }, { mode, draft, base }) => ({
    mode,
    standalone: layout.standalone,
    paths: {
      input: layout.input ?? layout.problemFolder,
      research: layout.researchFolder,
      draft: `${layout.solutionFolder}/${draft}`,
      assesses: base,
    },
  }),

  closing({ mode, draft, solution, techStack, security }) {
    const paths = [draft?.document, solution, techStack, security].flatMap((document) => document?.path ?? []);
    return { guide: 'research/reply', hints: [`Mode ${mode === 'initial' ? 'A' : 'B'}. Paths: ${paths.join(', ')}.`] };
  },

  remember: (project, { problem }) => saveGivenIds(project, problem),
  refresh: (project, docs) => refreshParts(project, docs, Object.values(DERIVED), steps),
  serverParts: (project, docs) => serverParts(project, docs, Object.values(DERIVED), steps),
};

/** Gives a document the derived parts that it lacks. */
export function addDerived(project: Project, docs: Research, ...parts: Derived[]): void {
  addParts(project, docs, parts, steps);
}
