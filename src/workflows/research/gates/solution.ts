import { posix } from 'node:path';
import { applying } from '../../../base/lists.ts';
import type { Project } from '../../../engine/project.ts';
import { runFolderName, updateRunFile } from '../../../engine/run-file.ts';
import type { Gate, Since } from '../../../engine/workflow.ts';
import { contentHash } from '../../../markdown/generated.ts';
import { clip, count, listOf } from '../../../markdown/words.ts';
import { verifiedText } from '../../evidence/evidence.ts';
import { problemFiles } from '../../problem/problem.ts';
import { firstLines, idList } from '../../shared/lines.ts';
import { stretches } from '../../shared/stretches.ts';
import { STANDALONE } from '../../shared/topics.ts';
import { authoredIn, DRAFT, type Draft } from '../documents/draft.ts';
import { type RatedRestriction, ratedRestrictions } from '../fit.ts';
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
    const over = rated.filter(({ rating }) => rating?.fit === 'over');
    const near = rated.filter(({ rating }) => rating?.fit === 'near');
    const chosen =
      draft?.components.flatMap(({ name, selected }) => (selected ? [`${selected} for ${name}`] : [])) ?? [];
    const authoritative = sources.filter(isAuthoritative).length;
    const target = movedInput(research);

    return {
      question: `Approve ${posix.basename(research.draftPath)} as the solution?`,
      alert: applying(alertOf('OVER', over), alertOf('Near', near)).join(' '),
      gist: promoted ? gistOf(promoted) : 'solution.md stays as it is now.',
      caution: applying(
        promoted && replacesAnother(research, promoted) && 'Replaces and archives solution.md.',
        verifiedText(research.evidence, research.cited),
      ).join(' '),
      details: applying(
        ...[...over, ...near].map(ratingLine),
        ...firstLines(findingLines(draft), 'the draft', FINDINGS_SHOWN),
        chosen.length > 0 && `Chosen: ${listOf(chosen)}`,
        `Evidence: ${count(facts.length, 'fact')} from ${count(sources.length, 'source')}, ${authoritative} of them L1 or L2.`,
        promoted && `A yes copies it to ${layout.files.solution}.`,
      ),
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

function alertOf(word: string, rated: RatedRestriction[]): string | undefined {
  const items = rated.map(({ item }) => item);
  return items.length > 0 ? `${word} restriction ${idList(items, 4)}.` : undefined;
}

function ratingLine({ item, rating }: RatedRestriction): string {
  const reason = rating?.reason ? `: ${clip(rating.reason, 160)}` : '';
  return `${item.id} is ${rating?.fit} ("${clip(item.text, 90)}")${reason}`;
}

function findingLines(draft: Draft | undefined): string[] {
  const rows = draft?.findingTables.flatMap((table) => table.rows) ?? [];
  return rows.map(({ cells }) => `Finding: ${clip(cells.map(({ text }) => text).join(' | '), 200)}`);
}

function gistOf(draft: Draft): string {
  const findings = findingLines(draft).length;
  const [opening = []] = stretches(authoredIn(draft, DRAFT.product), (before, next) => next.line === before.line + 1);
  const parts = applying(
    findings > 0 && `${count(findings, 'finding')} addressed.`,
    ...opening.map(({ text }) => text),
  );
  return clip(parts.join(' '), 100);
}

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
