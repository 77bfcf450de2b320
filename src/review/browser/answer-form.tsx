import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import { count } from '../../markdown/words.ts';
import type { Passage, Question } from '../api.ts';
import { send } from './client.ts';
import { type ChangeDraft, type Draft, EMPTY } from './drafts.ts';
import { spoken, Worded } from './labels.tsx';

const REQUEST_CHANGES = 'request_changes';

interface Props {
  question: Question;
  /** The hash of what the person has seen, which may be older than the question's. */
  shown: string;
  draft: Draft;
  passages: Passage[];
  changeDraft: ChangeDraft;
  onRecorded(text: string): void;
}

/** As in a dialog, no choice is made for the person. */
export function AnswerForm({ question, shown, draft, passages, changeDraft, onRecorded }: Props): ComponentChildren {
  const { subject, run, gate, choices } = question;
  const [chosen, setChosen] = useState('');
  const [items, setItems] = useState<Record<string, string>>({});
  const [refusal, setRefusal] = useState<{ text: string; shown: string }>();
  const [isSending, setSending] = useState(false);
  const isFree = choices.length === 0;
  const objects = gate !== undefined && chosen === REQUEST_CHANGES;

  const submit = async (event: Event): Promise<void> => {
    event.preventDefault();
    if (isSending) return;
    setSending(true);
    const words = isFree ? { value: draft.comment, comment: '' } : { value: chosen, comment: draft.comment };
    const text = await send({ subject, run, gate, shown, items, passages, ...words });
    setSending(false);
    if (text !== undefined) return setRefusal({ text, shown });
    changeDraft(() => EMPTY);
    const what = gate ? `“${spoken(chosen)}” at ${run} / ${gate}` : 'your answer';
    const along = passages.length > 0 ? `, with ${count(passages.length, 'comment')}` : '';
    onRecorded(
      `Recorded ${what}${along}. The agent acts on it with its next call: if it has stopped, tell it to go on.`,
    );
  };

  return (
    <form class="answer" onSubmit={submit}>
      {!isFree && (
        <Choices
          legend={gate ? 'Decision' : 'Answer'}
          name={subject}
          isSpoken={gate !== undefined}
          {...{ choices, chosen }}
          choose={setChosen}
        />
      )}
      {!objects &&
        question.items.map(({ id, label, choices }) => (
          <Choices
            key={id}
            legend={label}
            name={`${subject} ${id}`}
            isSpoken
            choices={choices}
            chosen={items[id]}
            choose={(pick) => setItems({ ...items, [id]: pick })}
          />
        ))}
      <label>
        <span class="label">{isFree ? 'Your answer' : 'Comment for the agent'}</span>
        <textarea
          rows={3}
          required={isFree}
          placeholder={isFree ? undefined : objects && passages.length === 0 ? 'What should change?' : 'Optional'}
          value={draft.comment}
          onInput={({ currentTarget: { value } }) => changeDraft((last) => ({ ...last, comment: value }))}
        />
      </label>
      {refusal?.shown === shown && (
        <p class="callout bad" role="alert">
          <Worded text={refusal.text} />
        </p>
      )}
      <button type="submit" class={`primary ${objects ? 'objects' : ''}`} aria-busy={isSending}>
        {gate ? (chosen ? spoken(chosen) : 'Submit decision') : 'Send answer'}
      </button>
    </form>
  );
}

function Choices(props: {
  legend: string;
  name: string;
  choices: Question['choices'];
  /** Whether the ids are the server's, and not the agent's own words. */
  isSpoken: boolean;
  chosen: string | undefined;
  choose(id: string): void;
}): ComponentChildren {
  return (
    <fieldset class="choices">
      <legend class="label">{props.legend}</legend>
      {props.choices.map(({ id, label }) => (
        <label key={id}>
          <input
            type="radio"
            required
            name={props.name}
            value={id}
            checked={id === props.chosen}
            onChange={() => props.choose(id)}
          />
          <span>
            <strong>{props.isSpoken ? spoken(id) : id}</strong>
            {label !== id && <span class="fine"> {label}</span>}
          </span>
        </label>
      ))}
    </fieldset>
  );
}
