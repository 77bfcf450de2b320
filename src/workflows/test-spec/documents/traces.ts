import { kindOfId } from '../../problem/entries.ts';
import { idReader, parseId } from '../../problem/ids.ts';

export interface References {
  found: string[];
  /** Ids that nothing defines. */
  dangling: string[];
  /** Parts that name no id of this project. They are kept as text, and credit nothing. */
  unresolved: string[];
}

const REMARK = /\([^()]*\)|\[[^[\]]*[^[\]\d]\]|\s[—–]\s(?![A-Z-]*\d)[^;]*/g;
const DEEPEST_REMARK = 10;
const TICKET = /\b([A-Z][A-Z0-9]+-\d+)[:/]? (?=AC-?\d)/;

/** Reads a list of ids as people write it after "Traces to" or in a matrix's cell. `isKin` knows undefined families. */
export function referenceReader(
  defined: readonly string[],
  isKin: (id: string) => boolean,
): (text: string) => References {
  const read = idReader(defined);
  return (text) => {
    const references: References = { found: [], dangling: [], unresolved: [] };
    for (const part of withoutRemarks(text).split(';')) {
      // All that follows a ticket's key belongs to that ticket.
      const ticket = TICKET.exec(part);
      const cut = ticket && !isKin(ticket[1] ?? '') ? ticket.index : part.length;
      const { found, unknown, rest } = read(part.slice(0, cut));
      const isId = (word: string): boolean => parseId(word) !== undefined && isKin(word);
      references.found.push(...found);
      references.dangling.push(...unknown, ...rest.filter(isId));
      const unread = [rest.filter((word) => !isId(word)).join(' '), part.slice(cut).trim()];
      references.unresolved.push(...unread.filter((words) => !/^(|none|n a|na)$/i.test(words)));
    }
    return { ...references, found: [...new Set(references.found)] };
  };
}

/** Each pass takes the innermost remarks. */
function withoutRemarks(text: string, passes = DEEPEST_REMARK): string {
  const stripped = text.replace(REMARK, '');
  return stripped === text || passes === 1 ? stripped : withoutRemarks(stripped, passes - 1);
}

export function isItemId(id: string): boolean {
  return kindOfId(id) !== undefined;
}

export function isTestId(id: string): boolean {
  return /^(N?FT|SM)-/i.test(id);
}
