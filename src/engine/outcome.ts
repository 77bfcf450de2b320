import { byUrgency, type Finding } from './findings.ts';
import type { Passage } from './ledger.ts';
import { type Next, type NextCall, nextCall } from './next.ts';
import { blocking, objectionsOf, outdatedFindings, type Run, type StepProgress, stepsOf } from './run.ts';
import type { Judgment } from './workflow.ts';

/** What a call has to tell its caller. The server renders it as text and as structured content. */
export interface Outcome {
  /** What happened, the verdict first. */
  summary: string[];
  /** Set when the call did not do what it was asked to. */
  refused?: boolean;
  run?: string;
  /** Further fields of the structured result. The summary says the same in words. */
  data?: Record<string, unknown>;
  /** The person's comments on passages. */
  passages?: Passage[] | undefined;
  findings?: Finding[];
  next?: NextCall | undefined;
  /** The guide whose text goes with the result. */
  guide?: string | undefined;
  /** What the next step needs to know of this run. */
  hints?: string[];
  /** Those of the next step that have no answer. */
  judgments?: Pick<Judgment<unknown>, 'id' | 'question' | 'blocking' | 'unconditional'>[];
}

/** An outcome that ends with the run's next call and its guidance. `justTaken` needs no guidance a second time. */
export function onward<Docs>(run: Run<Docs>, outcome: Outcome, justTaken?: string): Outcome {
  const next = nextCall(run);
  // A result that sends the agent to an open step says what keeps it open.
  const findings = outcome.findings ?? (next?.step?.state === 'open' ? blocking(run, next.step.findings) : []);
  return {
    ...outcome,
    ...pointTo(run, next, justTaken),
    passages: passagesIn([outcome, ...objectionsOf(run)]),
    findings: [...new Set([...findings, ...outdatedFindings(run)])].sort(byUrgency),
  };
}

export function passagesIn(holders: readonly Pick<Outcome, 'passages'>[]): Passage[] | undefined {
  const all = [...new Set(holders.flatMap(({ passages = [] }) => passages))];
  return all.length > 0 ? all : undefined;
}

export function pointTo<Docs>(
  run: Run<Docs>,
  next: Next<Docs> | undefined,
  justTaken?: string,
): Omit<Outcome, 'summary'> {
  if (!next) return { run: run.id, ...run.workflow.closing(run.docs) };
  const ids = stepsOf(run.stages).map(({ id }) => id);
  // A step that was passed over on the way to this one has had its guidance too.
  const isGuided = ({ id, state }: StepProgress<Docs>): boolean =>
    id === justTaken || (state === 'todo' && ids.indexOf(id) < ids.indexOf(justTaken ?? ''));
  if (!next.step || isGuided(next.step)) return { run: run.id, next: next.call };
  const { step, judged } = next.step;
  const judgments = judged.filter(({ answer }) => !answer).map(({ judgment }) => judgment);
  return { run: run.id, next: next.call, guide: next.call.guide, hints: step.hints?.(run.docs) ?? [], judgments };
}
