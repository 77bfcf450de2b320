import { type ComponentChildren, h } from 'preact';
import { useContext } from 'preact/hooks';
import type { Block, Inline, Lines } from '../api.ts';
import { MermaidDiagram } from './mermaid.tsx';
import { CommentButton, hasNotes, Jump, MarginContext, Notes, usePassage } from './notes.tsx';
import { Scroller } from './zoomable.tsx';

// A document's text only ever becomes text nodes: nothing here, or anywhere on the page, parses HTML.

const TERSE = 13;
const WORDY = 60;

export function Blocks({ blocks }: { blocks: Block[] }): ComponentChildren {
  return <>{blocks.map(blockView)}</>;
}

function blockView(block: Block): ComponentChildren {
  switch (block.kind) {
    case 'paragraph':
      return (
        <Passage lines={block}>
          <p>{block.content.map(inlineView)}</p>
        </Passage>
      );
    case 'heading':
      // The page and the file have the first two levels.
      return (
        <Passage lines={block} look={`heading depth-${block.depth}`}>
          {h(`h${Math.min(block.level + 2, 6)}`, null, block.content.map(inlineView))}
        </Passage>
      );
    case 'code':
      return (
        <Passage lines={block}>
          {block.language === 'mermaid' ? <MermaidDiagram source={block.text} /> : <pre>{block.text}</pre>}
        </Passage>
      );
    case 'quote':
      return <blockquote>{block.blocks.map(blockView)}</blockquote>;
    case 'generated':
      return (
        <div class="generated">
          <p class="fine">Computed by Gatewright</p>
          {block.blocks.map(blockView)}
        </div>
      );
    case 'list': {
      const items = block.items.map(({ checked, blocks }) => (
        <li key={blocks[0]?.line} class={checked === undefined ? undefined : `task ${checked ? 'ticked' : ''}`}>
          {checked !== undefined && <span class="unseen">{checked ? 'Done:' : 'Not done:'}</span>}
          {blocks.map(blockView)}
        </li>
      ));
      return block.start === undefined ? <ul>{items}</ul> : <ol start={block.start}>{items}</ol>;
    }
    case 'table':
      return (
        <Scroller>
          <table>
            <tbody>
              {block.rows.map((row, index) => (
                <Row key={row.line} row={row} isHead={index === 0} />
              ))}
            </tbody>
          </table>
        </Scroller>
      );
    case 'rule':
      return <hr />;
  }
}

function Passage({
  lines,
  look,
  children,
}: {
  lines: Lines;
  look?: string;
  children: ComponentChildren;
}): ComponentChildren {
  return (
    <>
      <div {...usePassage(lines, look)}>
        <CommentButton {...lines} />
        {children}
      </div>
      <Notes line={lines.line} />
    </>
  );
}

function Row({ row, isHead }: { row: Lines & { cells: Inline[][] }; isHead: boolean }): ComponentChildren {
  const margin = useContext(MarginContext);
  const cells = row.cells.map((cell, index) =>
    h(
      isHead && cell.length > 0 ? 'th' : 'td',
      { class: widthOf(cell) },
      index === 0 && <CommentButton {...row} />,
      cell.map(inlineView),
    ),
  );
  return (
    <>
      <tr {...usePassage(row, isHead ? 'head' : '')}>{cells}</tr>
      {hasNotes(margin, row.line) && (
        <tr class="notes-row">
          <td colSpan={row.cells.length}>
            <Notes line={row.line} />
          </td>
        </tr>
      )}
    </>
  );
}

/** A browser would squeeze a sentence to its longest word, and break an id at its hyphen. */
function widthOf(cell: Inline[]): string | undefined {
  const lengthOf = (content: Inline[]): number =>
    content.reduce(
      (sum, one) => sum + (typeof one === 'string' ? one.length : 'content' in one ? lengthOf(one.content) : 0),
      0,
    );
  const length = lengthOf(cell);
  if (length < TERSE) return 'terse';
  return length > WORDY ? 'wordy' : length > WORDY / 2 ? 'phrase' : undefined;
}

function inlineView(inline: Inline): ComponentChildren {
  if (typeof inline === 'string') return inline;
  switch (inline.kind) {
    case 'break':
      return <br />;
    case 'image':
      return inline.address ? (
        <img src={inline.address} alt={inline.alt} />
      ) : (
        <span class="chip">Image not loaded: {inline.alt}</span>
      );
    case 'link':
      return <Link url={inline.url}>{inline.content.map(inlineView)}</Link>;
    default:
      return h(inline.kind, null, inline.content.map(inlineView));
  }
}

/** Only the web and the files shown can be linked to. */
function Link({ url, children }: { url: string; children: ComponentChildren }): ComponentChildren {
  const { file } = useContext(MarginContext);
  if (/^https?:\/\//i.test(url)) {
    return (
      <a href={url} title={url} target="_blank" rel="noopener noreferrer">
        {children}
      </a>
    );
  }
  return (
    <Jump to={{ file: resolved(url, file?.path ?? ''), line: 0 }} look="link inline" title={url}>
      {children}
    </Jump>
  );
}

function resolved(url: string, from: string): string {
  try {
    return url.startsWith('#') ? '' : decodeURIComponent(new URL(url, `file:///${from}`).pathname.slice(1));
  } catch {
    return '';
  }
}
