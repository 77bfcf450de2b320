import { fold, listOf } from '../../../markdown/words.ts';
import { quotedWords } from '../cited.ts';
import { about, cardRule } from './card-rule.ts';
import { aboutSheds, BREAKDOWN_FILE, type CardRule, NAMES_REPORT } from './examples.ts';

const SHORTEST_QUOTATION = 12;

const BREAKDOWN = `## Beat 2 — Evidence
- [F1] A shed sheds water. [S1]
- [F2] So does a roof. [S2]

## Source register
| key | source | reliability |
|---|---|---|
| S1 | \`notes/lost.md\` | high |
| S2 | \`notes/roofs.md\` | high |
`;

const sourceGone = cardRule({
  id: 'card-source-gone',
  severity: 'error',
  why: 'What rests only on sources that are gone cannot reach a card.',
  example: {
    metadata: NAMES_REPORT,
    bad: aboutSheds('[F1]'),
    good: aboutSheds('[F2]'),
    beside: { [BREAKDOWN_FILE]: BREAKDOWN, 'notes/roofs.md': 'Roofs.\n' },
  },
  check({ blocks }, { breakdown, cited, evidence }) {
    const gone = new Set(cited.filter(({ links }) => evidence.isGone(links)).map(({ name }) => name));
    if (!breakdown || gone.size === 0) return [];
    const isLost = ({ sources }: { sources: string[] }): boolean =>
      sources.length > 0 && sources.every((key) => gone.has(key));
    const lostFacts = new Set(breakdown.facts.filter(isLost).map(({ id }) => id));
    const lostQuotes = breakdown.quotes.filter(isLost).map((quote) => fold(quotedWords(quote)));

    return blocks.flatMap((one) => {
      const facts = [...new Set(one.facts)].filter((id) => lostFacts.has(id));
      const said = one.passages
        .flatMap(({ text }) => [text, ...text.split(/["“”]/)])
        .map(fold)
        .filter((words) => words.length >= SHORTEST_QUOTATION);
      const quotes = lostQuotes.some((lost) => said.some((words) => words.includes(lost) || lost.includes(words)));
      const lost = [...facts, ...(quotes ? ['a quotation'] : [])];
      return lost.length > 0
        ? [
            about(
              one,
              `draws on ${listOf(lost)}, whose sources are gone.`,
              'Cut it, or correct the source through card_write_breakdown, by its `key`.',
            ),
          ]
        : [];
    });
  },
});

export const verificationRules: CardRule[] = [{ ...sourceGone, example: { ...sourceGone.example, verified: true } }];
