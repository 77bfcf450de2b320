import type { ComponentChildren } from 'preact';
import { useContext, useEffect, useMemo, useRef, useState } from 'preact/hooks';
import { fileName } from '../../engine/short-name.ts';
import { count } from '../../markdown/words.ts';
import type { Block, DiffRow, Finding, ShownFile } from '../api.ts';
import { DeskContext } from './desk.ts';
import { Badge, Switch } from './labels.tsx';
import { Blocks } from './markdown.tsx';
import { type Margin, MarginContext, Notes } from './notes.tsx';
import { Source } from './source.tsx';

type Mode = 'changes' | 'rendered' | 'source';

const ROLES = { input: 'Input', approved: 'Approved earlier', companion: 'Not part of the approval' };
const SINCE = { approval: 'the last approval', request: 'the work was sent back' };

interface Props {
  file: ShownFile;
  findings: Finding[];
  startsOpen: boolean;
  seenLines: string[] | undefined;
}

/** The first lines of what can be commented on: paragraphs, headings, code and rows. */
function anchorsOf(blocks: Block[]): number[] {
  return blocks.flatMap((block) => {
    if ('blocks' in block) return anchorsOf(block.blocks);
    if (block.kind === 'list') return block.items.flatMap((item) => anchorsOf(item.blocks));
    if (block.kind === 'table') return block.rows.map(({ line }) => line);
    return block.kind === 'rule' ? [] : [block.line];
  });
}

export function FileView({ file, findings, startsOpen, seenLines }: Props): ComponentChildren {
  const { path, lines, blocks, change, unshown, role } = file;
  const { target, passages } = useContext(DeskContext);
  const [toggled, setOpen] = useState<boolean>();
  const [wasOpen] = useState(startsOpen);
  const [picked, setMode] = useState<Mode>();
  const section = useRef<HTMLElement>(null);

  const modes: [Mode, string][] = [];
  if (change?.rows && !change.isNew) modes.push(['changes', 'Changes']);
  if (blocks) modes.push(['rendered', 'Rendered']);
  if (!unshown) modes.push(['source', 'Source']);
  const [firstMode] = useState(modes[0]?.[0]);
  const mode = (modes.find(([id]) => id === (picked ?? firstMode)) ?? modes[0])?.[0];

  const fresh = useMemo(() => {
    const known = seenLines && new Set(seenLines);
    return new Set(known ? lines.flatMap((text, index) => (known.has(text) || !text.trim() ? [] : [index + 1])) : []);
  }, [lines, seenLines]);
  const isOpen = toggled ?? (wasOpen || startsOpen || fresh.size > 0);
  const anchors = useMemo(
    () => (mode === 'rendered' && blocks ? anchorsOf(blocks) : lines.map((_, index) => index + 1)),
    [mode, blocks, lines],
  );
  const anchorOf = (line: number): number => anchors.findLast((anchor) => anchor <= line) ?? anchors[0] ?? 0;
  const own = passages.filter((passage) => passage.file === path);
  const rowsOf = (kind: DiffRow['kind']): DiffRow[] => change?.rows?.filter((row) => row.kind === kind) ?? [];
  const margin: Margin = {
    file,
    firstAnchor: anchors[0],
    findings: findings.map((finding) => ({ ...finding, anchor: anchorOf(finding.line) })),
    passages: own.map((passage) => ({ ...passage, anchor: anchorOf(passage.line) })),
    fresh: new Set([...fresh].map(anchorOf)),
    added: new Set(
      (change?.isNew ? [] : rowsOf('added')).flatMap(({ line }) => (lines[line - 1]?.trim() ? [anchorOf(line)] : [])),
    ),
  };

  useEffect(() => {
    if (target?.file !== path) return;
    setOpen(true);
    requestAnimationFrame(() => {
      const passage =
        target.line > 0 ? section.current?.querySelector(`[data-line="${anchorOf(target.line)}"]`) : undefined;
      (passage ?? section.current)?.scrollIntoView({ block: passage ? 'center' : 'start' });
      (passage ?? section.current)?.querySelector('button')?.focus({ preventScroll: true });
      passage?.animate([{ background: 'var(--waiting-soft)' }, {}], 1600);
    });
  }, [target]);
  const rendered = useMemo(() => blocks && <Blocks blocks={blocks} />, [blocks]);

  return (
    <section class="panel file" ref={section} data-file={path} aria-label={path}>
      <header>
        <h2>
          <button type="button" aria-expanded={isOpen} onClick={() => setOpen(!isOpen)}>
            <span>
              {fileName(path)} <span class="folder">{path.slice(0, -fileName(path).length - 1)}</span>
            </span>
          </button>
        </h2>
        {role !== 'work' && <Badge tone="quiet">{ROLES[role]}</Badge>}
        {findings.length > 0 && (
          <Badge tone={findings.some(({ severity }) => severity === 'error') ? 'bad' : 'warning'}>
            {count(findings.length, 'finding')}
          </Badge>
        )}
        {own.length > 0 && <Badge tone="waiting">{count(own.length, 'comment')}</Badge>}
        {change?.rows && (
          <span class="tally">
            <ins>+{rowsOf('added').length}</ins> <del>−{rowsOf('removed').length}</del>
          </span>
        )}
        {isOpen && mode && modes.length > 1 && (
          <Switch label={`How to show ${path}`} look="segments" options={modes} chosen={mode} choose={setMode} />
        )}
      </header>
      {isOpen && (
        <MarginContext.Provider value={margin}>
          {change && (
            <p class={change.rows ? 'since' : 'since lost'}>
              {change.isNew ? 'New' : 'Changed'} since {SINCE[change.since]}.
              {!change.rows &&
                ' The difference cannot be shown: neither this checkout nor its git history has that version. Read the whole file.'}
            </p>
          )}
          {unshown && <p class="empty">{unshown}</p>}
          {anchors.length === 0 && <Notes line={0} />}
          {mode === 'rendered' && <div class="prose">{rendered}</div>}
          {mode === 'source' && <Source />}
          {mode === 'changes' && <Source rows={change?.rows} />}
        </MarginContext.Provider>
      )}
    </section>
  );
}
