import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { Refusal } from '../../../workspace/refusal.ts';
import { DERIVED } from '../derived.ts';
import { totalEdits } from '../documents/followups.ts';
import { addDerived, research } from '../workflow.ts';

export interface WriteDraft extends StepCall {
  markdown?: string | undefined;
}

export function writeDraft(project: Project, call: WriteDraft): Outcome {
  return takeStep(project, research, 'draft', call, (docs) => {
    const path = docs.draftPath;
    const verb = save(project, path, call.markdown, () => {
      // Checking a draft from before Gatewright does not rewrite it.
      if (!docs.inheritedDraft || call.markdown !== undefined)
        addDerived(project, docs, DERIVED.assessmentSummary, DERIVED.references);
    });
    return { summary: [`${verb} ${path}.`], data: { file: path } };
  });
}

export interface WriteFollowup extends WriteDraft {
  kind: 'tech_stack' | 'security';
}

export function writeFollowup(project: Project, call: WriteFollowup): Outcome {
  return takeStep(project, research, call.kind, call, ({ layout }) => {
    const isTechStack = call.kind === 'tech_stack';
    const path = isTechStack ? layout.files.techStack : layout.files.security;
    const verb = save(project, path, call.markdown, () => {
      if (isTechStack) project.edit(path, '', totalEdits);
    });
    return { summary: [`${verb} ${path}${isTechStack ? ', and totalled its scores' : ''}.`], data: { file: path } };
  });
}

/** Saves the agent's Markdown or, without any, takes the file as it is. `complete` adds the server's parts. */
function save(project: Project, path: string, markdown: string | undefined, complete: () => void): string {
  if (!(markdown ?? project.document(path)?.text)?.trim()) {
    throw new Refusal(
      `There is no text for ${path}. Nothing was written.`,
      'Pass `markdown`, or write that file and call again without it.',
    );
  }
  project.keepingCopy(path, () => {
    if (markdown !== undefined) project.write(path, markdown.replaceAll('\0', ''));
    complete();
  });
  return markdown === undefined ? 'Checked' : 'Saved';
}
