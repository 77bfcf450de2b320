import { Refusal } from '../../base/refusal.ts';
import type { Project } from '../../engine/project.ts';

/** Saves the agent's Markdown or, without any, takes the file as it is. `complete` adds the server's parts. */
export function saveMarkdown(
  project: Project,
  path: string,
  markdown: string | undefined,
  complete?: () => void,
): string {
  if (!(markdown ?? project.document(path)?.text)?.trim()) {
    throw new Refusal(
      `There is no text for ${path}. Nothing was written.`,
      'Pass `markdown`, or write that file and call again without it.',
    );
  }
  project.keepingCopy(path, () => {
    if (markdown !== undefined) project.write(path, markdown.replaceAll('\0', ''));
    complete?.();
  });
  return markdown === undefined ? 'Checked' : 'Saved';
}
