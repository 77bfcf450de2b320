import type { Project } from '../../engine/project.ts';
import type { ServerPart } from '../../engine/workflow.ts';
import type { SectionName } from '../../markdown/edit.ts';
import { generatedParts, setGenerated } from '../../markdown/generated.ts';

/** A part of a document that the server writes, and keeps up to date. `Context` is what it needs beside the documents. */
export interface DerivedPart<Docs, Context> {
  name: string;
  section: SectionName;
  file(docs: Docs): string;
  body(project: Project, docs: Docs, context: Context): string | undefined;
}

export function serverParts<Docs, Context>(
  project: Project,
  docs: Docs,
  context: Context,
  parts: DerivedPart<Docs, Context>[],
): ServerPart[] {
  return parts.map(({ name, file, body }) => ({ name, file: file(docs), body: () => body(project, docs, context) }));
}

/** Writes a derived part. Unless `create` is set, only into a document that has it already. */
export function derive<Docs, Context>(
  project: Project,
  docs: Docs,
  context: Context,
  part: DerivedPart<Docs, Context>,
  create = false,
): void {
  const file = part.file(docs);
  const document = project.document(file);
  if (!document || !(create || generatedParts(document.lines).some(({ name }) => name === part.name))) return;
  const body = part.body(project, docs, context);
  if (body !== undefined) project.edit(file, '', (current) => setGenerated(current, part.section, part.name, body));
}
