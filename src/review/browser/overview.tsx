import type { ComponentChildren } from 'preact';
import { count } from '../../markdown/words.ts';
import type { PageState, Question, RunSummary } from '../api.ts';
import { AnswerForm } from './answer-form.tsx';
import { useDraft } from './drafts.ts';
import { History } from './history.tsx';
import { Badge, linkTo, StateBadge, StateMark, spoken, Worded } from './labels.tsx';
import { FindingText, Jump } from './notes.tsx';

const LATEST_DECISIONS = 4;

/** What was sent back can still be decided, but the next move is the agent's. */
export function awaitsPerson({ state }: Question): boolean {
  return state !== 'changes_requested';
}

interface Props {
  state: PageState;
  mayDecide: boolean;
  onRecorded(text: string): void;
}

export function Overview(props: Props): ComponentChildren {
  const { waiting, waitingForOthers, runs, shelved, history, ledgerFindings } = props.state;
  const due = waiting.filter(awaitsPerson);
  return (
    <div class="column">
      <h1>
        {due.length > 0 ? `${count(due.length, 'decision waits', 'decisions wait')} for you` : 'Nothing waits for you'}
      </h1>
      {due.length === 0 && (
        <p class="gist">
          {runs.length > 0
            ? 'This page follows the files. A gate shows here as soon as the agent reaches it.'
            : 'No run has been started. Ask your agent for research, a plan, a test specification or a card.'}
        </p>
      )}
      {due.map((question) =>
        question.gate ? (
          <WaitingGate key={question.subject} question={question} />
        ) : (
          <AgentQuestion key={question.subject} question={question} {...props} />
        ),
      )}

      {waitingForOthers.length > 0 && (
        <section>
          <h2>Your key may not decide these</h2>
          <ul class="panel rows">
            {waitingForOthers.map((line) => (
              <li key={line}>{line}</li>
            ))}
          </ul>
        </section>
      )}
      {ledgerFindings.length > 0 && (
        <section>
          <h2>Decisions that do not count</h2>
          <ul class="panel rows">
            {ledgerFindings.map((finding) => (
              <li key={finding.file}>
                <FindingText finding={finding} />
                <Jump to={finding} />
              </li>
            ))}
          </ul>
        </section>
      )}
      {runs.length > 0 && (
        <section>
          <h2>Runs</h2>
          <ul class="panel rows">
            {runs.map((run) => (
              <li key={run.id}>
                <p class="row-head">
                  <a href={linkTo({ run: run.id })}>{run.id}</a> <span class="muted">{run.standing}</span>
                </p>
                <Stages run={run} />
              </li>
            ))}
            {shelved.length > 0 && (
              <li>
                <details>
                  <summary>{count(shelved.length, 'more finished run')}</summary>
                  {shelved.map((run) => (
                    <p key={run}>
                      <a href={linkTo({ run })}>{run}</a>
                    </p>
                  ))}
                </details>
              </li>
            )}
          </ul>
        </section>
      )}
      {history.length > 0 && (
        <section>
          <h2>Latest decisions</h2>
          <History decisions={history.slice(0, LATEST_DECISIONS)} />
        </section>
      )}
    </div>
  );
}

function WaitingGate({ question }: { question: Question }): ComponentChildren {
  const [asked = '', gist = ''] = question.lines;
  return (
    <a class="panel due" href={linkTo(question)}>
      <p class="eyebrow">
        {question.run} / {question.gate} <StateBadge state={question.state} />
      </p>
      <h2>{asked}</h2>
      <p class="muted">
        <Worded text={gist} />
      </p>
      <span class="button primary">Review</span>
    </a>
  );
}

function AgentQuestion({ question, state, mayDecide, onRecorded }: Props & { question: Question }): ComponentChildren {
  const [draft, changeDraft] = useDraft(`draft ${state.project.root} ${question.subject}`);
  return (
    <div class="panel due asked">
      <p class="eyebrow">
        {question.run} <Badge tone="waiting">Question</Badge>
      </p>
      <h2>{question.lines.join('\n')}</h2>
      {mayDecide && (
        <AnswerForm shown={question.shown} passages={[]} {...{ question, draft, changeDraft, onRecorded }} />
      )}
    </div>
  );
}

export function Stages({ run }: { run: RunSummary }): ComponentChildren {
  return (
    <ol class="stages">
      {run.stages.map((stage) =>
        stage.kind === 'gate' ? (
          <li key={`gate ${stage.id}`}>
            <a class={`gate ${stage.state}`} href={linkTo({ run: run.id, gate: stage.id })}>
              <StateMark state={stage.state} /> {spoken(stage.id)}
            </a>
          </li>
        ) : (
          <li key={stage.id} class={`step ${stage.state}`} title={`Step ${stage.id}: ${stage.state}`}>
            {stage.id.replaceAll('_', ' ')}
            <span class="unseen">: {stage.state}</span>
          </li>
        ),
      )}
    </ol>
  );
}
