import { posix } from 'node:path';
import { unescape as percentDecoded } from 'node:querystring';
import { grouped } from '../../base/lists.ts';
import type { Project } from '../../engine/project.ts';
import type { CitedSource, Quotation } from '../../engine/workflow.ts';
import { within } from '../../markdown/query.ts';
import { clip } from '../../markdown/words.ts';
import { isWeb } from '../evidence/links.ts';
import type { Breakdown, Claim } from './documents/breakdown.ts';

const OPENING_WORDS = 6;

/** The words between a bank entry's quotation marks. */
export function quotedWords({ text }: { text: string }): string {
  return /^["“„«‘'](.*)["”“»’']/.exec(text.replace(/(?<=["”“»’']) [—–] .*/, ''))?.[1] ?? text;
}

/** The register's sources, each with what the quotes bank takes from it word for word. */
export function citedSources(project: Project, { document, sources, quotes }: Breakdown): CitedSource[] {
  const file = document.path;
  const rows = document.tables.flatMap((table) => table.rows);
  const verbatim = quotes.filter(({ isParaphrase }) => !isParaphrase);
  const quotesFrom = grouped(verbatim.flatMap((quote) => [...new Set(quote.sources)].map((key) => [key, quote])));
  return sources.map(({ key, line, text }) => {
    const links = within(rows, { line, end: line }).flatMap(({ cells }) => cells.flatMap((cell) => cell.links));
    const addresses = links.filter(isWeb);
    const quotations = (quotesFrom.get(key) ?? []).map((quote) => quotationOf(file, quote));
    return {
      id: Number(key.slice(1)),
      name: key,
      file,
      line,
      links: addresses.length > 0 ? addresses : projectFiles(project, posix.dirname(file), text, links),
      // The register has a year at most, and that is often the work's and not the page's.
      published: undefined,
      limited: /\[(limited source|login required)\]/i.test(text),
      quotations,
    };
  });
}

function quotationOf(file: string, quote: Claim): Quotation {
  const text = quotedWords(quote);
  const opening = JSON.stringify(text.split(' ').slice(0, OPENING_WORDS).join(' '));
  const howToCorrect = `Send it in \`quotes\` of card_write_breakdown with \`replaces\`: ${opening}, or delete its line.`;
  return { by: `The entry "${clip(text, 30)}"`, text, howToCorrect, file, line: quote.line };
}

/** A link or a path in backticks names a file even if that is gone. Other words do only where the project holds it. */
function projectFiles(project: Project, folder: string, text: string, links: string[]): string[] {
  const fromRoot = (path: string): string => posix.normalize(path.replace(/#.*/, ''));
  const held = (path: string): string | undefined =>
    [path, `${folder}/${path}`].map(fromRoot).find((one) => project.files.holds(one) === 'file');
  const meant = (path: string): string => fromRoot(path.startsWith('../') ? `${folder}/${path}` : path);
  const declared = [
    ...links.filter((link) => !/^([a-z][\w+.-]*:|#|$)/i.test(link)).map((link) => percentDecoded(link)),
    ...(text.match(/(?<=`)[^`\s][^`\s/]*\/[^`\s]+\.\w+(?=`)/g) ?? []),
  ];
  const mentioned = [...text.split('`'), ...text.split(/[\s`()[\]<>,;:"“”]+/)]
    .map((words) => words.replace(/^['‘]|(?<!['’.!?])['’.!?]+$/g, ''))
    .filter((words) => /[./]/.test(words));
  return [
    ...new Set([
      ...declared.map((path) => held(path) ?? (isWeb(path) ? path : meant(path))),
      ...mentioned.flatMap((path) => held(path) ?? []),
    ]),
  ];
}
