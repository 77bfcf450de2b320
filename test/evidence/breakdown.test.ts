import { expect, test } from 'vitest';
import { connect } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { site } from '../support/web.ts';

const BREAKDOWN = '60-RESEARCH/BREAKDOWN-rain.md';
const CARD = '30-CARDS/CARD-2026-06-01-rain--draft.md';

test('a breakdown’s gone source and missing quotation are kept from its card, which traces back to them', async () => {
  const web = await site({ '/roofs': '<p>Catch it where it falls.</p>' });
  const project = makeProject({
    [BREAKDOWN]: `## Beat 2 — Evidence
- [F1] A roof sheds water. [S1]
- [F2] So does a shed. [S2]

## Source register
| key | source | reliability |
|---|---|---|
| S1 | Roofs, ${web.url('/roofs')} | high |
| S2 | Sheds, ${web.url('/sheds')} | high |

## Key quotes bank
- > "Catch it where it falls." — The manual, S1
- > "Catch it wherever it lands." — The manual, S1
- > "Collect rain early." — The manual, S1 (paraphrased)
- > "Every shed is a reservoir." — The leaflet, S2
`,
    [CARD]: `---
research_report: ${BREAKDOWN}
---
## Beat 3
\`BLOCK-standard-text\`

**Roofs shed water.** [F1]

## Beat 3
\`BLOCK-standard-text\`

**Sheds do too.** [F2]

## Beat 2
\`BLOCK-quote-as-evidence\`

> "Every shed is a reservoir."
`,
  });
  const agent = await connect(project, { args: ['--allow-host', web.host] });
  const { data } = await agent.ok('verify_sources');
  expect([data.sources, data.quotations]).toEqual([
    { reachable: 1, gone: 1 },
    { found: 1, not_found: 1, not_checked: 1 },
  ]);

  const { findings } = project.cli('check', '--format', 'json').json();
  expect(findings.filter(({ rule }) => ['card-source-gone', 'quotation-missing'].includes(rule))).toMatchObject([
    { file: CARD, severity: 'error', message: expect.stringContaining('draws on F2') },
    { file: CARD, severity: 'error', message: expect.stringContaining('draws on a quotation') },
    { file: BREAKDOWN, severity: 'error', line: 13 },
  ]);
  expect((await agent.ok('trace', { id: 's2' })).data.matches).toMatchObject([
    { supports: [{ id: 'F2' }, { id: 'block 2', via: 'F2' }] },
  ]);
});

test('a project file is found however the register names it, and prose is never a gone source', async () => {
  const sources = [
    'Note on roofs 1970, notes/roofs.md',
    'Roof note (notes/roofs.md), 2026',
    '[Roofs](notes/roofs.md#gutters)',
    '[Sheds](../notes/my%20sheds.md)',
    'See notes/roofs.md.',
    './notes/roofs.md',
    '`notes/my sheds.md`',
    '[Lost](notes/lost.md)',
    `Node.js and/or TCP/IP, notes/lost.md, ../../out.md, notes/roofs.md/x, ${'long'.repeat(80)}.md`,
  ];
  const rows = sources.map((source, index) => `| S${index + 1} | ${source} | high |\n`);
  const project = makeProject({
    'notes/roofs.md': 'Roofs.\n',
    'notes/my sheds.md': 'Sheds.\n',
    [BREAKDOWN]: `## Source register\n| key | source | reliability |\n|---|---|---|\n${rows.join('')}`,
    [CARD]: `---\nresearch_report: ${BREAKDOWN}\n---\n## Beat 3\n\n**Roofs shed water.**\n`,
  });
  const { data, text } = await (await connect(project)).ok('verify_sources');
  expect(data.sources).toEqual({ reachable: 7, gone: 1, not_checked: 1 });
  expect(text).toContain('S9 is not checked: it names no address');
});
