import { type Flag, flag, type Rule, type RuleDescription } from '../../engine/findings.ts';
import type { CitedSource } from '../../engine/workflow.ts';
import { clip } from '../../markdown/words.ts';
import { correctedDate, readDate } from './dates.ts';
import { type Evidence, missingQuotation, quotationsOf } from './evidence.ts';

/** What a workflow's documents need for these rules. */
export interface Citing {
  evidence: Evidence;
  cited: CitedSource[];
}

const SOURCES = '_docs/00_research/01_source_registry.md';
const FACTS = '_docs/00_research/02_fact_cards.md';
const citing = (file: string, more = ''): Record<string, string> => ({
  [SOURCES]: `## Source #1\n- **Link**: \`${file}\`\n${more}`,
});
const MANUAL = 'A message is kept for 4 days.\n';

const sourceUnreachable: Rule<Citing> = {
  id: 'source-unreachable',
  severity: 'warning',
  why: 'A link that is gone, has moved or needs a login does not take the reader to the evidence.',
  example: { file: 'notes/manual.md', bad: null, good: MANUAL, beside: citing('notes/manual.md'), verified: true },
  check: ({ evidence, cited }) =>
    cited.flatMap((source) =>
      source.links.flatMap((link) => {
        const { reach, detail } = evidence.at(link) ?? {};
        const found = (fault: string, fix: string): Flag[] => [flag(source, `${source.name} ${fault}`, fix)];
        if (reach === 'gone')
          return found(`is gone (${detail}): ${clip(link, 100)}`, 'Find the page’s real address, or another source.');
        if (reach === 'moved')
          return found(`has moved to ${detail}`, 'See that it is the same page, and cite the new address.');
        if (reach !== 'login_required' || source.limited) return [];
        return found('needs a login.', 'Cite a public version, or mark it [login required].');
      }),
    ),
};

const quotationMissing: Rule<Citing> = {
  id: 'quotation-missing',
  severity: 'error',
  why: 'The source was read, and these words are not in it. Spacing, quotes, hyphens and markup are forgiven; a number or a "not" never is.',
  example: {
    file: FACTS,
    bad: '## Fact #1\n- **Source**: #1\n- **Quote**: kept for 14 days\n',
    good: '## Fact #1\n- **Source**: #1\n- **Quote**: kept for 4 days\n',
    beside: { ...citing('notes/manual.md'), 'notes/manual.md': MANUAL },
    verified: true,
  },
  check: ({ evidence, cited }) =>
    quotationsOf(cited.some(({ links }) => links.some(evidence.at)) ? cited : []).flatMap((quotation) => {
      const quoted = evidence.quoted(quotation.text, quotation.links);
      if (quoted?.result !== 'not_found') return [];
      const message = `${quotation.by} quotes words that its source does not have. ${missingQuotation(quoted)}`;
      const fix = 'Correct that entry to what the source says, and see that the claim still holds.';
      return [flag(quotation, message, quotation.howToCorrect ? `${fix} ${quotation.howToCorrect}` : fix)];
    }),
};

const dated = (day: string): string => `<html><meta property="article:published_time" content="${day}"><p>${MANUAL}`;

const sourceMisdated: Rule<Citing> = {
  id: 'source-misdated',
  severity: 'warning',
  why: 'A page’s own date decides how current it is, whatever the documents claim.',
  example: {
    file: 'notes/manual.html',
    bad: dated('2021-03-01'),
    good: dated('2026-03-01'),
    beside: citing('notes/manual.html', '- **Publication Date**: 2026-03-01\n'),
    verified: true,
  },
  check: ({ evidence, cited }) =>
    cited.flatMap((source) => {
      const claimed = readDate(source.published ?? '');
      const own = claimed && correctedDate(claimed, evidence.at(source.links[0] ?? '')?.page?.dates ?? []);
      if (!own) return [];
      const message = `${source.name} is dated ${source.published}, and the page itself says ${own}.`;
      return [flag(source, message, 'Correct the date.')];
    }),
};

export const evidenceRules = [sourceUnreachable, quotationMissing, sourceMisdated];

export const sourceChanged: RuleDescription = {
  id: 'source-changed',
  severity: 'warning',
  why: '`check --verify` found other text than was verified, so facts that rest on it may no longer hold.',
  example: { file: 'the cited page', bad: 'A message is kept for 7 days.\n', good: MANUAL },
};

export const sourceUnchecked: RuleDescription = {
  id: 'source-unchecked',
  severity: 'info',
  why: '`check --verify` could not get at a source. That says nothing about it, and its earlier result stands.',
  example: { file: 'the answer of the cited page', bad: 'HTTP/1.1 502 Bad Gateway\n', good: 'HTTP/1.1 200 OK\n' },
};
