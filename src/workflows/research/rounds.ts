import { posix } from 'node:path';
import type { Finding } from '../../engine/findings.ts';
import { currentRound } from '../../engine/gate-state.ts';
import { readLedger } from '../../engine/ledger.ts';
import type { Project } from '../../engine/project.ts';
import type { RoundPlans, Terms } from '../../engine/workflow.ts';
import { missingInputs } from '../problem/rules.ts';
import { highest } from '../shared/batch.ts';
import { nextNumber } from './documents/cards.ts';
import { questionNumbers } from './documents/framing.ts';
import { draftName } from './layout.ts';
import type { Research } from './research.ts';

/** Signed with each round, so that the rounds which people confirmed without it are not reopened. */
const CHECKS = { timeliness: 'blocking' };

export function prerequisites({ problem, layout, hasInputData, strict }: Research): Finding[] {
  return missingInputs(problem, { strict, lacksData: !layout.standalone && !hasInputData });
}

/** The two that a person is most likely to miss come first, since a dialog names the first. */
function stepFiles({ layout: { files } }: Research): string[] {
  return [
    files.techStack,
    files.security,
    files.assessment,
    files.framing,
    files.framework,
    files.reasoning,
    files.validation,
  ];
}

export function hasWork(research: Research): boolean {
  const { assessment, framing, sources, facts, unreadable, framework, reasoning, validation, drafts, solution, round } =
    research;
  const own =
    [assessment, framing, framework, reasoning, validation, research.draft].some(Boolean) ||
    sources.length + facts.length + unreadable.length > 0;
  // Once a round is open, earlier drafts are its background and not its work.
  return own || (round ? round.terms.inherited !== undefined : drafts.length > 0 || solution !== undefined);
}

export function planRounds(project: Project, research: Research, request: Terms | undefined): RoundPlans {
  const { layout, drafts, draft, sources, facts, mode } = research;
  const existing = (paths: string[]): string[] => paths.filter((path) => project.files.kind(path) === 'file');
  const name = draftName(nextDraftNumber(project, research));
  const base = drafts.at(-1)?.path ?? (request?.mode === 'assessment' ? research.solution?.path : undefined);
  const registries = [
    ...research.sourceFiles,
    ...research.factFiles,
    ...project.files.walk(`${layout.researchFolder}/raw`),
  ];

  const assessment = base && {
    label: `Mode B: assess ${posix.basename(base)}, to write ${name}`,
    archive: existing(stepFiles(research)),
    terms: {
      ...CHECKS,
      mode: 'assessment',
      base,
      draft: name,
      firstSource: String(nextNumber(sources.map(({ id }) => id))),
      firstFact: String(nextNumber(facts.map(({ id }) => id))),
      // Sub-questions are numbered on, so that an old source's "Q1" does not answer a new question.
      firstQuestion: String(nextNumber(sources.flatMap(({ questions }) => questionNumbers(questions)))),
    },
  };
  return {
    fresh: {
      label: `Mode A: initial research, to write ${name}`,
      archive: existing([...new Set([...stepFiles(research), ...registries])]),
      terms: { ...CHECKS, mode: 'initial', draft: name },
    },
    next: assessment || undefined,
    adopted: {
      ...CHECKS,
      mode,
      draft: draft ? posix.basename(draft.document.path) : name,
      inherited: draft ? 'draft' : 'files',
    },
    wantsFresh: request?.mode === 'initial',
    paths: `${layout.standalone ? 'Standalone' : 'Project'} mode: reads ${layout.input ?? layout.problemFolder}, writes ${layout.researchFolder} and ${layout.solutionFolder}.`,
  };
}

/** Topics share the solution folder, so the numbers that their open rounds will write are taken too. */
function nextDraftNumber(project: Project, { id, layout, drafts }: Research): number {
  const { records } = readLedger(project);
  const isSibling = (other: string | undefined): boolean => other !== id && /^research(:|$)/.test(other ?? '');
  const siblings = layout.standalone ? [] : [...new Set(records.map(({ run }) => run).filter(isSibling))];
  const claimed = siblings.map(
    (sibling) => currentRound(records.filter(({ run }) => run === sibling))?.terms.draft ?? '',
  );
  return Math.max(drafts.at(-1)?.number ?? 0, highest(claimed)) + 1;
}
