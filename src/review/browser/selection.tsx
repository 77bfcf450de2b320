import type { ComponentChildren } from 'preact';
import { useContext, useEffect, useState } from 'preact/hooks';
import type { Location, ShownFile } from '../api.ts';
import { DeskContext } from './desk.ts';

const LEADING_WORDS = 4;
const BUTTON_WIDTH = 110;

interface Selected extends Location {
  quote: string;
  box: DOMRect;
}

const bare = (text: string): string => text.replace(/[^\p{L}\p{N}]+/gu, '');

/** The words that the person has selected in a document, with the line on which they start. */
function selected(files: ShownFile[]): Selected | undefined {
  const selection = getSelection();
  const quote = selection?.toString().trim();
  if (!selection || !quote) return undefined;
  const range = selection.getRangeAt(0);
  const start = range.startContainer instanceof Element ? range.startContainer : range.startContainer.parentElement;
  const passage = start?.closest<HTMLElement>('.passage');
  const file = files.find(({ path }) => path === passage?.closest<HTMLElement>('[data-file]')?.dataset.file);
  if (!passage || !file) return undefined;

  // A passage may have many lines, and the same words on several: the text before the selection tells which.
  const first = Number(passage.dataset.line);
  const lines = file.lines.slice(first - 1, Number(passage.dataset.end)).map(bare);
  const before = new Range();
  before.setStart(passage, 0);
  before.setEnd(range.startContainer, range.startOffset);
  const words = bare(quote.split(/\s+/, LEADING_WORDS).join(''));
  const found = lines.join('').indexOf(words, bare(before.toString()).length);
  let rest = found < 0 ? lines.join('').indexOf(words) : found;
  const offset = lines.findIndex(({ length }) => {
    rest -= length;
    return rest < 0;
  });
  return { file: file.path, line: first + Math.max(0, offset), quote, box: range.getBoundingClientRect() };
}

export function SelectionButton(): ComponentChildren {
  const { files, mayComment, begin } = useContext(DeskContext);
  const [selection, setSelection] = useState<Selected>();
  useEffect(() => {
    const left = new AbortController();
    for (const name of ['selectionchange', 'scroll'])
      document.addEventListener(name, () => setSelection(selected(files)), { signal: left.signal });
    return () => left.abort();
  }, [files]);
  if (!mayComment || !selection) return null;

  const { box, quote } = selection;
  return (
    <button
      type="button"
      class="small primary on-selection"
      style={{ top: `${box.bottom + 8}px`, left: `${Math.min(box.left, innerWidth - BUTTON_WIDTH)}px` }}
      // A press would otherwise end the selection before the click.
      onMouseDown={(event) => event.preventDefault()}
      onClick={() => {
        getSelection()?.removeAllRanges();
        begin(selection, quote);
      }}
    >
      Comment
    </button>
  );
}
