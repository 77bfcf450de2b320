import { type Entry, EVERY_LENGTH, NOT_MINI } from './entry.ts';

export const structural = {
  'section-divider': {
    lifecycle: 'stable',
    lengths: NOT_MINI,
    role: 'structure',
    use: 'A change of beat',
    shape: '`**Heading:** one line`, under the heading `## — Section divider — Name —`',
    example: '**How it works:** from the gutter to the bed.',
    needs: [],
  },
  'footnote-source': {
    lifecycle: 'stable',
    lengths: EVERY_LENGTH,
    role: 'structure',
    use: 'The list of sources',
    shape: 'bullets, under the heading `## Sources`',
    example: '- The allotment’s log book, 2025',
    needs: ['paragraph'],
  },
  'loft-card': {
    lifecycle: 'core',
    lengths: EVERY_LENGTH,
    role: 'anchor-for-density',
    use: 'The cover, or a boxed callout',
    shape: '`### dek`, then `> hook` with one bold phrase, then an optional paragraph',
    example: '### A shed roof can water a bed all summer.\n\n> **Your roof is a reservoir.** One barrel catches it.',
    needs: ['paragraph'],
  },
  'asterism-rest': {
    lifecycle: 'deprecated',
    lengths: [],
    role: 'structure',
    since: '3.1.0',
    use: 'A pause in a long beat, in cards before 3.6',
    shape: '`⁂`',
    example: '⁂',
    needs: [],
  },
} satisfies Record<string, Entry>;
