import { expect, test } from 'vitest';
import { interleaved, median, ratio, timedNode } from '../bench/measure.ts';

test('contenders take turns in a rotating order, and the warm-up round is dropped', async () => {
  const order = [];
  const measured = await interleaved(['a', 'b'], 2, (name) => order.push(name));
  expect(order.join('')).toBe('abbaab');
  expect(measured).toEqual([
    { contender: 'a', samples: [4, 5] },
    { contender: 'b', samples: [3, 6] },
  ]);
});

test('a ratio is of the medians', () => {
  expect([median([100, 9, 10]), median([4, 1, 2, 30])]).toEqual([10, 3]);
  expect(ratio([100, 9, 10], [5, 1, 500])).toBe(2);
});

test('a command that fails is not timed', async () => {
  await expect(timedNode({ args: ['-e', 'process.exit(3)'] })).rejects.toThrow('exited with 3');
});
