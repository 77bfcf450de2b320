import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { saveMarkdown } from '../../shared/save.ts';
import { DERIVED } from '../derived.ts';
import { totalEdits } from '../documents/followups.ts';
import { addDerived, research } from '../workflow.ts';

export interface WriteDraft extends StepCall {
  markdown?: string | undefined;
}

export function writeDraft(project: Project, call: WriteDraft): Outcome {
  return takeStep(project, research, 'draft', call, (docs) => {
    const path = docs.draftPath;
    const verb = saveMarkdown(project, path, call.markdown, () => {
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
    const verb = saveMarkdown(project, path, call.markdown, () => {
      if (isTechStack) project.edit(path, '', totalEdits);
    });
    return { summary: [`${verb} ${path}${isTechStack ? ', and totalled its scores' : ''}.`], data: { file: path } };
  });
}
