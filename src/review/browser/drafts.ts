import { useEffect, useState } from 'preact/hooks';
import type { Passage, ShownFile } from '../api.ts';
import { store, stored } from './storage.ts';

export interface DraftPassage extends Passage {
  id: string;
  /** The line's text when the comment was made, by which it is found again after an edit. */
  source: string;
}

export interface Draft {
  comment: string;
  passages: DraftPassage[];
}

export type ChangeDraft = (change: (draft: Draft) => Draft) => void;

export const EMPTY: Draft = { comment: '', passages: [] };

function load(key: string): Draft {
  try {
    return { ...EMPTY, ...JSON.parse(stored(key) ?? '{}') };
  } catch {
    return EMPTY;
  }
}

/** What the person has written and not sent. Each keystroke is kept, through reloads, refusals and other tabs. */
export function useDraft(key: string): [Draft, ChangeDraft] {
  const [draft, setDraft] = useState(() => load(key));
  useEffect(() => {
    const follow = (): void => setDraft(load(key));
    addEventListener('storage', follow);
    return () => removeEventListener('storage', follow);
  }, [key]);
  return [
    draft,
    (change) => {
      const changed = change(load(key));
      store(key, changed === EMPTY ? undefined : JSON.stringify(changed));
      setDraft(changed);
    },
  ];
}

export interface PlacedPassage extends DraftPassage {
  /** Its line is no longer in the file. */
  isOutdated: boolean;
}

/** Moves a comment to where its line is now. */
export function placed(passage: DraftPassage, files: readonly ShownFile[]): PlacedPassage {
  const lines = files.find(({ path }) => path === passage.file)?.lines ?? [];
  const [line] = lines
    .flatMap((text, index) => (text === passage.source ? [index + 1] : []))
    .sort((a, b) => Math.abs(a - passage.line) - Math.abs(b - passage.line));
  return { ...passage, line: line ?? passage.line, isOutdated: line === undefined };
}
