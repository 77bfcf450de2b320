import { posix } from 'node:path';
import { Refusal } from '../../../base/refusal.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { startRun } from '../../../engine/start.ts';
import type { Terms } from '../../../engine/workflow.ts';
import { runToStart, type StartCall } from '../../shared/start.ts';
import type { Mode } from '../research.ts';
import { research } from '../workflow.ts';

export interface StartResearch extends StartCall {
  mode?: Mode | undefined;
}

export function startResearch(project: Project, call: StartResearch): Outcome {
  const { run, input } = runToStart(project, research, call);
  const { id, docs, place } = run;
  if (call.mode === 'assessment' && docs.drafts.length === 0 && !docs.solution) {
    throw new Refusal(
      `There is no draft to assess in ${docs.layout.solutionFolder}.`,
      'Leave `mode` out, to start with initial research.',
    );
  }
  const moved: Terms = input === undefined || input === place.input ? {} : { input, beside: posix.dirname(input) };
  return startRun(project, research, { id, place: moved, request: call.mode ? { mode: call.mode } : {} });
}
