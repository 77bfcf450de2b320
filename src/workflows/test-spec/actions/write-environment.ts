import { Refusal } from '../../../base/refusal.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { type StepCall, takeStep } from '../../../engine/take-step.ts';
import { saveMarkdown } from '../../shared/save.ts';
import { MAPPING_PARTS } from '../derived.ts';
import { takeOver } from '../take-over.ts';
import { testSpec } from '../workflow.ts';

export interface WriteEnvironment extends StepCall {
  environment?: string | undefined;
  test_data?: string | undefined;
}

export function writeEnvironment(project: Project, call: WriteEnvironment): Outcome {
  return takeStep(project, testSpec, 'setup', call, (spec) => {
    const { environment, testData } = spec.layout;
    const texts: [string, string | undefined][] = [
      [environment, call.environment],
      [testData, call.test_data],
    ];
    const summary = texts
      .filter(([path, markdown]) => markdown !== undefined || spec.document(path))
      .map(([path, markdown]) => `${saveMarkdown(project, path, markdown)} ${path}.`);
    if (summary.length === 0)
      throw new Refusal('There is no text to save. Nothing was written.', 'Pass `environment` and `test_data`.');
    if (call.test_data !== undefined) takeOver(project, spec, MAPPING_PARTS);
    return { summary, data: { files: [environment, testData] } };
  });
}
