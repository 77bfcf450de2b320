import type { Outline, Range, Section } from './outline.ts';

// A registry grows by one entry a call. Reading only its end keeps the thousandth call about as quick as the tenth.

/** What a text's lines give. */
export interface Body extends Outline {
  /** As saved: for edits and hashes. */
  lines: string[];
  /** The same lines as their author meant them, with plain spaces, plain bullets and whole tables: for reading. */
  tidy: string[];
}

/** Whether a text is an earlier one with lines added. `startsWith` is many times slower on long texts. */
export function grewFrom(earlier: string, text: string): boolean {
  return earlier.endsWith('\n') && text.slice(0, earlier.length) === earlier;
}

/**
 * The body of a text that only adds to an earlier document, or nothing where all of it has to be read again.
 * Sections that lie wholly before the last heading stay the same objects, so what was worked out from them holds.
 */
export function appendedBody(
  earlier: Body & { text: string },
  text: string,
  read: (text: string, firstLine: number) => Body,
): Body | undefined {
  // A heading at the margin is inside nothing, so no text after it changes how the lines before it read.
  const cut = earlier.sections.at(-1)?.line ?? 0;
  const isAtMargin = /^#{1,6} /.test(earlier.lines[cut - 1] ?? '');
  // Link definitions and front matter do reach back.
  const reachesBack = text.includes(']:') || /^(---|\+\+\+)/.test(text);
  if (!isAtMargin || reachesBack || !grewFrom(earlier.text, text)) return undefined;

  const tail = read(earlier.lines.slice(cut - 1).join('\n') + text.slice(earlier.text.length), cut);
  const offset = cut - 1;
  const moved = <T extends Range>(range: T): T => ({ ...range, line: range.line + offset, end: range.end + offset });
  const movedLine = <T extends { line: number }>(entry: T): T => ({ ...entry, line: entry.line + offset });
  const joined = <T extends { line: number }>(head: T[], rest: T[]): T[] =>
    head.slice(0, head.findLastIndex(({ line }) => line < cut) + 1).concat(rest);

  const added = tail.sections.map((section) => ({ ...moved(section), ownEnd: section.ownEnd + offset }));
  const extended = (section: Section): Section => {
    if (section.end < cut) return section;
    const next = added.find(({ depth }) => depth <= section.depth);
    return { ...section, end: next ? next.line - 1 : offset + tail.lines.length };
  };
  return {
    lines: earlier.lines.slice(0, offset).concat(tail.lines),
    tidy: earlier.tidy.slice(0, offset).concat(tail.tidy),
    sections: joined(earlier.sections.map(extended), added),
    prose: joined(earlier.prose, tail.prose.map(movedLine)),
    tables: joined(
      earlier.tables,
      tail.tables.map((table) => ({
        ...moved(table),
        headerLine: table.headerLine + offset,
        rows: table.rows.map(movedLine),
      })),
    ),
    bullets: joined(earlier.bullets, tail.bullets.map(moved)),
  };
}
