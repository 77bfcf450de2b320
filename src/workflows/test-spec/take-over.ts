import type { Project } from '../../engine/project.ts';
import type { Document } from '../../markdown/document.ts';
import { setSection } from '../../markdown/edit.ts';
import { generatedParts, generatedText } from '../../markdown/generated.ts';
import type { Range } from '../../markdown/outline.ts';
import { isInside } from '../../markdown/query.ts';
import { addParts } from '../shared/derived.ts';
import { type Derived, execution } from './derived.ts';
import { statedMode } from './documents/environment.ts';
import { executionOf } from './execution.ts';
import type { Spec } from './spec.ts';

// A specification that was written by prompt has an author's tables where the server keeps counted ones.

/** The files in which `takeOver` would replace an author's words. */
export function authoredFiles(spec: Spec, parts: readonly Derived[]): string[] {
  const authored = parts.filter((part) => {
    const document = spec.document(part.file(spec));
    return document && foreign(document, part).length > 0;
  });
  return [...new Set(authored.map((part) => part.file(spec)))];
}

/** Makes the parts the server's, in the place of whatever stood for them. */
export function takeOver(project: Project, spec: Spec, parts: readonly Derived[]): void {
  for (const part of parts) {
    project.edit(part.file(spec), part.title, (document) => {
      const isOwn = generatedParts(document.lines).some(
        ({ name, intact, isEmpty }) => name === part.name && (intact || isEmpty),
      );
      const text = isOwn ? undefined : generatedText(part.name, part.body(project, spec));
      return foreign(document, part).map(({ line, end }, index) => ({
        line,
        end,
        text: index === 0 ? text : undefined,
      }));
    });
    addParts(project, spec, [part]);
  }
}

/** Records the decision under "Test Execution". An author's account stays, unless it says the opposite. */
export function recordExecution(project: Project, spec: Spec, mode = executionOf(spec).mode): void {
  const path = spec.layout.environment;
  const stated = statedMode(project.document(path));
  if (stated && mode && stated.mode !== mode) {
    project.archive([path], spec.id);
    project.edit(path, '', (document) => [setSection(document, execution.section, generatedText(execution.name, ''))]);
  }
  takeOver(project, spec, [execution]);
}

function foreign(document: Document, part: Derived): Range[] {
  const marked = generatedParts(document.lines);
  const edited = marked.filter(({ name, intact, isEmpty }) => name === part.name && !intact && !isEmpty);
  return [...edited, ...part.authored(document).filter(({ line }) => !isInside(marked, line))];
}
