import { posix } from 'node:path';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { loadRun } from '../../../engine/run.ts';
import { evident, pickRun, runIds } from '../../../engine/runs.ts';
import { startRun } from '../../../engine/start.ts';
import { fold, listOf } from '../../../markdown/words.ts';
import { Refusal } from '../../../workspace/refusal.ts';
import { saveGivenIds } from '../../problem/problem.ts';
import { inputPath, slugOf } from '../../shared/topics.ts';
import { isStandalone, NO_TOPIC, runId, topicOf } from '../layout.ts';
import { planning } from '../workflow.ts';

export interface StartPlan {
  input_file?: string | undefined;
  topic?: string | undefined;
  fresh?: boolean | undefined;
  run?: string | undefined;
}

export function startPlan(project: Project, call: StartPlan): Outcome {
  const input = call.input_file === undefined ? undefined : inputPath(project, call.input_file);
  const name = call.topic ?? (input && posix.parse(input).name);
  const id =
    call.run === undefined ? idFor(project, input !== undefined, name) : pickRun(project, planning, call.run).id;
  const earlier = loadRun(project, planning, id).place.input;
  if (input !== undefined && !isStandalone(id))
    throw new Refusal(`${id} plans the project's solution, and takes no input file.`, 'Leave `run` out.');
  if (input !== undefined && earlier !== undefined && earlier !== input && project.files.kind(earlier))
    throw new Refusal(`${id} is the plan of ${earlier}.`, `Pass another \`topic\` to plan ${input} beside it.`);
  const outcome = startRun(project, planning, {
    id,
    place: input === undefined ? {} : { input },
    request: call.fresh ? { fresh: 'true' } : {},
  });
  // The first step's guidance points to the stored ids.
  if (!outcome.refused) saveGivenIds(project, loadRun(project, planning, id).docs.problem);
  return outcome;
}

function idFor(project: Project, standalone: boolean, name: string | undefined): string {
  const existing = runIds(project, planning).filter((id) => isStandalone(id) === standalone);
  if (name === undefined) {
    if (existing.length === 0 || existing.includes('plan')) return 'plan';
    const run = evident(existing.map((id) => loadRun(project, planning, id)));
    if (run) return run.id;
    throw new Refusal(`There are several plans: ${listOf(existing)}.`, 'Pass `run` for one, or `topic` for a new one.');
  }
  const topic = slugOf(name);
  if (!standalone && NO_TOPIC.test(topic))
    throw new Refusal(`"${topic}" is the name of a folder that plans have.`, 'Pass another `topic`.');
  return existing.find((id) => fold(topicOf(id)) === fold(topic)) ?? runId(standalone, topic);
}
