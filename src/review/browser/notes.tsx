import { type ComponentChildren, createContext } from 'preact';
import { useContext, useLayoutEffect, useRef, useState } from 'preact/hooks';
import { fileName } from '../../engine/short-name.ts';
import type { Finding, Lines, Location, ShownFile } from '../api.ts';
import { DeskContext } from './desk.ts';
import type { PlacedPassage } from './drafts.ts';
import { Badge, spoken, Worded } from './labels.tsx';

/** What stands beside one file's text. An anchor is the first line of the passage that a note goes with. */
export interface Margin {
  file: ShownFile | undefined;
  firstAnchor: number | undefined;
  findings: (Finding & { anchor: number })[];
  passages: (PlacedPassage & { anchor: number })[];
  /** Anchors of what changed while the person was reading. */
  fresh: Set<number>;
  /** Anchors of what changed since the last decision. */
  added: Set<number>;
}

export const MarginContext = createContext<Margin>({
  file: undefined,
  firstAnchor: undefined,
  findings: [],
  passages: [],
  fresh: new Set(),
  added: new Set(),
});

export function hasNotes({ findings, passages }: Margin, line: number): boolean {
  return [...findings, ...passages].some(({ anchor }) => anchor === line);
}

/** The attributes of an element that can be commented on. */
export function usePassage(
  { line, end }: Lines,
  more = '',
): { class: string; 'data-line': number; 'data-end': number } {
  const margin = useContext(MarginContext);
  const marks = [
    margin.fresh.has(line) && 'fresh',
    margin.added.has(line) && 'added',
    hasNotes(margin, line) && 'noted',
  ];
  return { class: ['passage', more, ...marks].filter(Boolean).join(' '), 'data-line': line, 'data-end': end };
}

/** A file is one stop for Tab. The arrow keys go on from there. */
export function CommentButton({ line, end }: Lines): ComponentChildren {
  const { mayComment, begin } = useContext(DeskContext);
  const { file, firstAnchor } = useContext(MarginContext);
  if (!mayComment || !file) return null;
  return (
    <button
      type="button"
      class="add"
      tabIndex={line === firstAnchor ? 0 : -1}
      aria-label={`Comment on line ${line}`}
      title={`Comment on line ${line}`}
      onClick={() => begin({ file: file.path, line }, file.lines.slice(line - 1, end).join(' '))}
    />
  );
}

export function Notes({ line }: { line: number }): ComponentChildren {
  const margin = useContext(MarginContext);
  if (!hasNotes(margin, line)) return null;
  return (
    <div class="notes">
      {margin.findings
        .filter(({ anchor }) => anchor === line)
        .map((finding) => (
          <div key={JSON.stringify(finding)} class={`note ${finding.severity}`}>
            <FindingText finding={finding} />
          </div>
        ))}
      {margin.passages
        .filter(({ anchor }) => anchor === line)
        .map((passage) => (
          <Comment key={passage.id} passage={passage} />
        ))}
    </div>
  );
}

const TONES = { error: 'bad', warning: 'warning', info: 'quiet' } as const;

export function FindingText({ finding: { severity, message, fix, rule } }: { finding: Finding }): ComponentChildren {
  return (
    <>
      <p>
        <Badge tone={TONES[severity]}>{spoken(severity)}</Badge> <Worded text={message} />
      </p>
      <p class="fine">
        <Worded text={fix} /> · {rule}
      </p>
    </>
  );
}

function Comment({ passage }: { passage: PlacedPassage }): ComponentChildren {
  const { editing, edit, remove } = useContext(DeskContext);
  return (
    <div class="note comment">
      <blockquote>{passage.quote}</blockquote>
      {editing === passage.id ? (
        <Composer passage={passage} />
      ) : (
        <>
          <p class="words">{passage.comment}</p>
          <p class="actions">
            <span class="fine">{passage.isOutdated ? 'The quoted line has changed. ' : ''}Sent with your decision</span>
            <button type="button" class="link" onClick={() => edit(passage.id)}>
              Edit
            </button>
            <button type="button" class="link" onClick={() => remove(passage.id)}>
              Delete
            </button>
          </p>
        </>
      )}
    </div>
  );
}

function Composer({ passage: { id, line, comment } }: { passage: PlacedPassage }): ComponentChildren {
  const { edit, write } = useContext(DeskContext);
  const [before] = useState(comment);
  const field = useRef<HTMLTextAreaElement>(null);
  useLayoutEffect(() => field.current?.focus(), []);
  const close = (): void => {
    const notes = field.current?.closest('.notes-row') ?? field.current?.closest('.notes');
    notes?.previousElementSibling?.querySelector<HTMLElement>('.add')?.focus();
    edit(undefined);
  };
  return (
    <>
      <textarea
        ref={field}
        rows={2}
        aria-label={`Your comment on line ${line}`}
        placeholder="What should the agent know or change?"
        value={comment}
        onInput={({ currentTarget }) => write(id, currentTarget.value)}
        onKeyDown={({ key, ctrlKey, metaKey }) =>
          (key === 'Escape' || (key === 'Enter' && (ctrlKey || metaKey))) && close()
        }
      />
      <p class="actions">
        <span class="fine">Ctrl+Enter saves</span>
        <button
          type="button"
          class="small"
          onClick={() => {
            write(id, before);
            close();
          }}
        >
          Cancel
        </button>
        <button type="button" class="small primary" onClick={close}>
          Save comment
        </button>
      </p>
    </>
  );
}

/** A link to a line, where its file is among those shown. */
export function Jump({
  to,
  look = 'link',
  title = to.file,
  children,
}: {
  to: Location;
  look?: string;
  title?: string;
  children?: ComponentChildren;
}): ComponentChildren {
  const { files, goTo } = useContext(DeskContext);
  const label = children ?? `${fileName(to.file)}:${to.line}`;
  return files.some(({ path }) => path === to.file) ? (
    <button type="button" class={look} title={title} onClick={() => goTo(to)}>
      {label}
    </button>
  ) : (
    <span class={look} title={title}>
      {label}
    </span>
  );
}

export function UnsentComments({ passages }: { passages: PlacedPassage[] }): ComponentChildren {
  const { remove } = useContext(DeskContext);
  if (passages.length === 0) {
    return (
      <p class="fine">
        Select words, or point at a passage, to comment on it.
        <span class="keys">
          {' '}
          By keyboard: <kbd>j</kbd> and <kbd>k</kbd> move, <kbd>c</kbd> comments, <kbd>d</kbd> comes here.
        </span>
      </p>
    );
  }
  return (
    <ul class="unsent" aria-label="Your comments">
      {passages.map((passage) => (
        <li key={passage.id}>
          <p class="row-head">
            <Jump to={passage} />
            {passage.isOutdated && <Badge tone="warning">Line changed</Badge>}
            <button
              type="button"
              class="link remove"
              aria-label={`Delete the comment on line ${passage.line}`}
              onClick={() => remove(passage.id)}
            >
              ×
            </button>
          </p>
          <p class="words">{passage.comment}</p>
        </li>
      ))}
    </ul>
  );
}
