import type { Project } from '../../engine/project.ts';
import type { Round, RunContext } from '../../engine/workflow.ts';
import { type Document, hasContent } from '../../markdown/document.ts';
import { evidenceIn } from '../evidence/evidence.ts';
import { isWeb } from '../evidence/links.ts';
import type { Citing } from '../evidence/rules.ts';
import { type Problem, readProblem } from '../problem/problem.ts';
import { type Assessment, readAssessment } from './documents/assessment.ts';
import { indexById, registryDocuments, registryPages, type Unreadable } from './documents/cards.ts';
import { type Draft, readDraft } from './documents/draft.ts';
import { type Fact, readFacts } from './documents/facts.ts';
import { type Framework, readFramework } from './documents/framework.ts';
import { type Framing, readFraming } from './documents/framing.ts';
import { type Reasoning, readReasoning } from './documents/reasoning.ts';
import { citedSources } from './documents/registries.ts';
import { readSources, type Source } from './documents/sources.ts';
import { type DraftFile, draftName, type Layout, layoutOf, listDrafts } from './layout.ts';

/** Mode A and Mode B. */
export const MODES = ['initial', 'assessment'] as const;
export type Mode = (typeof MODES)[number];

/** All that one research run's files say. */
export interface Research extends Citing {
  id: string;
  round: Round | undefined;
  layout: Layout;
  today: string;
  strict: boolean;
  mode: Mode;
  /** Where this round's numbering starts. Lower numbers were kept from earlier rounds. */
  first: { source: number; fact: number; question: number };
  /** Whether a person has ever approved this round's criteria, which ends Phase 1. */
  criteriaPassed: boolean;
  /** Whether the round's files were written before Gatewright. */
  inherited: boolean;
  /** Whether the draft is from before Gatewright, and so owes nothing that the method did not ask for. */
  inheritedDraft: boolean;
  /** Whether the round was opened without the whole timeliness check. It is finished as it was begun. */
  isLenient: boolean;

  problem: Problem;
  hasInputData: boolean;
  assessment: Assessment | undefined;
  framing: Framing | undefined;
  sourceFiles: string[];
  sources: Source[];
  source(id: number, from?: string): Source | undefined;
  factFiles: string[];
  facts: Fact[];
  fact(id: number, from?: string): Fact | undefined;
  unreadable: Unreadable[];
  /** The project files that sources name, and that do not exist. */
  missingFiles: Set<string>;
  framework: Framework | undefined;
  reasoning: Reasoning | undefined;
  validation: Document | undefined;
  drafts: DraftFile[];
  draftPath: string;
  draft: Draft | undefined;
  /** The earlier draft that Mode B assesses. */
  assessed: Draft | undefined;
  solution: Document | undefined;
  techStack: Document | undefined;
  security: Document | undefined;
}

export function readResearch(project: Project, run: RunContext): Research {
  const layout = layoutOf(project, run);
  const { files, solutionFolder } = layout;
  const terms = run.round?.terms ?? {};

  const read = <T>(path: string, reader: (document: Document) => T): T | undefined => {
    const document = project.written(path);
    return document && reader(document);
  };

  project.foresee([
    ...Object.values(files),
    ...[files.sources, files.facts].flatMap((path) => registryPages(project, path)),
  ]);
  const sourceDocuments = registryDocuments(project, files.sources);
  const factDocuments = registryDocuments(project, files.facts);
  const registries = [...sourceDocuments.map(readSources), ...factDocuments.map(readFacts)];
  const sources = sourceDocuments.flatMap((document) => readSources(document).sources);
  const facts = factDocuments.flatMap((document) => readFacts(document).facts);

  const source = indexById(sources);
  const drafts = listDrafts(project, solutionFolder);
  const draftPath = terms.draft
    ? project.files.find(solutionFolder, terms.draft)
    : (drafts.at(-1)?.path ?? `${solutionFolder}/${draftName(1)}`);
  const draft = read(draftPath, readDraft);

  return {
    id: run.id,
    round: run.round,
    layout,
    today: project.today,
    strict: project.config.strict,
    mode: MODES.find((mode) => mode === terms.mode) ?? (draft?.findingTables.length ? 'assessment' : 'initial'),
    first: {
      source: Number(terms.firstSource ?? 1),
      fact: Number(terms.firstFact ?? 1),
      question: Number(terms.firstQuestion ?? 1),
    },
    criteriaPassed: run.decisions.some(({ gate, approves }) => gate === 'criteria' && approves),
    inherited: !run.round || terms.inherited !== undefined,
    inheritedDraft: !run.round || terms.inherited === 'draft',
    isLenient: run.round !== undefined && terms.timeliness === undefined,

    problem: readProblem(project, layout.problemFolder, layout.input),
    hasInputData: !layout.standalone && project.files.walk(`${layout.problemFolder}/input_data`).length > 0,
    assessment: read(files.assessment, readAssessment),
    framing: read(files.framing, readFraming),
    sourceFiles: [...new Set([files.sources, ...sourceDocuments.map(({ path }) => path)])],
    sources,
    source,
    evidence: evidenceIn(project),
    cited: citedSources({ sources, source, facts }),
    factFiles: [...new Set([files.facts, ...factDocuments.map(({ path }) => path)])],
    facts,
    fact: indexById(facts),
    unreadable: registries.flatMap(({ unreadable }) => unreadable),
    missingFiles: new Set(
      sources.flatMap(({ links }) => links.filter((link) => !isWeb(link) && !isInProject(project, layout, link))),
    ),
    framework: read(files.framework, readFramework),
    reasoning: read(files.reasoning, readReasoning),
    validation: project.written(files.validation),
    drafts,
    draftPath,
    draft,
    assessed: terms.base === undefined ? undefined : read(terms.base, readDraft),
    solution: project.written(files.solution),
    techStack: project.written(files.techStack),
    security: project.written(files.security),
  };
}

function isInProject(project: Project, { researchFolder }: Layout, link: string): boolean {
  return [link, `${researchFolder}/${link}`].some((path) => project.files.holds(path.replace(/#.*/, '')));
}

/** The documents that this round's agent wrote in prose, as opposed to the two registries. */
export function proseDocuments(research: Research): Document[] {
  const { assessment, framework, reasoning, validation, draft, techStack, security } = research;
  return [
    assessment?.document,
    framework?.document,
    reasoning?.document,
    validation,
    draft?.document,
    techStack,
    security,
  ].filter(hasContent);
}
