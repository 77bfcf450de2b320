import { expect, test } from 'vitest';
import { align } from '../../src/workflows/problem/align.ts';

test('lists too long to compare all with all are still paired, moved or reworded', () => {
  const texts = Array.from({ length: 1500 }, (_, index) => `Rule a${index} b${index} c${index} holds`);
  const retold = texts.map((text, index) => [index % 2 === 0 ? texts[1498 - index] : `${text} always`]);
  const pairs = align(texts, retold).sort((a, b) => a.left - b.left);
  expect(pairs.map(({ right }) => right)).toEqual(texts.map((_, index) => (index % 2 === 0 ? 1498 - index : index)));
});
