import { describe, expect, test } from 'vitest';
import { connect, decides, ERAS, expectWithinBudget } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import {
  ASSESSMENT,
  advance,
  COMPARE,
  CRITERIA,
  conclusion,
  DRAFT,
  DRAFT_JUDGMENTS,
  draftText,
  FACTS,
  FRAME,
  fact,
  MODE_A,
  PROBLEM_FILES,
  SOLUTION,
  SOURCES,
  source,
  VALIDATION,
  yes,
} from '../support/research.ts';

describe.each(ERAS)('a %s client', (era) => {
  test('takes Mode A from the problem to an approved solution, then Mode B to a second one', async () => {
    const project = makeProject(PROBLEM_FILES);
    const agent = await connect(project, { era });
    const last = await advance(agent, 'solution gate');

    expect(project.read(SOLUTION)).toBe(project.read(DRAFT));
    expect(project.read(SOLUTION)).toContain('Source #1: Queue manual');
    expect(last.data.next).toBeNull();
    expect(last.text).toMatch(/does not hold process files/);
    expect(agent.dialogs).toHaveLength(3);
    expect(agent.dialogs[2].message.split('\n')[0]).toBe(
      'Approve solution_draft01.md as the solution? Near restriction R-01.',
    );
    expect(project.cli('check', '--format', 'json').json()).toEqual({
      findings: [],
      runs: [{ id: 'research', workflow: 'research', figures: { sources: 1, facts: 1, drafts: 1 } }],
    });

    const firstSolution = project.read(SOLUTION);
    const started = await agent.ok('research_start');
    expect(started.data).toMatchObject({
      mode: 'assessment',
      paths: { assesses: DRAFT, draft: '_docs/01_solution/solution_draft02.md' },
    });
    await agent.ok('research_gate', {}, decides('approve'));

    // Nothing counts as done because Mode A's files exist.
    const round = await agent.run();
    expect(Object.keys(round.steps)).toEqual(['todo', 'optional']);
    expect(round.gates).toEqual([
      { id: 'start', state: 'approved' },
      { id: 'solution', state: 'not_reached' },
    ]);
    expect(project.list('_docs/00_research')).toEqual([SOURCES, FACTS]);
    expect(project.list('.gatewright/archive').filter((file) => file.endsWith('04_reasoning_chain.md'))).toHaveLength(
      1,
    );

    const framed = await agent.ok('research_frame_question', {
      ...FRAME,
      types: ['problem_diagnosis'],
      sub_questions: ['Where is it weak?'],
    });
    expect(framed.text).toContain('3. Where is it weak?');
    const linked = await agent.ok('research_add_sources', { sources: [source({ questions: [3] })] });
    expect(linked.data).toMatchObject({ ids: [1], updated: [1], unchanged: [] });
    await agent.ok('research_add_facts', { facts: [fact({ statement: 'Queue 4.2 forgets keys after a day.' })] });
    expect(project.read(FACTS)).toContain('- **Phase**: Assessment');
    await agent.ok('research_compare', COMPARE);
    await agent.ok('research_reason', { conclusions: [conclusion({ facts: [1, 2] })] });
    await agent.ok('research_validate', VALIDATION);

    const oldForm = await agent.ok('research_write_draft', { markdown: draftText(), judgments: DRAFT_JUDGMENTS });
    expect(oldForm.data.findings.map(({ rule }) => rule)).toEqual(
      expect.arrayContaining(['draft-sections', 'comparison-table']),
    );
    await agent.ok('research_write_draft', {
      markdown: draftText({ revised: true }),
      judgments: [...DRAFT_JUDGMENTS, ...yes('findings_addressed')],
    });
    await agent.ok('research_gate', {}, decides('approve'));

    expect(project.read(SOLUTION)).toContain('Assessment Findings');
    expect(
      project
        .list('.gatewright/archive')
        .filter((file) => file.endsWith('/solution.md'))
        .map(project.read),
    ).toEqual([firstSolution]);
    expect(await agent.run()).toMatchObject({ next: null });
    expectWithinBudget(agent);
  });

  test('researches a standalone file, and moves it only when the person chooses to', async () => {
    const project = makeProject({
      'notes/My Idea.md': 'Charge once.\n',
      'notes/acceptance_criteria.md': PROBLEM_FILES[CRITERIA],
    });
    const agent = await connect(project, { era });
    const started = await agent.ok('research_start', { input_file: 'notes/My Idea.md' });
    expect(started.data).toMatchObject({
      run: 'standalone-research:my-idea',
      standalone: true,
      findings: [{ rule: 'input-missing', file: 'notes/restrictions.md' }],
    });
    await agent.ok('research_gate', {}, decides('approve'));
    expect(agent.dialogs[0].message.split('\n')[2]).toBe('Goes on without: restrictions.md.');

    await agent.ok('research_assess_criteria', { ...ASSESSMENT, items: ASSESSMENT.items.slice(0, 2) });
    await advance(agent, 'draft', 'criteria gate');
    expect(project.exists('notes/My Idea.md')).toBe(true);
    await agent.ok('research_gate', {}, decides('approve_and_move_input'));

    expect(project.read('_standalone/My Idea.md')).toBe('Charge once.\n');
    expect(project.exists('notes/My Idea.md')).toBe(false);
    expect(project.exists('_standalone/my-idea/01_solution/solution.md')).toBe(true);
    expect(project.exists('_docs')).toBe(false);
    expect(await agent.gates()).toEqual({ start: 'approved', criteria: 'approved', solution: 'approved' });
    expect((await agent.ok('research_start', { input_file: '_standalone/My Idea.md' })).data).toMatchObject({
      run: started.data.run,
      mode: 'assessment',
    });
  });
});

test('killed after any step and restarted, the server names the next one', async () => {
  const project = makeProject(PROBLEM_FILES);
  for (const [index, [, tool, input, answer]] of MODE_A.entries()) {
    const agent = await connect(project, { era: ERAS[index % 2] });
    if (index > 0) expect((await agent.run()).next.tool).toBe(tool);
    await agent.ok(tool, input, answer);
    agent.kill();
  }
  expect(project.cli('status', '--format', 'json').json().runs[0].next).toBeNull();
});

test('the follow-ups wait for a draft, and the server totals the scores', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'validate');
  const template = async (name: string) => (await agent.ok('read_guide', { name: `templates/research/${name}` })).text;
  const techStack = (await template('tech_stack')).replaceAll('{{1-5}}', '4').replace(/\{\{.*?\}\}/g, 'Queue');
  expect(await agent.call('research_write_followup', { kind: 'tech_stack', markdown: techStack })).toMatchObject({
    isError: true,
    data: { next: { tool: 'research_write_draft' } },
  });

  const unfilled = await agent.ok('research_write_draft', { markdown: await template('solution_draft_mode_a') });
  expect(unfilled.data.step.state).toBe('open');
  await advance(agent, 'solution gate', 'draft');
  expect(
    (await agent.ok('research_write_followup', { kind: 'tech_stack', markdown: techStack })).data.findings,
  ).toEqual([]);
  expect(project.read('_docs/01_solution/tech_stack.md')).toContain('| Queue | 4 | 4 | 4 | 4 | 4 | 4 | 24 |');

  project.edit('_docs/01_solution/tech_stack.md', (text) => text.replace('| Queue | 4 |', '| Queue | 1 |'));
  expect((await agent.call('check')).text).toContain('add up to 21, not 24');
  await agent.ok('research_write_followup', { kind: 'tech_stack' });
  const security = await agent.ok('research_write_followup', {
    kind: 'security',
    markdown: (await template('security_analysis')).replace(/\{\{.*?\}\}/g, 'Intake'),
  });
  expect(security.data).toMatchObject({ findings: [], next: null });
  expect(security.text).toContain('_docs/01_solution/security_analysis.md');
  expectWithinBudget(agent);
});
