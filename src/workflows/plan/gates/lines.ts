const SHOWN = 30;

/** As many lines as a dialog can hold, and where to read the rest. */
export function firstLines(lines: string[], rest: string): string[] {
  return lines.length > SHOWN ? [...lines.slice(0, SHOWN), `…and ${lines.length - SHOWN} more, in ${rest}`] : lines;
}
