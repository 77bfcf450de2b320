import { execFileSync } from 'node:child_process';
import { cpSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { whoamiReport } from '../../src/cli/whoami.ts';
import { logReport } from '../../src/engine/log.ts';
import { checkReport } from '../../src/engine/reports.ts';
import { connect, decides } from '../support/client.ts';
import { serveInProcess } from '../support/in-process.ts';
import { makeProject } from '../support/project.ts';
import { hasScript, inTerminal } from '../support/terminal.ts';
import { agreeing, followUntil, INPUT, statesOf, theatreProject } from '../support/theatre.ts';

const CONFIG = '.gatewright/config.json';
const ARCHITECTURE = '_docs/02_plans/architecture.md';
const append = (project, file: string) => project.edit(file, (text) => `${text}\nA further remark.\n`);
const configure = (project, config) => project.write(CONFIG, JSON.stringify(config));

/** Ana, Ben and Cy each have a key, and may work in any project. */
async function team() {
  const { base, root, env } = makeProject();
  const envOf = (name: string) => ({ ...env, GATEWRIGHT_USER: name, GATEWRIGHT_CONFIG_DIR: join(base, name) });
  const people = {};
  for (const name of ['ana', 'ben', 'cy'])
    people[name] = (await serveInProcess(root, envOf(name)).session.withProject(whoamiReport)).key;
  return { people, envOf, as: (name: string, project) => serveInProcess(project.root, envOf(name)) };
}

async function inTerminalAs(server, run: string, reply = { value: 'approve' }, route = 'terminal') {
  const [asking] = await server.waiting(run);
  return server.settle(asking, { ...reply, route });
}

const logOf = async (server) => (await server.session.withProject(logReport)).decisions;
const unapproved = async (server) =>
  (await server.session.withProject((one) => checkReport(one, undefined, { requireApprovals: true }))).findings.filter(
    ({ rule }) => ['gate-not-approved', 'work-ahead-of-gate', 'ledger-record', 'merge-conflict'].includes(rule),
  );

function git(project, ...args: string[]) {
  const identity = ['-c', 'user.name=t', '-c', 'user.email=t@example.com'];
  return execFileSync('git', [...identity, ...args], { cwd: project.root, env: project.env, stdio: 'pipe' }).toString();
}

function commit(project) {
  git(project, 'add', '-A');
  git(project, 'commit', '--allow-empty', '-m', 'step');
}

function cloneOf(origin, autocrlf = false) {
  const clone = makeProject();
  git(clone, 'clone', '-c', `core.autocrlf=${autocrlf}`, origin.root, '.');
  return clone;
}

/** A clone that merges both. git fails the test on a conflict. */
function merged(origin, clones, autocrlf: boolean) {
  const third = cloneOf(origin, autocrlf);
  for (const clone of clones) {
    commit(clone);
    git(third, 'pull', '--no-rebase', '--no-edit', clone.root, 'main');
  }
  return third;
}

test('clones that approve different gates, of one run or of two, merge without conflict and verify in a third', async () => {
  const { people, as } = await team();
  const origin = theatreProject();
  git(origin, 'init', '-b', 'main');
  const author = as('cy', origin);
  for (const workflow of ['research', 'plan']) await followUntil(author, workflow);
  await followUntil(author, 'test-spec', 'inputs');
  const gates = {
    'plan/architecture': { approvers: ['ana', 'cy'] },
    'plan/components': { approvers: ['ben', 'cy'] },
    'plan/risks': { approvers: ['ben', 'cy'] },
    'plan/export': { approvers: ['ana'] },
    'test-spec/inputs': { approvers: ['ben'] },
  };
  configure(origin, { people, gates });
  // The plan is finished, so its report is there to be rewritten. Every question is put before the clones part.
  append(origin, ARCHITECTURE);
  await author.call('plan_write_architecture', { judgments: INPUT.plan_write_architecture.judgments });
  await author.call('plan_assess_risks', { judgments: INPUT.plan_assess_risks.judgments });
  for (const tool of ['plan_gate', 'tests_gate']) await author.call(tool);
  commit(origin);

  for (const autocrlf of [false, true]) {
    const [anas, bens] = [cloneOf(origin, autocrlf), cloneOf(origin)];
    expect(anas.read(ARCHITECTURE).includes('\r\n')).toBe(autocrlf);
    const [ana, ben] = [as('ana', anas), as('ben', bens)];
    expect((await agreeing(ana, 'plan_gate')).text).toContain('approved gate "architecture"');
    expect((await agreeing(ben, 'plan_gate')).text).toContain('approved gates "components", "risks"');
    await inTerminalAs(ben, 'test-spec');
    expect((await statesOf(ben))['plan/architecture']).toBe('stale');

    const third = merged(origin, [anas, bens], autocrlf);
    const reader = serveInProcess(third.root, third.env);
    expect(await unapproved(reader)).toEqual([]);
    const holding = (await logOf(reader)).filter(({ holds, person }) => holds && person !== 'cy');
    expect(holding.map(({ person, gate }) => `${person} ${gate}`).sort()).toEqual([
      'ana architecture',
      'ben components',
      'ben inputs',
      'ben risks',
    ]);
    expect(git(third, 'status', '--porcelain')).toBe('');
  }

  // One clone asks for the export, and Ana answers in hers while Ben re-confirms what he edits in his.
  await inTerminalAs(author, 'plan');
  expect((await author.call('plan_export_epics', INPUT.plan_export_epics)).data.waiting_for).toEqual(['ana']);
  commit(origin);
  const [anas, bens] = [cloneOf(origin, true), cloneOf(origin)];
  await inTerminalAs(as('ana', anas), 'plan');
  await as('ben', bens).call('plan_export_epics', INPUT.plan_export_epics);
  append(bens, '_docs/02_plans/risk_mitigations.md');
  await as('ben', bens).call('plan_assess_risks', { judgments: INPUT.plan_assess_risks.judgments });
  await inTerminalAs(as('ben', bens), 'plan');
  const third = merged(origin, [anas, bens], false);
  expect((await as('cy', third).call('plan_export_epics', INPUT.plan_export_epics)).text).toContain('Wrote ');
});

test('a person who may not decide is not asked, and hears whom it waits for and how they answer', async () => {
  const { people, as, envOf } = await team();
  const project = theatreProject();
  await followUntil(as('ben', project), 'research', 'criteria');
  configure(project, { people, approvers: ['ben'], gates: { 'research/criteria': { approvers: ['ana', people.cy] } } });

  const ben = await connect(project, { env: envOf('ben'), era: 'legacy' });
  const { text, data } = await ben.call('research_gate', {}, decides('approve'));
  expect(ben.dialogs).toEqual([]);
  expect(text).toMatch(new RegExp(`"criteria" waits for ana or key ${people.cy}\\..*\n.*gatewright approve`));
  expect(data).toMatchObject({ decided: false, waiting_for: ['ana', people.cy] });
  expect((await ben.run()).next.reason).toContain('ana or key');
  if (hasScript) {
    const command = `${process.execPath} ${join(import.meta.dirname, '../../dist/gatewright.js')} approve ${project.root}`;
    expect((await inTerminal({ env: envOf('ben') }, command, [])).screen).toContain(
      '"criteria" of research waits for ana',
    );
  }

  // A gate's own approvers get no say in anything else.
  const ana = as('ana', project);
  expect((await ana.call('ask_user', { question: 'Which hall?' })).text).toContain('It waits for ben');
  expect(await ana.waiting()).toHaveLength(1);
  await inTerminalAs(ana, 'research', { value: 'request_changes', comment: 'AC-4 is too lax.' });
  const elsewhere = makeProject();
  cpSync(project.root, elsewhere.root, { recursive: true, filter: (path) => !path.endsWith('/local') });
  for (const _ of [1, 2]) expect((await as('ben', elsewhere).call('research_gate')).text).toContain('AC-4 is too lax.');
});

test('a gate that needs the terminal or the page shows no dialog, and a dialog’s approval of it stops counting', async () => {
  const { as } = await team();
  const project = theatreProject();
  const ana = as('ana', project);
  await followUntil(ana, 'research', 'criteria');
  const open = await ana.call('research_gate');
  await agreeing(ana, 'research_gate');
  configure(project, { gates: { 'research/criteria': { dialog: false } } });
  expect((await statesOf(ana))['research/criteria']).toBe('pending');
  expect((await unapproved(ana)).map(({ message }) => message).join()).toContain(
    'needs the terminal or the review page',
  );
  expect((await ana.send(open.answering(decides('approve')))).text).toContain('does not count');

  const { dialog, text, data } = await ana.call('research_gate');
  expect(dialog).toBeUndefined();
  expect(text).toContain('in a terminal or on the review page');
  expect(data.command).toContain('approve');
  await expect(inTerminalAs(ana, 'research', { value: 'approve' }, 'dialog')).rejects.toThrow('was not recorded');
  await inTerminalAs(ana, 'research', { value: 'approve' }, 'page');
  expect((await statesOf(ana))['research/criteria']).toBe('approved');
});

test('shared dialogs, carried approvals and adoption pass no gate that the person may not decide', async () => {
  const { people, as } = await team();
  const project = theatreProject();
  const [ana, ben] = [as('ana', project), as('ben', project)];
  await followUntil(ana, 'research');
  await followUntil(ana, 'plan', 'coverage');
  await followUntil(ana, 'test-spec', 'data');
  const gates = {
    'research/solution': { approvers: ['ana'] },
    'test-spec/coverage': { approvers: ['ana'] },
    'plan/components': { approvers: ['ana'] },
  };
  configure(project, { people, gates });

  // The other workflow's `coverage` is anybody's. Ben's removals change what Ana approved.
  await agreeing(ben, 'plan_gate');
  await agreeing(ben, 'tests_gate');
  expect(await statesOf(ben)).toMatchObject({ 'plan/coverage': 'approved', 'test-spec/coverage': 'stale' });

  append(project, '_docs/00_problem/problem.md');
  const { dialog, answering } = await ben.call('plan_gate');
  expect(dialog.message).not.toMatch(/solution \(research\)|coverage \(test-spec\)/);
  await ben.send(answering(decides('approve')));
  expect(await statesOf(ben)).toMatchObject({
    'research/criteria': 'approved',
    'research/solution': 'stale',
    'plan/architecture': 'approved',
    'test-spec/coverage': 'stale',
  });

  for (const folder of ['ledger', 'runs']) project.remove(`.gatewright/${folder}`);
  configure(project, { people, gates: { ...gates, 'plan/risks': { dialog: false } } });
  const adoption = await ben.call('plan_gate');
  expect(adoption.dialog.message).toContain(
    'at: architecture. Still to be decided, as the config asks: components, risks.',
  );
  await ben.send(adoption.answering(decides('approve')));
  expect(await statesOf(ben)).toMatchObject({ 'plan/architecture': 'approved', 'plan/components': 'pending' });

  // What Ben adopts under a config of his own does not count under the team's.
  configure(project, {});
  await agreeing(ben, 'research_gate');
  expect((await statesOf(ben))['research/solution']).toBe('approved');
  configure(project, { people, gates });
  expect(await statesOf(ben)).toMatchObject({ 'research/criteria': 'approved', 'research/solution': 'pending' });
});

test('a config that would guard nothing is an error', async () => {
  const { people, as } = await team();
  const project = theatreProject();
  const faults = [
    [{ gates: { coverage: { dialog: false } } }, 'Name its workflow too: plan/coverage or test-spec/coverage.'],
    [{ gates: { 'plan/risk': { dialog: false } } }, 'which is no gate (line 1). The gates are research/start'],
    [{ gates: { 'plan/tests': { dialog: false } } }, 'which is no gate'],
    [{ gates: { 'plan/risks': { aprovers: ['ana'] } } }, 'aprovers'],
    [{ gates: { 'plan/risks': { approvers: [] } } }, 'gates.plan/risks.approvers'],
    [{ people, gates: { 'plan/risks': { approvers: ['constructor'] } } }, 'the approver "constructor"'],
    [{ people, approvers: ['anna'] }, 'the approver "anna"'],
    [{ approvers: ['anna'] }, 'the approver "anna"'],
    [{ card: { remot: 'origin' } }, 'remot'],
    [{ plan: { jira: { projekt: 'SHOP' } } }, 'projekt'],
    [{ people: { ana: 'ab12' } }, 'Expected a fingerprint'],
  ];
  for (const [config, message] of faults) {
    configure(project, config);
    for (const tool of ['check', 'research_start'])
      expect(await as('ana', project).call(tool)).toMatchObject({
        isError: true,
        text: expect.stringContaining(message),
      });
  }
  expect(project.cli('check')).toMatchObject({ status: 2, stderr: expect.stringContaining(CONFIG) });
  expect(project.cli('whoami').stdout).toMatch(/key [0-9a-f]{32}\.\n.*\n.*Expected a fingerprint/);
});

test('whoami gives the key before any decision, and the log says who approved what and whether it holds', async () => {
  const project = theatreProject();
  const { key } = project.cli('whoami', '--format', 'json').json();
  configure(project, {
    people: { ana: ['0'.repeat(32), key] },
    gates: { 'plan/risks': { approvers: ['1'.repeat(32)] } },
  });
  expect(project.cli('whoami').stdout).toContain('knows this key as ana.\nYou may decide all gates but: plan/risks');

  const ana = serveInProcess(project.root, project.env);
  await followUntil(ana, 'research');
  append(project, '_docs/01_solution/solution.md');
  expect(project.cli('log').stdout).toMatch(
    /gate solution: approve\n {2}by ana \(signed as "tester"\), in a dialog, key \w+\n {2}on solution_draft01.md, .*\n {2}no longer holds: solution.md changed\n/,
  );
  const standings = async () => (await logOf(ana)).map(({ gate, standing }) => `${gate} ${standing}`);
  expect(await standings()).toEqual(['start holds', 'criteria holds', 'solution stale']);

  await agreeing(ana, 'research_gate');
  expect((await standings()).slice(2)).toEqual(['solution superseded', 'solution holds']);
  await ana.call('research_start');
  await agreeing(ana, 'research_gate');
  expect(await standings()).toMatchObject({ 0: 'start superseded', 1: 'criteria earlier_round', 4: 'start holds' });
});
