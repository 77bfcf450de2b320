import type { Project } from '../../engine/project.ts';
import type { ServerPart } from '../../engine/workflow.ts';
import type { SectionName } from '../../markdown/edit.ts';
import { generatedParts, setGenerated } from '../../markdown/generated.ts';

/** A part of a document that the server writes, and keeps up to date. `Extra` is what it needs beside the documents. */
export interface DerivedPart<Docs, Extra extends unknown[] = []> {
  name: string;
  section: SectionName;
  file(docs: Docs): string;
  body(project: Project, docs: Docs, ...extra: Extra): string | undefined;
}

export function serverParts<Docs, Extra extends unknown[]>(
  project: Project,
  docs: Docs,
  parts: readonly DerivedPart<Docs, Extra>[],
  ...extra: Extra
): ServerPart[] {
  return parts.map(({ name, file, body }) => ({ name, file: file(docs), body: () => body(project, docs, ...extra) }));
}

/** Writes the parts, also into a document that lacks them. */
export function addParts<Docs, Extra extends unknown[]>(
  project: Project,
  docs: Docs,
  parts: readonly DerivedPart<Docs, Extra>[],
  ...extra: Extra
): void {
  for (const part of parts) {
    const file = part.file(docs);
    const body = project.document(file) && part.body(project, docs, ...extra);
    if (body !== undefined) project.edit(file, '', (current) => setGenerated(current, part.section, part.name, body));
  }
}

/** Updates the parts that their documents have already. */
export function refreshParts<Docs, Extra extends unknown[]>(
  project: Project,
  docs: Docs,
  parts: readonly DerivedPart<Docs, Extra>[],
  ...extra: Extra
): void {
  const present = parts.filter((part) =>
    generatedParts(project.document(part.file(docs))?.lines ?? []).some(({ name }) => name === part.name),
  );
  addParts(project, docs, present, ...extra);
}
