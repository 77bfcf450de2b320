import { applying } from '../../../base/lists.ts';
import { Refusal } from '../../../base/refusal.ts';
import type { Acting, Result } from '../../../engine/acting.ts';
import { answerTo, askUser, type UserQuestion } from '../../../engine/ask-user.ts';
import { rejectionLines } from '../../../engine/batch.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { refreshed } from '../../../engine/run.ts';
import { pickRun } from '../../../engine/runs.ts';
import { refusalFor, type StepCall, takeStep } from '../../../engine/take-step.ts';
import { listOf } from '../../../markdown/words.ts';
import { bashSyntax, type SyntaxCheck } from '../../../services/bash.ts';
import { executionOf } from '../execution.ts';
import { PERFORMANCE_SCRIPT, RUN, SCRIPTS } from '../layout.ts';
import { projectFiles } from '../scan/project-files.ts';
import { assessSuitability } from '../scan/suitability.ts';
import { isHandWritten } from '../scripts/ownership.ts';
import { planScripts, type Request, type ScriptPlan } from '../scripts/plan.ts';
import type { Templates } from '../scripts/render.ts';
import { RUNNERS_FILE } from '../state.ts';
import { testSpec } from '../workflow.ts';

export interface WriteScripts extends StepCall, Request {}

const [KEEP, REPLACE] = ['keep mine', 'replace, and archive mine'];

export function writeScripts(project: Project, call: WriteScripts, templates: Templates): Result {
  const before = pickRun(project, testSpec, call.run);
  const held = refusalFor(before, 'scripts');
  if (held) return held;

  // The project may have gained a factor since Phase 3, and its gate then holds this step back.
  const files = projectFiles(project);
  assessSuitability(project, before.docs, files);
  const run = refreshed(project, before);
  const { mode = 'docker' } = executionOf(run.docs);
  const newlyHeld = refusalFor(run, 'scripts');
  if (newlyHeld)
    return {
      ...newlyHeld,
      summary: [
        'No script was written: the scan found something that speaks against Docker. The person chooses where the tests run.',
      ],
    };

  const plan = planScripts(project, run.docs, call, { mode, files, templates });
  const questions = theirFiles(project, plan).map((path) => ({ path, asked: replacementQuestion(project, path) }));
  const open = questions.find(({ asked }) => answerTo(project, asked) === undefined);
  if (open) return askFirst(project, open.asked, (current) => writeScripts(current, call, templates));

  const kept = questions.filter(({ asked }) => answerTo(project, asked) === KEEP).map(({ path }) => path);
  const stateOf = (now: Project): string => JSON.stringify(now.hashes([...plan.files.keys()]));
  const planned = stateOf(project);
  return {
    async act({ withProject, env, signal }) {
      const checks = await Promise.all(SCRIPTS.map((path) => bashSyntax(plan.files.get(path) ?? '', env, signal)));
      const verdict = syntaxVerdict(checks);
      return withProject((current) => {
        if (stateOf(current) !== planned)
          throw new Refusal('A script changed meanwhile. Nothing was written.', 'Call again.');
        return save(current, call, plan, kept, verdict);
      });
    },
  };
}

/** It names the content, so that a yes does not reach to later edits. */
function replacementQuestion(project: Project, path: string): UserQuestion {
  const version = project.digest([path]).slice(0, 8);
  const question = `${path} (version ${version}) was written or edited by hand. Replace it with a generated one?`;
  return { question, choices: [KEEP, REPLACE], run: RUN };
}

function askFirst(project: Project, question: UserQuestion, repeat: (project: Project) => Result): Result {
  const asking = askUser(project, question);
  if (!('form' in asking)) return asking;
  const next = { tool: 'tests_write_scripts', arguments: {}, reason: 'repeat this call once the person has answered.' };
  const again: Acting = { act: ({ withProject }) => withProject(repeat) };
  return { ...asking, unanswered: { ...asking.unanswered, next }, afterwards: () => again };
}

function syntaxVerdict(checks: SyntaxCheck[]): string {
  const fault = checks.find((check) => check.status === 'invalid');
  if (fault)
    throw new Refusal(
      `A script does not pass bash -n: ${fault.message}. Nothing was written.`,
      'Correct the project’s copy of the template.',
    );
  return checks.every(({ status }) => status === 'valid')
    ? 'Both scripts pass bash -n.'
    : 'Their syntax was NOT checked: bash was not found.';
}

function theirFiles(project: Project, plan: ScriptPlan): string[] {
  return [...plan.files.keys()].filter((path) => isHandWritten(project, path));
}

function save(project: Project, call: WriteScripts, plan: ScriptPlan, kept: string[], verdict: string): Outcome {
  return takeStep(project, testSpec, 'scripts', call, () => {
    const replaced = theirFiles(project, plan).filter((path) => !kept.includes(path));
    const archive = replaced.length > 0 && project.archive(replaced, 'scripts');
    const written = [...plan.files].filter(([path]) => !kept.includes(path));
    for (const [path, text] of written) {
      if (SCRIPTS.includes(path)) project.files.writeExecutable(path, Buffer.from(text));
      else project.files.write(path, Buffer.from(text));
    }
    project.writeJson(RUNNERS_FILE, { ...plan.settings, ...(kept.includes(PERFORMANCE_SCRIPT) && { idle: [] }) });

    const paths = written.map(([path]) => path);
    return {
      summary: applying(
        paths.length > 0 ? `Wrote ${listOf(paths)}. ${verdict}` : 'No script was written.',
        kept.length > 0 && `The person keeps their own ${listOf(kept)}.`,
        archive && `The earlier ${listOf(replaced)} is in ${archive}.`,
        ...rejectionLines(plan.rejected),
        ...plan.summary.filter((line) => !kept.some((path) => line.includes(path))),
      ),
      data: { files: paths },
    };
  });
}
