import { Refusal } from '../../../base/refusal.ts';
import { recordPath } from '../../../engine/ledger.ts';
import type { Project } from '../../../engine/project.ts';
import type { Run } from '../../../engine/run.ts';
import { runFolder } from '../../../engine/run-file.ts';
import { applyEdits } from '../../../markdown/edit.ts';
import { encode } from '../../../markdown/encoding.ts';
import type { Contents } from '../../../services/git/index.ts';
import { conflictLines } from '../../../workspace/lines.ts';
import { isWeb } from '../../evidence/links.ts';
import { recordsOf } from '../../evidence/store.ts';
import { readRegistry } from '../documents/registry.ts';
import {
  breakdownFile,
  breakdownSlugs,
  cardFiles,
  cardPath,
  GALLERY_FILE,
  pagePath,
  registryFile,
  STATUSES,
} from '../layout.ts';
import type { Supercard } from '../supercard.ts';
import { galleryWithout } from './render.ts';

/** The files without which a card is not published. */
export function essentialFiles({ id, breakdown, registry }: Supercard): string[] {
  return [
    cardPath(id, 'published'),
    pagePath(id),
    GALLERY_FILE,
    ...(breakdown ? [breakdown.document.path, registry] : []),
  ];
}

/** Two people who publish at once both change the gallery and the registry. */
export function refuseConflicts(project: Project): void {
  const path = [GALLERY_FILE, registryFile(project)].find(
    (file) => conflictLines(project.text(file)?.text ?? '').length > 0,
  );
  if (path)
    throw new Refusal(
      `Nothing was published: ${path} holds a merge conflict.`,
      'Keep the entries of both sides, and call again.',
    );
}

/**
 * What a card's commit holds. The gallery and the registry go without the entries of other work that git does not
 * have yet: those would be dead links, and nobody has approved them.
 */
export function releaseOf(
  project: Project,
  { id, docs, records }: Run<Supercard>,
  committed: ReadonlySet<string>,
): Contents {
  const own = [
    ...essentialFiles(docs),
    ...STATUSES.map((status) => cardPath(id, status)),
    ...project.files.walk(runFolder(id)),
    ...records.map((record) => recordPath(record.id)),
    // What was found in a project file stays here with that file.
    ...docs.cited.flatMap(({ links }) => links.filter(isWeb)).flatMap((link) => recordsOf(project, link)),
  ];
  const contents: Contents = new Map(own.map((path) => [path, project.files.read(path)]));

  const others = cardFiles(project)
    .map((file) => file.id)
    .filter((other) => other !== id);
  const unpublished = others.filter((other) => !committed.has(pagePath(other)));
  contents.set(GALLERY_FILE, galleryWithout(project, unpublished));

  const registry = docs.breakdown && project.document(registryFile(project));
  if (registry) {
    const local = new Set(
      breakdownSlugs(project).filter((slug) => slug !== docs.report && !committed.has(breakdownFile(project, slug))),
    );
    const cuts = readRegistry(registry).flatMap(({ slug, line }) =>
      local.has(slug) ? [{ line, end: line, text: undefined }] : [],
    );
    contents.set(registryFile(project), encode(applyEdits(registry.text, cuts), registry.encoding));
  }
  return contents;
}
