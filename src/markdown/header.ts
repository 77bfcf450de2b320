import type { Refusal } from '../base/refusal.ts';
import { inDigits, MAX_DEPTH, MAX_FRONT_MATTER_CHARACTERS } from '../workspace/limits.ts';
import { damaged, refuseConflict } from '../workspace/lines.ts';
import { onDemand } from '../workspace/on-demand.ts';
import type { Document } from './document.ts';
import type { Range } from './outline.ts';
import { oneLine } from './words.ts';

export const yaml = onDemand(() => import('./yaml.ts'));

export interface HeaderEntry extends Range {
  /** Always text, as written: `3.10` is no number here. A list is joined with commas. */
  value: string;
  /** What an edit of YAML keeps: that the value was a sequence, and the comment behind it. */
  sequence?: boolean;
  comment?: string;
}

export interface Header extends Range {
  entries: Map<string, HeaderEntry>;
}

const PLAIN_PAIR = /^([a-z][a-z_]*): (?!null *$)([A-Za-z0-9][\w ,./()-]*)$/;

/** Most front matter is bare words, one key a line, which needs no YAML library loaded. Any other line does. */
function plainEntries(lines: string[]): Header['entries'] | undefined {
  const entries: Header['entries'] = new Map();
  for (const [index, text] of lines.entries()) {
    const [, key, value] = PLAIN_PAIR.exec(text) ?? [];
    if (!key || !value || entries.has(key)) return undefined;
    entries.set(key, { value: oneLine(value), sequence: false, comment: '', line: index + 2, end: index + 2 });
  }
  return entries;
}

/** A document's YAML front matter, with the lines of each key. */
export function readHeader({ path, text, tidy: lines }: Document): Header | undefined {
  const isFence = (line = ''): boolean => line.trimEnd() === '---';
  if (!isFence(lines[0])) return undefined;
  const refuse = (cause: string, line: number): Refusal => {
    refuseConflict(path, text);
    const fix = 'Write one `key: value` a line between two `---` lines.';
    return damaged(path, line, `has front matter that cannot be read: ${cause}`, fix);
  };
  const end = lines.findIndex((line, index) => index > 0 && isFence(line)) + 1;
  if (end === 0) throw refuse('it is never closed', 1);

  const source = lines.slice(1, end - 1).join('\n');
  if (source.length > MAX_FRONT_MATTER_CHARACTERS)
    throw refuse(`it is longer than ${inDigits(MAX_FRONT_MATTER_CHARACTERS)} characters`, 1);

  const plain = plainEntries(lines.slice(1, end - 1));
  if (plain) return { entries: plain, line: 1, end };

  const { isAlias, isMap, isScalar, isSeq, LineCounter, nestsDeeperThan, parseDocument } = yaml();
  if (nestsDeeperThan(source, MAX_DEPTH)) throw refuse(`it nests more than ${MAX_DEPTH} deep`, 1);
  const lineCounter = new LineCounter();
  const lineAt = (offset: number): number => lineCounter.linePos(offset).line + 1;
  // The failsafe schema has only text, so no date, version or hash is taken for a number.
  const parsed = parseDocument(source, { schema: 'failsafe', lineCounter, prettyErrors: false });
  const [error] = parsed.errors;
  if (error) throw refuse(error.message, lineAt(error.pos[0]));
  const { contents } = parsed;
  if (contents && (!isMap(contents) || contents.flow)) throw refuse('it is not a list of keys', 2);

  const textOf = (node: unknown): string => {
    const target = isAlias(node) ? node.resolve(parsed) : node;
    if (isSeq(target)) return target.items.filter(isScalar).map(textOf).join(', ');
    if (!isScalar(target)) return '';
    return target.type === 'PLAIN' && /^(~|null)$/.test(String(target.value)) ? '' : oneLine(String(target.value));
  };
  const entries = (contents?.items ?? []).map(({ key, value }): [string, HeaderEntry] => {
    const last = source.slice(0, (value ?? key).range[1]).trimEnd().length;
    const [comment = ''] = /^[ \t]+#.*/.exec(source.slice(last)) ?? [];
    const place = { line: lineAt(key.range[0]), end: lineAt(last) };
    return [textOf(key).toLowerCase(), { value: textOf(value), sequence: isSeq(value), comment, ...place }];
  });
  return { entries: new Map(entries), line: 1, end };
}
