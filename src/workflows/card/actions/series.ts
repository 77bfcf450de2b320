import { Refusal } from '../../../base/refusal.ts';
import type { Project } from '../../../engine/project.ts';
import type { Run } from '../../../engine/run.ts';
import { runFilePath, runFolder, runFolderName, updateRunFile } from '../../../engine/run-file.ts';
import { removeEntry } from '../documents/derivation.ts';
import { cardName, filesOfCard, pagePath, partId } from '../layout.ts';
import { WORKFLOW } from '../settings.ts';
import type { Supercard } from '../supercard.ts';
import { unlist } from './render.ts';

/** The run of one part of a card's series, begun on the same terms if it is new. */
export function openPart(
  project: Project,
  { id, place, docs }: Run<Supercard>,
  part: number,
): { id: string; notes: string[] } {
  const name = cardName(id);
  const own = partId(name.series, part);
  const exists = (run: string): boolean =>
    Boolean(project.files.kind(runFilePath(WORKFLOW, run))) || filesOfCard(project, run).length > 0;
  if (part > 1 && !exists(own) && !exists(partId(name.series, part - 1)))
    throw new Refusal(`The series has no part ${part - 1} yet.`, 'Write the parts in their order, from `part`: 1.');

  if (!exists(own)) {
    const { mode = 'deep-dive', report, version } = docs;
    updateRunFile(project, WORKFLOW, own, {
      place: { topic: name.slug, ...place, version, research: 'reuse', ...(report && { report }) },
      began: { date: project.today, terms: { mode } },
    });
  }
  return { id: own, notes: name.part === undefined ? giveWay(project, docs) : [] };
}

/** The single card that a series takes the place of. */
function giveWay(project: Project, { id, path, card, status, breakdown }: Supercard): string[] {
  if (status !== 'draft') throw new Refusal(`${id} is ${status}, so it cannot become a series.`, 'Start another card.');
  const archive = card && project.archive([path], runFolderName(id));
  for (const file of [path, pagePath(id), ...project.files.walk(runFolder(id))]) project.files.remove(file);
  unlist(project, id);
  if (breakdown) project.edit(breakdown.document.path, '', (document) => removeEntry(document, id));
  return [`${id} is now a series, and each part a run.${archive ? ` The single draft is in ${archive}.` : ''}`];
}
