import { applying } from '../../../base/lists.ts';
import { runFolderName } from '../../../engine/run-file.ts';
import type { Gate } from '../../../engine/workflow.ts';
import { clip, count, listOf, sentence } from '../../../markdown/words.ts';
import { verifiedText } from '../../evidence/evidence.ts';
import { applyChanges, type Change } from '../../problem/changes.ts';
import { type ItemFile, itemFiles, problemFiles } from '../../problem/problem.ts';
import { sectionText } from '../../shared/sections.ts';
import { ASSESSMENT, pendingChanges } from '../documents/assessment.ts';
import type { Research } from '../research.ts';

const APPLY = 'approve_and_apply';

function proposals({ assessment, problem }: Research): { file: ItemFile; changes: Change[] }[] {
  return itemFiles(problem)
    .map((file) => ({ file, changes: pendingChanges(assessment, file) }))
    .filter(({ changes }) => changes.length > 0);
}

/** In full, since these very words go into the person's files. */
function describe(file: ItemFile, change: Change): string {
  if (change.action === 'add') return `Add a ${file.kind}: ${change.text}`;
  const { id, text } = change.item;
  return change.action === 'remove' ? `Remove ${id}: ${text}` : `Change ${id} from "${text}" to "${change.text}"`;
}

function brief(change: Change): string {
  return change.action === 'remove' ? `drop "${clip(change.item.text, 24)}"` : `"${clip(change.text, 32)}"`;
}

/** A table that was written by hand may propose a change without its words, which leaves nothing to apply. */
function unworded({ assessment }: Research): string[] {
  return (assessment?.rows ?? [])
    .filter(({ status, proposed }) => (status === 'modified' || status === 'added') && !proposed)
    .map(
      ({ name, status, researched }) => `${name} is marked ${status}, without new wording: ${clip(researched, 120)}`,
    );
}

export const criteriaGate: Gate<Research> = {
  kind: 'gate',
  id: 'criteria',
  applies: ({ mode }) => mode === 'initial',
  covers: ({ layout, problem }) => [layout.files.assessment, ...problemFiles(problem)],

  present(research) {
    const { assessment, problem } = research;
    const proposed = proposals(research);
    const briefs = proposed.flatMap(({ changes }) => changes.map(brief));
    const proposes = briefs.length > 0;
    const criteria = count(problem.criteria.items.length, 'criterion', 'criteria');
    const findings = assessment && sectionText(assessment.document, ASSESSMENT.findings);
    return {
      question: `Approve the assessment of your ${criteria} and ${count(problem.restrictions.items.length, 'restriction')}?`,
      gist: proposes
        ? sentence(`It proposes ${count(briefs.length, 'change')}: ${listOf(briefs, 2)}`)
        : `No change to apply. ${clip(findings ?? 'The files stand as they are.', 75)}`,
      caution: applying(
        proposes && `Only ${APPLY} edits your files.`,
        research.cited.length > 0 && verifiedText(research.evidence, research.cited),
      ).join(' '),
      approve: proposes ? 'Approve, and keep the problem files as they are' : undefined,
      details: applying(
        ...proposed.flatMap(({ file, changes }) => changes.map((change) => describe(file, change))),
        ...unworded(research),
        findings && `Key findings: ${clip(findings, 500)}`,
      ),
      choices: proposes ? [{ id: APPLY, label: 'Approve, and write these changes into the problem files' }] : [],
    };
  },

  apply(project, research, { choice }) {
    const proposed = proposals(research);
    if (proposed.length === 0) return [];
    if (choice !== APPLY) return ['The proposed changes were not applied: the problem files count as they are.'];
    const paths = proposed.map(({ file }) => file.path);
    const originals = paths.filter((path) => project.document(path));
    const kept =
      originals.length > 0 ? ` The originals are in ${project.archive(originals, runFolderName(research.id))}.` : '';
    for (const { file, changes } of proposed) applyChanges(project, file, changes);
    return [`The changes were applied to ${listOf(paths)}.${kept}`];
  },
};
