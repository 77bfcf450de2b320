import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { saveMarkdown } from '../../shared/save.ts';
import { planning } from '../workflow.ts';

export interface WriteE2e extends StepCall {
  markdown?: string | undefined;
}

export function writeE2e(project: Project, call: WriteE2e): Outcome {
  return takeStep(project, planning, 'e2e', call, ({ layout: { files } }) => ({
    summary: [`${saveMarkdown(project, files.e2e, call.markdown)} ${files.e2e}.`],
    data: { file: files.e2e },
  }));
}
