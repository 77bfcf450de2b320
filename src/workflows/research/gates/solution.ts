import { posix } from 'node:path';
import type { Project } from '../../../engine/project.ts';
import { runFolderName, updateRunFile } from '../../../engine/run-file.ts';
import type { Gate, Since } from '../../../engine/workflow.ts';
import { contentHash } from '../../../markdown/generated.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { verifiedText } from '../../evidence/evidence.ts';
import { problemFiles } from '../../problem/problem.ts';
import { STANDALONE } from '../../shared/topics.ts';
import { authoredIn, DRAFT, type Draft } from '../documents/draft.ts';
import { ratedRestrictions } from '../fit.ts';
import type { Research } from '../research.ts';
import { isAuthoritative } from '../support.ts';

const FINDINGS_SHOWN = 10;
const MOVE = 'approve_and_move_input';

/** The draft that a yes would promote. A person's own edit to the solution is re-confirmed, not overwritten. */
function toPromote({ draft, draftPath, solution }: Research, since: Since): Draft | undefined {
  return !solution || (since?.includes(draftPath) ?? true) ? draft : undefined;
}

function replacesAnother({ solution }: Research, draft: Draft): boolean {
  return solution !== undefined && contentHash(solution) !== contentHash(draft.document);
}

function movedInput({ layout: { input } }: Research): string | undefined {
  return input === undefined || input.startsWith(`${STANDALONE}/`)
    ? undefined
    : `${STANDALONE}/${posix.basename(input)}`;
}

export const solutionGate: Gate<Research> = {
  kind: 'gate',
  id: 'solution',
  covers: ({ draftPath, layout: { files }, problem }) => [
    draftPath,
    files.solution,
    files.reasoning,
    ...problemFiles(problem),
  ],
  isEvident: ({ solution }) => solution !== undefined,

  present(research, since) {
    const { draft, sources, facts, layout } = research;
    const promoted = toPromote(research, since);
    const rated = ratedRestrictions(research);
    const [over = [], near = []] = ['over', 'near'].map((fit) => rated.filter(({ rating }) => rating?.fit === fit));
    const ids = (some: typeof rated): string =>
      listOf(
        some.map(({ item }) => item.id),
        4,
      );
    const alert = [
      over.length > 0 && `OVER restriction ${ids(over)}.`,
      near.length > 0 && `Near restriction ${ids(near)}.`,
    ];
    const chosen = draft?.components.flatMap(({ name, selected }) => (selected ? [`${name}: ${selected}`] : [])) ?? [];
    const product = draft ? authoredIn(draft, DRAFT.product) : [];
    const description = product
      .filter(({ line }, index) => line - index === product[0]?.line)
      .map(({ text }) => text)
      .join(' ');
    const target = movedInput(research);
    const replaces = promoted !== undefined && replacesAnother(research, promoted);
    const weakPoints =
      draft?.findingTables.flatMap(({ rows }) => rows.map(({ cells }) => cells.map(({ text }) => text).join(' | '))) ??
      [];

    return {
      question: `Approve ${posix.basename(research.draftPath)} as the solution?`,
      alert: alert.filter(Boolean).join(' '),
      gist: promoted
        ? clip(
            `${weakPoints.length > 0 ? `${count(weakPoints.length, 'finding')} addressed. ` : ''}${description}`,
            100,
          )
        : 'solution.md stays as it is now.',
      caution: `${replaces ? 'Replaces and archives solution.md. ' : ''}${verifiedText(research.evidence, research.cited)}`,
      details: [
        ...[...over, ...near].map(
          ({ item, rating }) =>
            `${item.id} is ${rating?.fit}: ${clip(item.text, 90)} Why: ${clip(rating?.reason ?? '', 160)}`,
        ),
        ...weakPoints.slice(0, FINDINGS_SHOWN).map((text) => `Finding: ${clip(text, 200)}`),
        ...(chosen.length > 0 ? [`Chosen: ${listOf(chosen)}`] : []),
        `Evidence: ${count(facts.length, 'fact')} from ${count(sources.length, 'source')}, ${sources.filter(isAuthoritative).length} of them L1 or L2.`,
        ...(promoted ? [`A yes copies it to ${layout.files.solution}.`] : []),
      ],
      choices: target && !since ? [{ id: MOVE, label: `Approve, and move ${layout.input} into ${STANDALONE}/` }] : [],
    };
  },

  apply(project, research, { choice, since }) {
    const promoted = toPromote(research, since);
    return [
      ...(promoted ? promote(project, research, promoted) : []),
      ...(choice === MOVE ? moveInput(project, research) : []),
    ];
  },
};

function promote(project: Project, research: Research, draft: Draft): string[] {
  const { solution } = research.layout.files;
  const archived = replacesAnother(research, draft) && project.archive([solution], runFolderName(research.id));
  project.write(solution, draft.document.text);
  return [
    `${posix.basename(draft.document.path)} is now ${solution}.${archived ? ` The earlier solution is in ${archived}.` : ''}`,
  ];
}

function moveInput(project: Project, research: Research): string[] {
  const { input, problemFolder } = research.layout;
  const target = movedInput(research);
  const bytes = input === undefined ? undefined : project.files.read(input);
  if (!input || !target || !bytes) return [];
  if (project.files.kind(target)) return [`${input} was not moved, because ${target} exists.`];
  project.files.write(target, bytes);
  // The criteria and the restrictions stay where the input was.
  updateRunFile(project, 'research', research.id, { place: { input: target, beside: problemFolder } });
  project.files.remove(input);
  return [`${input} was moved to ${target}.`];
}
