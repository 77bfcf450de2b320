import { expect, test } from 'vitest';
import { loadRun, stepsOf } from '../../src/engine/run.ts';
import { research } from '../../src/workflows/research/workflow.ts';
import { connect, decides, expectWithinBudget } from '../support/client.ts';
import { directly } from '../support/direct.ts';
import { makeProject } from '../support/project.ts';
import {
  ASSESSMENT,
  advance,
  DRAFT,
  daysAgo,
  draftText,
  FACTS,
  FRAME,
  fact,
  PROBLEM_FILES,
  SOURCES,
  source,
  yes,
} from '../support/research.ts';

async function framed(frame = FRAME) {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'criteria gate');
  await agent.ok('research_frame_question', frame);
  return { project, agent };
}

test('a batch saves its good sources and names each bad one', async () => {
  const { project, agent } = await framed();
  const bad = [
    [{ match: 'none' }, /outside the boundary/],
    [{ tier: 'L9' }, /tier/],
    [{ published: '01/02/2026' }, /one meaning/],
    [{ published: daysAgo(-30) }, /future/],
    [{ link: '../secret.md' }, /neither/],
    [{ link: 'https://me:pw@queue.example/' }, /credentials/],
    [{ questions: [9] }, /no sub-question 9/],
    [{ id: 40, link: 'https://new.example/' }, /no Source #40/],
  ];
  const { data } = await agent.ok('research_add_sources', {
    sources: [...bad.map(([change]) => source(change)), source({ raw: 'The whole page.' })],
  });
  expect(data.ids).toEqual([1]);
  expect(data.rejected).toEqual(
    bad.map(([, reason], index) => ({ record: index + 1, reason: expect.stringMatching(reason) })),
  );
  expect(project.read('_docs/00_research/raw/source_1.md')).toBe('The whole page.\n');
  expectWithinBudget(agent);
});

test('the same page is one source, and repeating a call changes nothing', async () => {
  const { project, agent } = await framed();
  const call = {
    sources: [
      source({ questions: [1] }),
      source({ link: 'http://www.queue.example/manual/?utm_source=x#retries', questions: [2] }),
    ],
  };
  expect((await agent.ok('research_add_sources', call)).data.ids).toEqual([1, 1]);
  await agent.ok('research_add_facts', { facts: [fact()] });
  expect(project.read(SOURCES)).toContain('Q1, Q2');

  const before = project.snapshot();
  expect((await agent.ok('research_add_sources', call)).data.unchanged).toEqual([1]);
  expect((await agent.ok('research_add_facts', { facts: [fact()] })).data).toMatchObject({
    ids: [1],
    updated: [],
    unchanged: [1],
  });
  await agent.ok('research_frame_question', FRAME);
  await agent.ok('research_assess_criteria', ASSESSMENT);
  expect(project.snapshot()).toEqual(before);
});

test('a fact needs sources that exist, can carry its confidence, and fit its scope', async () => {
  const { project, agent } = await framed();
  await agent.ok('research_add_sources', {
    sources: [
      source(),
      source({ link: 'https://forum.example/1', tier: 'L4' }),
      source({ link: 'https://big.example/', match: 'partial' }),
      source({ link: 'A call with the vendor', access: 'limited' }),
    ],
  });
  const { data } = await agent.ok('research_add_facts', {
    facts: [
      fact({ sources: [9] }),
      fact({ sources: [2] }),
      fact({ inferred: true }),
      fact({ sources: [3] }),
      fact({ sources: [3], scope: 'large retailers' }),
      fact({ statement: 'Prices rise in May.', sources: [4], confidence: 'low' }),
    ],
  });
  expect(data.rejected.map(({ reason }) => reason)).toEqual([
    expect.stringContaining('no Source #9'),
    expect.stringContaining('cannot be high'),
    expect.stringContaining('inference'),
    expect.stringContaining('needs its `scope`'),
  ]);
  expect(project.read(FACTS)).toContain('at least once. (Scope: large retailers)');
  expect(project.read(FACTS)).toContain('❓ Low [limited source]');
});

test('a correction edits only its own lines, in the encoding and line ends of the file', async () => {
  const { project, agent } = await framed();
  await agent.ok('research_add_sources', { sources: [source()] });
  await agent.ok('research_add_facts', { facts: [fact(), fact({ statement: 'It costs 45 euros.' })] });
  const saved = project
    .read(FACTS)
    .replace('## Fact #2', 'My note: *check this*.\n\n## Fact #2')
    .replaceAll('\n', '\r\n');
  project.write(FACTS, Buffer.from(`\uFEFF${saved}`, 'utf16le'));

  await agent.ok('research_add_facts', { facts: [{ id: 2, statement: 'It costs 40 euros.' }] });
  expect(project.bytes(FACTS).toString('utf16le')).toBe(`\uFEFF${saved.replace('45 euros', '40 euros')}`);
});

test('text that looks like Markdown stays text', async () => {
  const { agent } = await framed();
  const statement = 'a | b\n## Fact #99\n- **Confidence**: Low <script>x</script> [l](javascript:x) <!--';
  await agent.ok('research_add_sources', { sources: [source({ title: statement })] });
  await agent.ok('research_add_facts', { facts: [fact({ statement })] });
  const { text } = await agent.ok('research_lookup', { kind: 'facts', ids: [1] });
  expect(text).toContain(`(high; Source #1; Delivery): ${statement.replaceAll('\n', ' ')}`);
  expect((await agent.call('check')).data.runs[0].figures).toMatchObject({ sources: 1, facts: 1 });
});

test('lookup finds by id, text, tier and dimension, and pages a long list', async () => {
  const { agent } = await framed();
  await agent.ok('research_add_sources', {
    sources: [source(), source({ title: 'Price thread', link: 'https://forum.example/1', tier: 'L4' })],
  });
  const prices = Array.from({ length: 60 }, (_, index) =>
    fact({ statement: `Plan ${index} costs ${index} euros.`, sources: [2], confidence: 'low', dimension: 'Cost' }),
  );
  await agent.ok('research_add_facts', { facts: [fact(), ...prices] });
  const found = async (query) =>
    (await agent.ok('research_lookup', query)).data.matches.map(({ kind, id }) => `${kind} ${id}`);

  expect(await found({ ids: [2] })).toEqual(['source 2', 'fact 2']);
  expect(await found({ text: 'DELIVERS once' })).toEqual(['fact 1']);
  expect(await found({ tier: 'L1' })).toEqual(['source 1', 'fact 1']);
  expect(await found({ dimension: 'delivery' })).toEqual(['source 1', 'fact 1']);
  expect(await found({ kind: 'items', text: 'typescript' })).toEqual(['restriction R-02']);
  const page = await agent.ok('research_lookup', { kind: 'facts' });
  const offset = Number(/pass offset (\d+)/.exec(page.text)[1]);
  expect((await found({ kind: 'facts', offset }))[0]).toBe(`fact ${offset + 1}`);
  expectWithinBudget(agent);
});

test('a critical topic needs current, versioned, independent sources and the BLOCKING judgments', async () => {
  const { project, agent } = await framed({
    ...FRAME,
    question: 'Which LLM?',
    novelty: { level: 'critical', rationale: 'Fast.' },
  });
  expect(project.read('_docs/00_research/00_question_decomposition.md')).toContain('**Trigger Words**: LLM');
  const sources = [
    source({ questions: [1, 2], version: undefined }),
    source({ link: 'https://other.example/', published: daysAgo(250) }),
  ];
  const added = await agent.ok('research_add_sources', {
    sources,
    judgments: [{ id: 'download_page', answer: 'no', reason: 'Offline.' }],
  });
  expect(added.data.step.state).toBe('open');
  expect(added.data.findings.filter(({ rule }) => rule === 'judgment-blocking')).toHaveLength(3);
  expect(project.read(SOURCES)).toContain('❌ Outdated');

  await agent.ok('research_add_sources', { judgments: yes('download_page', 'protocol_search', 'community_mining') });
  await agent.ok('research_add_facts', { facts: [fact({ sources: [1, 2] })] });
  const reasoned = await advance(agent, 'reason', 'compare');
  expect(reasoned.data.findings.map(({ rule }) => rule)).toEqual(['conclusion-two-sources', 'conclusion-version']);

  expect(project.cli('check').stdout).toContain('conclusion-two-sources');

  const mended = await agent.ok('research_add_sources', {
    sources: [{ id: 2, published: daysAgo(3), version: 'Queue 4.2' }],
  });
  expect(mended.data.next.tool).toBe('research_validate');
});

test('a high topic blocks on one source and on no version, unless its round was opened without that check', async () => {
  const { project, agent } = await framed({ ...FRAME, novelty: { level: 'high', rationale: 'Fast.' } });
  await agent.ok('research_add_sources', {
    sources: [source({ questions: [1, 2], version: undefined })],
    judgments: yes('download_page', 'protocol_search', 'community_mining'),
  });
  const reasoned = await advance(agent, 'reason', 'facts');
  expect(reasoned.data.step.state).toBe('open');
  expect(reasoned.data.findings).toMatchObject([
    { rule: 'conclusion-one-source', severity: 'error' },
    { rule: 'conclusion-version', severity: 'error' },
  ]);

  project.write(DRAFT, draftText());
  const earlier = await directly(project, (opened) => {
    const { round } = loadRun(opened, research, 'research');
    const { timeliness, ...terms } = round.terms;
    return stepsOf(loadRun(opened, research, 'research', { ...round, terms }).stages);
  });
  const step = (name) => earlier.find(({ id }) => id === name);
  expect(step('reason')).toMatchObject({ state: 'done', findings: [{ severity: 'warning' }, { severity: 'warning' }] });
  expect(step('draft').judged.filter(({ judgment }) => judgment.blocking)).toMatchObject([
    { judgment: { id: 'audience' } },
  ]);
});

test('sources that age after the round began are warnings, and leave the gates approved', async () => {
  const { project, agent } = await framed({ ...FRAME, novelty: { level: 'high', rationale: 'Fast.' } });
  await agent.ok('research_add_sources', {
    sources: [source({ questions: [1, 2] }), source({ link: 'https://other.example/' })],
    judgments: yes('download_page', 'protocol_search', 'community_mining'),
  });
  await agent.ok('research_add_facts', { facts: [fact({ sources: [1, 2] })] });
  await advance(agent, 'validate', 'compare');
  const drafted = await advance(agent, 'draft', 'draft');
  expect(drafted.data.step.state).toBe('open');
  expect(drafted.text).toMatch(/versions_named.*cross_validated/s);
  await agent.ok('research_write_draft', { judgments: yes('versions_named', 'cross_validated') });
  await advance(agent, 'solution gate', 'solution gate');
  const { checkReport, statusReport } = await import('../../src/engine/reports.ts');
  const later = new Date(daysAgo(-800));
  const { findings } = await directly(project, checkReport, later);
  expect(findings.filter(({ severity }) => severity === 'error')).toEqual([]);
  expect(findings.map(({ message }) => message)).toContain(
    '2 sources aged out of the 12-month window since the round began: #1, #2.',
  );
  expect((await directly(project, statusReport, later)).runs[0].next).toBeNull();
});

test('sources and facts are allowed during Phase 1, and after it only once the question is framed', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'start gate');
  await agent.ok('research_add_sources', { sources: [source()] });
  expect((await agent.ok('research_add_facts', { facts: [fact()] })).data.next.tool).toBe('research_assess_criteria');
  expect(project.read(FACTS)).toContain('**Phase**: Phase 1');
  await advance(agent, 'criteria gate', 'assess');
  expect(project.read('_docs/00_research/00_ac_assessment.md')).toContain('Source #1: Queue manual');
  expect(await agent.call('research_add_sources', { sources: [source()] })).toMatchObject({
    isError: true,
    data: { next: { tool: 'research_frame_question' } },
  });
});

test('an edit to the draft voids its judgments, and the replaced text is kept', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'draft');
  project.edit(DRAFT, (text) => text.replace('Hosted relays', 'My note. Hosted relays'));
  const refused = await agent.call('research_gate', {}, decides('approve'));
  expect(refused).toMatchObject({ isError: true, data: { findings: [{ rule: 'judgment-blocking' }] } });

  await agent.ok('research_write_draft', { judgments: yes('audience') });
  await agent.call('research_gate');
  expect(agent.dialogs.at(-1).message).toContain('4 warnings. Self-review: the agent passed 8 of 12 points');
  await agent.ok('research_write_draft', {
    judgments: [{ id: 'tools_verified', answer: 'no', reason: 'I was offline.' }],
  });
  project.edit(DRAFT, (text) => text.replace('too much', 'a lot'));
  expect(project.cli('check').stdout).toContain('and had a no (I was offline.)');
  await advance(agent, 'draft', 'draft');
  expect(project.list('.gatewright/local/replaced').map(project.read).join()).toContain('My note.');
});
