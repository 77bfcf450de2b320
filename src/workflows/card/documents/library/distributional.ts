import { type Entry, MANY_VALUES, NOT_MINI, ONE_SHARE } from './entry.ts';

export const distributional = {
  histogram: {
    lifecycle: 'stable',
    lengths: NOT_MINI,
    role: 'content',
    use: 'Counts by bucket',
    shape: 'a table of bucket and count, with one bold count',
    example: '| Rain, mm | Days |\n|---|---|\n| 0–2 | **41** |\n| 2–5 | 18 |\n| 5–10 | 7 |',
    needs: ['table'],
    plots: ONE_SHARE,
  },
  heatmap: {
    lifecycle: 'stable',
    lengths: NOT_MINI,
    role: 'content',
    use: 'Density on two axes',
    shape: 'a table with row labels, column headers and a number in each cell; one bold cell',
    example: '| | May | June |\n|---|---|---|\n| Beds | 20 | **45** |\n| Pots | 10 | 25 |',
    needs: ['table'],
    plots: MANY_VALUES,
  },
  waffle: {
    lifecycle: 'stable',
    lengths: NOT_MINI,
    role: 'content',
    use: 'Shares of a whole',
    shape: 'a table of part and percent, with one bold percent',
    example: '| Use | Share |\n|---|---|\n| Beds | **60%** |\n| Pots | 40% |',
    needs: ['table'],
    plots: ONE_SHARE,
  },
  'small-multiples': {
    lifecycle: 'stable',
    lengths: NOT_MINI,
    role: 'content',
    use: 'One pattern, repeated',
    shape: 'a table with a row for each series and a column for each point; one bold cell',
    example:
      '| Barrel | May | June | July |\n|---|---|---|---|\n| **North** | 90 | 70 | 40 |\n| South | 85 | 50 | 10 |',
    needs: ['table'],
    plots: MANY_VALUES,
  },
} satisfies Record<string, Entry>;
