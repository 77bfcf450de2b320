import { type Entry, EVERY_LENGTH, NOT_MINI, ONE_VALUE } from './entry.ts';

export const sequential = {
  timeline: {
    lifecycle: 'stable',
    lengths: NOT_MINI,
    role: 'content',
    use: 'Dated events',
    shape: 'a table of date and event; dates are free text',
    example: '| When | What |\n|---|---|\n| March | Barrel fitted |\n| May | **First overflow** |',
    needs: ['table'],
  },
  'process-flow': {
    lifecycle: 'core',
    lengths: EVERY_LENGTH,
    role: 'content',
    use: 'Steps in an order, without dates',
    shape: 'a numbered list of `**Step:** text`',
    example: '1. **Catch:** the roof sheds rain.\n2. **Store:** the barrel holds it.',
    needs: ['list'],
  },
  'line-chart': {
    lifecycle: 'stable',
    lengths: NOT_MINI,
    role: 'content',
    use: 'A continuous trend',
    shape: 'a table of point and value, with one bold value',
    example: '| Month | Level |\n|---|---|\n| May | 90% |\n| June | 60% |\n| July | **15%** |',
    needs: ['table'],
    plots: ONE_VALUE,
  },
  'area-chart': {
    lifecycle: 'stable',
    lengths: NOT_MINI,
    role: 'content',
    use: 'A total that builds up',
    shape: 'a table of point and value, with one bold value',
    example: '| Month | Saved |\n|---|---|\n| May | 200 L |\n| June | 620 L |\n| July | **900 L** |',
    needs: ['table'],
    plots: ONE_VALUE,
  },
} satisfies Record<string, Entry>;
