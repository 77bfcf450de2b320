import { expect, test } from 'vitest';
import { readDate, readingsOf } from '../../src/workflows/evidence/dates.ts';

test.each([
  ['Fri, 13 Feb 2026 10:00 GMT', '2026-02-13', '2026-02-13'],
  ['02/02/2026', '2026-02-02', '2026-02-02'],
  ['2026-Feb-13', '2026-02-13', '2026-02-13'],
  ['02/2026', '2026-02-01', '2026-02-28'],
  ['2026년 2월', '2026-02-01', '2026-02-28'],
])('%s has one meaning', (text, from, to) => {
  expect(readDate(text)).toEqual({ from, to });
});

test.each([
  ['01/02/2026', ['2026-02-01', '2026-01-02']],
  ['1.2.2026', ['2026-02-01', '2026-01-02']],
  ['31/02/2026', []],
  ['13/02/26', []],
])('%s is not guessed', (text, readings) => {
  expect([readDate(text), readingsOf(text)]).toEqual([undefined, readings]);
});
