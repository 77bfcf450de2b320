import type { Project } from '../../../engine/project.ts';
import { setMetadata } from '../documents/metadata.ts';
import { cardPath, type Status } from '../layout.ts';
import type { Supercard } from '../supercard.ts';

/** Sets a card's status, in its metadata and in its file's name. Returns the path that it has now. */
export function setStatus(project: Project, { id, path }: Pick<Supercard, 'id' | 'path'>, status: Status): string {
  project.edit(path, '', (document) => setMetadata(document, { status }));
  const target = cardPath(id, status);
  const bytes = project.files.read(path);
  // A second file of the same card is someone's work too, and a rule reports it.
  if (!bytes || project.files.kind(target)) return path;
  project.files.write(target, bytes);
  project.files.remove(path);
  return target;
}
