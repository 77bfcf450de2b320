import type { CitedSource } from '../../engine/workflow.ts';
import { within } from '../../markdown/query.ts';
import { clip } from '../../markdown/words.ts';
import { isWeb } from '../evidence/links.ts';
import type { Breakdown } from './documents/breakdown.ts';

/** The words between a bank entry's quotation marks. */
export function quotedWords({ text }: { text: string }): string {
  return /^["“„«‘'](.*)["”“»’']/.exec(text.replace(/(?<=["”“»’']) [—–] .*/, ''))?.[1] ?? text;
}

/** The register's sources, each with what the quotes bank takes from it word for word. */
export function citedSources({ document, sources, quotes }: Breakdown): CitedSource[] {
  const file = document.path;
  const rows = document.tables.flatMap((table) => table.rows);
  return sources.map(({ key, line, text }) => {
    const addresses = within(rows, { line, end: line }).flatMap(({ cells }) =>
      cells.flatMap(({ links }) => links.filter(isWeb)),
    );
    const projectFiles = text.match(/(?<=`)[^`\s]+\/[^`\s]+\.\w+(?=`)/g) ?? [];
    const quotations = quotes
      .filter((quote) => !quote.isParaphrase && quote.sources.includes(key))
      .map((quote) => ({
        by: `The entry "${clip(quotedWords(quote), 30)}"`,
        text: quotedWords(quote),
        file,
        line: quote.line,
      }));
    return {
      id: Number(key.slice(1)),
      name: key,
      file,
      line,
      links: addresses.length > 0 ? addresses : projectFiles,
      // The register has a year at most, and that is often the work's and not the page's.
      published: undefined,
      limited: /\[(limited source|login required)\]/i.test(text),
      quotations,
    };
  });
}
