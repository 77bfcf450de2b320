import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { fileName } from '../../engine/short-name.ts';
import { clip, count, listOf } from '../../markdown/words.ts';
import type { Location, PageState, View } from '../api.ts';
import { AnswerForm } from './answer-form.tsx';
import { Brief } from './brief.tsx';
import { Checks } from './checks.tsx';
import { type Desk, DeskContext } from './desk.ts';
import { Documents } from './documents.tsx';
import { type DraftPassage, placed, useDraft } from './drafts.ts';
import { History } from './history.tsx';
import { Switch } from './labels.tsx';
import { UnsentComments } from './notes.tsx';

const LONGEST_QUOTE = 300;

interface Props {
  state: PageState;
  view: View;
  mayDecide: boolean;
  onRecorded(text: string): void;
}

export function Review({ state, view, mayDecide, onRecorded }: Props): ComponentChildren {
  const { run, gate, question, files } = view;
  const [tab, setTab] = useState<'documents' | 'checks' | 'history'>('documents');
  const [draft, changeDraft] = useDraft(`draft ${state.project.root} ${run}`);
  const [editing, edit] = useState<string>();
  const [target, setTarget] = useState<Location>();
  // The page follows the files, but a decision is about what the person knows that they have seen.
  const [seen, setSeen] = useState(view);
  const changed = files.filter(({ path, hash }) => seen.files.find((file) => file.path === path)?.hash !== hash);
  const changedNames = changed.map(({ path }) => fileName(path));
  const isAsked = (question ?? seen.question) !== undefined && view.state !== 'approved';
  const isOtherQuestion = question && seen.question && question.shown !== seen.question.shown;
  const hasMoved = isAsked && (changed.length > 0 || Boolean(isOtherQuestion));
  if (question && !seen.question && !hasMoved) setSeen(view);

  const changePassages = (change: (passages: DraftPassage[]) => DraftPassage[]): void =>
    changeDraft((last) => ({ ...last, passages: change(last.passages) }));
  const passages = draft.passages
    .filter(({ id, comment }) => id === editing || comment.trim())
    .map((one) => placed(one, files));
  const written = passages.filter(({ comment }) => comment.trim());
  const desk: Desk = {
    ...{ files, editing, edit, target },
    passages: gate ? passages : [],
    mayComment: mayDecide && isAsked,
    goTo(location) {
      setTab('documents');
      setTarget({ ...location });
    },
    begin({ file, line }, quote) {
      const id = crypto.randomUUID();
      const source = files.find(({ path }) => path === file)?.lines[line - 1] ?? '';
      const begun = { id, file, line, source, quote: clip(quote, LONGEST_QUOTE), comment: '' };
      changePassages((all) => [...all.filter(({ comment }) => comment.trim()), begun]);
      edit(id);
    },
    write: (id, comment) => changePassages((all) => all.map((one) => (one.id === id ? { ...one, comment } : one))),
    remove: (id) => changePassages((all) => all.filter((one) => one.id !== id)),
  };
  const decisions = state.history.filter((one) => one.run === run && (!gate || one.gate === gate));
  const counted = (label: string, amount: number) => (
    <>
      {label} {amount > 0 && <span class="count">{amount}</span>}
    </>
  );

  return (
    <DeskContext.Provider value={desk}>
      <div role="alert" class="moved">
        {hasMoved && (
          <p class="notice warning">
            <span>
              {changed.length > 0
                ? `${listOf(changedNames, 3)} changed while you were reading. The new lines are marked.`
                : 'The question changed while you were reading.'}
            </span>
            <button type="button" class="small" onClick={() => setSeen(view)}>
              I have seen the changes
            </button>
          </p>
        )}
      </div>
      <div class={desk.mayComment ? 'review deciding' : 'review'}>
        <div class="reading">
          <Brief view={view} summary={state.runs.find(({ id }) => id === run)} />
          <Switch
            label="What to show"
            look="tabs"
            chosen={tab}
            choose={setTab}
            options={[
              ['documents', counted('Documents', files.length)],
              ['checks', counted('Checks', view.findings.length)],
              ['history', counted('History', decisions.length)],
            ]}
          />
          <div hidden={tab !== 'documents'}>
            <Documents view={view} seen={hasMoved ? seen.files : undefined} />
          </div>
          {tab === 'checks' && <Checks view={view} />}
          {tab === 'history' && <History decisions={decisions} />}
        </div>
        {desk.mayComment && (
          <>
            <aside class="decision" id="decision" tabIndex={-1} aria-label="Your decision">
              <div class="panel">
                <h2>Your review</h2>
                <UnsentComments passages={written} />
                {question ? (
                  <AnswerForm
                    {...{ question, draft, changeDraft, onRecorded }}
                    shown={seen.question?.shown ?? ''}
                    passages={written.map(({ file, line, quote, comment }) => ({ file, line, quote, comment }))}
                  />
                ) : (
                  <p class="callout quiet">{view.notice}</p>
                )}
              </div>
            </aside>
            <button
              type="button"
              class="primary to-decision"
              onClick={() => document.getElementById('decision')?.focus()}
            >
              Decide{written.length > 0 && ` · ${count(written.length, 'comment')}`}
            </button>
          </>
        )}
      </div>
    </DeskContext.Provider>
  );
}
