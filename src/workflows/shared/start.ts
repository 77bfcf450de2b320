import { posix } from 'node:path';
import { Refusal } from '../../base/refusal.ts';
import type { Project } from '../../engine/project.ts';
import { loadRun, type Run } from '../../engine/run.ts';
import { evident, pickRun, runIds } from '../../engine/runs.ts';
import type { Workflow } from '../../engine/workflow.ts';
import { fold, listOf } from '../../markdown/words.ts';
import { inputPath, runId, runName, slugOf } from './topics.ts';

// Which run a start call means, in the workflows that have topics and standalone runs.

export interface StartCall {
  input_file?: string | undefined;
  topic?: string | undefined;
  run?: string | undefined;
}

interface Located {
  layout: { input: string | undefined };
}

/** The run, which may be a new one, and the input file if the call names one. */
export function runToStart<Docs extends Located>(
  project: Project,
  workflow: Workflow<Docs>,
  call: StartCall,
): { run: Run<Docs>; input: string | undefined } {
  const input = call.input_file === undefined ? undefined : inputPath(project, call.input_file);
  const run =
    call.run === undefined
      ? loadRun(project, workflow, idFor(project, workflow, input, call.topic))
      : pickRun(project, workflow, call.run);
  if (input === undefined) return { run, input };

  if (!runName(run.id).standalone)
    throw new Refusal(`${run.id} is a project run, and takes no input file.`, 'Leave `run` out.');
  const earlier = run.place.input;
  if (earlier !== undefined && earlier !== input && project.files.kind(earlier))
    throw new Refusal(
      `The run ${run.id} is about ${earlier}.`,
      `Pass another \`topic\` to ${workflow.id} ${input} beside it.`,
    );
  return { run, input };
}

/** Keeps to a run that is there already, under whatever spelling its folder has. */
function idFor<Docs extends Located>(
  project: Project,
  workflow: Workflow<Docs>,
  input: string | undefined,
  topic: string | undefined,
): string {
  const standalone = input !== undefined;
  const existing = runIds(project, workflow).filter((id) => runName(id).standalone === standalone);
  const runs = (): Run<Docs>[] => existing.map((id) => loadRun(project, workflow, id));
  const name = topic ?? (input && posix.parse(input).name);

  if (name === undefined) {
    const id = existing.length === 0 || existing.includes(workflow.id) ? workflow.id : evident(runs())?.id;
    if (id) return id;
    throw new Refusal(
      `The project has several topics: ${listOf(existing)}.`,
      'Pass `run` for one of them, or `topic` for a new one.',
    );
  }
  const slug = slugOf(name);
  const sameInput = topic === undefined ? runs().find(({ docs }) => docs.layout.input === input)?.id : undefined;
  const sameTopic = existing.find((id) => fold(runName(id).topic ?? '') === fold(slug));
  return sameInput ?? sameTopic ?? runId(workflow.id, { standalone, topic: slug });
}
