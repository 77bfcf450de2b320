import { flag } from '../../../engine/findings.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { clip } from '../../../markdown/words.ts';
import { isWeb, linkKey } from '../../evidence/links.ts';
import { citations } from '../documents/citations.ts';
import { citeFacts, citingLines, concludedFacts, factsNumbered } from '../support.ts';
import {
  conclusion,
  DRAFT_FILE,
  FACTS_FILE,
  fact,
  REASONING_FILE,
  type ResearchRule,
  SOURCES_FILE,
  saying,
  source,
} from './examples.ts';

// Heuristics on whether the draft says what its evidence says.

/** A number, at most three words, and then a citation in brackets. */
const CITED_FIGURE =
  /(?<![\w.#-])(\d[\d,]{0,30}(?:\.\d{1,30})?)[^\s\d(|,;]{0,40}(?: [^\s\d(|,;]{1,40}){0,3} [([](Facts? #[^)\]]{1,60})[)\]]/g;

const figureUnsupported: ResearchRule = {
  id: 'figure-unsupported',
  severity: 'warning',
  why: 'A figure beside a citation is read as that fact’s.',
  example: {
    file: DRAFT_FILE,
    bad: saying('It replies in 80 ms (Fact #1).'),
    good: saying('It replies in 180 ms (Fact #1).'),
    beside: { [FACTS_FILE]: fact({ Statement: 'A reply takes 180 ms.' }) },
  },
  check: (research) =>
    (research.draft?.authored ?? []).flatMap(({ line, text }) =>
      [...text.matchAll(CITED_FIGURE)].flatMap(([claim, figure = '', cited = '']) => {
        const facts = factsNumbered(research, citations(cited, 'fact'));
        const plain = (number: string): string => number.replaceAll(',', '');
        const stated = facts
          .flatMap(({ statement, quote = '' }) => `${statement} ${quote}`.match(/\d[\d,]*(?:\.\d+)?/g) ?? [])
          .map(plain);
        if (stated.length === 0 || stated.includes(plain(figure))) return [];
        const message = `The ${figure} of "${claim}" is not in ${citeFacts(facts)}.`;
        return [flag({ file: research.draftPath, line }, message, 'Correct the figure, or say how you derived it.')];
      }),
    ),
};

const linkUnregistered: ResearchRule = {
  id: 'link-unregistered',
  severity: 'warning',
  why: 'A link that is not in the registry has no tier, no date and no verification.',
  example: {
    file: DRAFT_FILE,
    bad: saying('See https://forum.example/1.'),
    good: saying('See https://queue.example/docs.'),
    beside: { [SOURCES_FILE]: source() },
  },
  check({ draft, sources, inheritedDraft }) {
    if (!draft || inheritedDraft) return [];
    const { path, prose, tables } = draft.document;
    const registered = new Set(sources.flatMap(({ links }) => links.map(linkKey)));
    const isAuthored = authoredLines(draft.document);
    const cells = tables.flatMap(({ rows }) =>
      rows.flatMap(({ line, cells: texts }) => texts.map(({ links }) => ({ line, links }))),
    );
    const fix = 'Register it, or put it in backticks if it is no citation.';
    return [...prose, ...cells].flatMap(({ line, links }) =>
      links
        .filter((link) => isWeb(link) && isAuthored(line) && !registered.has(linkKey(link)))
        .map((link) => flag({ file: path, line }, `${clip(link, 100)} is not a registered source.`, fix)),
    );
  },
};

const factContested: ResearchRule = {
  id: 'fact-contested',
  severity: 'warning',
  why: 'The person should know when a conclusion rests on a fact that another contradicts.',
  example: {
    file: FACTS_FILE,
    bad: fact() + fact({ Statement: 'Messages can be lost.', 'Conflicts With': 'Fact #1' }, 2),
    good: fact(),
    beside: { [REASONING_FILE]: conclusion() },
  },
  check(research) {
    const used = new Set([...concludedFacts(research), ...citingLines(research).flatMap(({ facts }) => facts)]);
    const fix = 'Say in the draft which one you trust, and why.';
    return research.facts.flatMap((one) =>
      one.conflictsWith
        .filter((other) => used.has(other) || used.has(one.id))
        .map((other) =>
          flag(one, `Fact #${one.id} conflicts with Fact #${other}, and the argument uses one of them.`, fix),
        ),
    );
  },
};

export const claimRules = [figureUnsupported, linkUnregistered, factContested];
