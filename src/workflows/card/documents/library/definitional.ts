import { type Entry, EVERY_LENGTH, NOT_MINI } from './entry.ts';

export const definitional = {
  definition: {
    lifecycle: 'core',
    lengths: EVERY_LENGTH,
    role: 'content',
    use: 'A term',
    shape: '`**Term:** meaning`',
    example: '**First flush:** the dirty water that a roof sheds first.',
    needs: ['paragraph'],
  },
  'numbered-principle': {
    lifecycle: 'core',
    lengths: EVERY_LENGTH,
    role: 'anchor',
    use: 'Rules that stand alone',
    shape: 'a numbered list of `**Name:** text`',
    example: '1. **Raise it:** height gives pressure.\n2. **Cover it:** light feeds algae.',
    needs: ['list'],
  },
  equation: {
    lifecycle: 'stable',
    lengths: NOT_MINI,
    role: 'content',
    use: 'A formula',
    shape: 'a lead-in, the formula in a fence as plain Unicode, then what it says',
    example: 'A roof yields:\n\n```\nlitres = area × rain\n```\n\n**One millimetre** on a square metre is a litre.',
    needs: ['code'],
  },
  code: {
    lifecycle: 'stable',
    lengths: NOT_MINI,
    role: 'content',
    isProse: true,
    use: 'A snippet',
    shape: 'one **bold gloss** line, then a fence',
    example: '**Work out the yield.**\n\n```js\nconst litres = area * rain;\n```',
    needs: ['code'],
  },
} satisfies Record<string, Entry>;
