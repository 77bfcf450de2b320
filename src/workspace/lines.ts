import { Refusal } from '../base/refusal.ts';

export const LINE_END = /\r\n|\r|\n/;

/** The line that holds an offset. Lines count from 1. */
export function lineAt(text: string, offset: number): number {
  return text.slice(0, Math.max(0, offset)).split(LINE_END).length;
}

/** The white space that opens the line which holds an offset. */
export function indentAt(text: string, offset: number): string {
  return /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', offset - 1) + 1, offset))?.[0] ?? '';
}

/** The line is in the reason too, since a refused call and `status` show nothing else. */
export function damaged(file: string, line: number, cause: string, fix: string): Refusal {
  return new Refusal(`${file} ${cause} (line ${line}).`, fix, { file, line });
}

export const RESOLVE_CONFLICT = 'Resolve it, and remove the markers.';

/** Where each merge conflict starts. Of one that was half cleared away, the marker that is left. */
export function conflictLines(text: string): number[] {
  if (!/<{7}|>{7} /.test(text)) return [];
  let isOpen = false;
  return text.split(LINE_END).flatMap((line, index) => {
    const opens = /^<{7}( |$)/.test(line);
    if (!opens && !/^>{7} /.test(line)) return [];
    const isNew = opens || !isOpen;
    isOpen = opens;
    return isNew ? [index + 1] : [];
  });
}

/** For a file that means nothing while it holds two versions. */
export function refuseConflict(file: string, text: string): void {
  const [line] = conflictLines(text);
  if (line) throw damaged(file, line, 'holds merge-conflict markers', RESOLVE_CONFLICT);
}
