import { expect, test } from 'vitest';
import { readEntries } from '../../src/workflows/problem/entries.ts';
import { readProblem, saveGivenIds } from '../../src/workflows/problem/problem.ts';
import { directly } from '../support/direct.ts';
import { parse } from '../support/parse.ts';
import { makeProject } from '../support/project.ts';
import { RESTRICTIONS } from '../support/research.ts';

test.each([
  [
    'bold ids',
    '## A\n- **AC-1.** One, unlike AC-10.\n- **AC-12:** Two\n  goes on.',
    ['AC-1 One, unlike AC-10.', 'AC-12 Two goes on.'],
  ],
  [
    'plain ids with a tag',
    '* AC-5 [phase 2]: One\n* AC-CART-02 — Two\n* AC-P2-01: Three',
    ['AC-5 [phase 2]: One', 'AC-CART-02 Two', 'AC-P2-01 Three'],
  ],
  [
    'other spellings',
    '1. AC1 One\n2. ac-1.1) Two\n3. [SEC-4] Three\n4. UTF-8: Four',
    ['AC1 One', 'ac-1.1 Two', 'SEC-4 Three', '? UTF-8: Four'],
  ],
  ['a sign after the id', '- AC-1 -5 °C is survived', ['AC-1 -5 °C is survived']],
  [
    'tables',
    '| ID | What | Target |\n|-|-|-|\n| AC-2 | Speed | 1 s |\n||||\n\n| Flow | Criteria |\n|-|-|\n| Pay | AC-2 |',
    ['AC-2 Speed — 1 s'],
  ],
  ['a table without ids', '| # | What |\n|-|-|\n| 1 | One |\n| 2 | Two |', ['? One', '? Two']],
  ['a table with the id last', '| What | ID |\n|-|-|\n| One | AC-1 |\n| Two | AC-2 |', ['AC-1 One', 'AC-2 Two']],
  [
    'headings',
    '# T\n## AC-1: Speed\n- under 1 s\n- always\n## AC-2\nSafe.',
    ['AC-1 Speed — under 1 s always', 'AC-2 Safe.'],
  ],
  ['lines', 'AC-1 is the main one.\n\n**AC-1**: One\ngoes on\nAC-2. Two', ['AC-1 One goes on', 'AC-2 Two']],
  [
    'nested bullets',
    '- Speed\n  - AC-1: One\n  - AC-2: Two\n- Safety\n  - no loss',
    ['AC-1 One', 'AC-2 Two', '? Safety; no loss'],
  ],
  ['word-processor bullets', '•\u00A0One\n• Two', ['? One', '? Two']],
  [
    'a line that lacks its bullet',
    '- No GPL\nShip by March\n- ~~Old~~\n- ~~7 days~~ forever',
    ['? No GPL', '? Ship by March', '? forever'],
  ],
  ['bare lines', '# Criteria\nOne\nTwo', ['? One', '? Two']],
  [
    'out of scope, code and prose',
    '## A\nIntro.\n- [ ] One\n```\n- no\n```\n## B\nNothing applies.\n## OUT OF SCOPE\n- AC-10 speed',
    ['? One'],
  ],
])('criteria are read from %s', (_, text, expected) => {
  expect(readEntries(parse(text), 'criterion').map(({ id = '?', text: words }) => `${id} ${words}`)).toEqual(expected);
});

test('an out-of-scope bullet is a restriction', () => {
  expect(readEntries(parse('## Out of scope\n- No phones'), 'restriction')).toHaveLength(1);
});

test('unnumbered items keep their ids when moved, reworded or joined, and no id is used again', async () => {
  const project = makeProject();
  const ids = (...lines: string[]) => {
    project.write(RESTRICTIONS, lines.map((line) => `- ${line}\n`).join(''));
    return directly(project, (opened) => {
      const problem = readProblem(opened);
      saveGivenIds(opened, problem);
      return problem.restrictions.items.map(({ id }) => id);
    });
  };
  expect(await ids('Hosting costs at most 50 euros', 'TypeScript only', 'No cloud')).toEqual(['R-01', 'R-02', 'R-03']);
  expect(await ids('Data stays in the EU', 'No cloud', 'Hosting costs at most 60 euros')).toEqual([
    'R-04',
    'R-03',
    'R-01',
  ]);
  expect(await ids('Runs on Linux', 'No cloud')).toEqual(['R-05', 'R-03']);
});
