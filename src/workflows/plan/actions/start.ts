import { Refusal } from '../../../base/refusal.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { reload } from '../../../engine/run.ts';
import { startRun } from '../../../engine/start.ts';
import { saveGivenIds } from '../../problem/problem.ts';
import { runToStart, type StartCall } from '../../shared/start.ts';
import { runName } from '../../shared/topics.ts';
import { NO_TOPIC } from '../layout.ts';
import { planning } from '../workflow.ts';

export interface StartPlan extends StartCall {
  fresh?: boolean | undefined;
}

export function startPlan(project: Project, call: StartPlan): Outcome {
  const { run, input } = runToStart(project, planning, call);
  const { standalone, topic = '' } = runName(run.id);
  if (!standalone && NO_TOPIC.test(topic))
    throw new Refusal(`"${topic}" is the name of a folder that plans have.`, 'Pass another `topic`.');

  const outcome = startRun(project, planning, {
    id: run.id,
    place: input === undefined ? {} : { input },
    request: call.fresh ? { fresh: 'true' } : {},
  });
  // The first step's guidance points to the stored ids.
  if (!outcome.refused) saveGivenIds(project, reload(project, run).docs.problem);
  return outcome;
}
