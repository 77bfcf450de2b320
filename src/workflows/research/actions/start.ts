import { posix } from 'node:path';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { loadRun } from '../../../engine/run.ts';
import { evident, pickRun, runIds } from '../../../engine/runs.ts';
import { startRun } from '../../../engine/start.ts';
import type { Terms } from '../../../engine/workflow.ts';
import { listOf, words } from '../../../markdown/words.ts';
import { Refusal } from '../../../workspace/refusal.ts';
import { inputPath, slugOf } from '../../shared/topics.ts';
import { runId, runName } from '../layout.ts';
import type { Mode } from '../research.ts';
import { research } from '../workflow.ts';

export interface StartResearch {
  input_file?: string | undefined;
  topic?: string | undefined;
  mode?: Mode | undefined;
  run?: string | undefined;
}

export function startResearch(project: Project, call: StartResearch): Outcome {
  const input = call.input_file === undefined ? undefined : inputPath(project, call.input_file);
  const id = call.run === undefined ? idFor(project, input, call.topic) : pickRun(project, research, call.run).id;
  const { docs, place } = loadRun(project, research, id);
  if (input !== undefined && !docs.layout.standalone)
    throw new Refusal(`${id} is a project run, and takes no input file.`, 'Leave `run` out.');
  if (input !== undefined && place.input !== undefined && place.input !== input && project.files.kind(place.input)) {
    throw new Refusal(
      `The run ${id} is about ${place.input}.`,
      `Pass another \`topic\` to research ${input} beside it.`,
    );
  }
  if (call.mode === 'assessment' && docs.drafts.length === 0 && !docs.solution) {
    throw new Refusal(
      `There is no draft to assess in ${docs.layout.solutionFolder}.`,
      'Leave `mode` out, to start with initial research.',
    );
  }
  const moved: Terms = input === undefined || input === place.input ? {} : { input, beside: posix.dirname(input) };
  return startRun(project, research, { id, place: moved, request: call.mode ? { mode: call.mode } : {} });
}

/** Keeps to a run that is there already, under whatever spelling its folder has. */
function idFor(project: Project, input: string | undefined, topic: string | undefined): string {
  const standalone = input !== undefined;
  const existing = runIds(project, research).filter((id) => runName(id).standalone === standalone);
  const runs = existing.map((id) => loadRun(project, research, id));
  const name = topic ?? (input === undefined ? undefined : posix.parse(input).name);

  if (name === undefined) {
    const id = existing.length === 0 || existing.includes('research') ? 'research' : evident(runs)?.id;
    if (id) return id;
    throw new Refusal(
      `The project has several topics: ${listOf(existing)}.`,
      'Pass `run` for one of them, or `topic` for a new one.',
    );
  }
  const slug = slugOf(name);
  const sameInput = topic === undefined ? runs.find(({ docs }) => docs.layout.input === input)?.id : undefined;
  return (
    sameInput ??
    existing.find((id) => words(runName(id).topic ?? '').join() === words(slug).join()) ??
    runId({ standalone, topic: slug })
  );
}
