import { appendFileSync, copyFileSync, renameSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, onTestFinished, test, vi } from 'vitest';
import { transact } from '../../src/workspace/transaction.ts';
import { connect, decides, ERAS } from '../support/client.ts';
import { faulty } from '../support/faulty.ts';
import { makeProject } from '../support/project.ts';
import { effort, FULL, report } from '../support/reliability.ts';
import { advance, CRITERIA, FACTS, fact, PROBLEM_FILES } from '../support/research.ts';

const upTo = (count: number) => Array.from({ length: count }, (_, index) => index + 1);

/** Adds facts one call each, and remembers the id that each was acknowledged with. */
function recorder(project) {
  const acknowledged = new Map<string, number>();
  return {
    async add(agent, statement: string) {
      const { data } = await agent.ok('research_add_facts', { facts: [fact({ statement })] });
      acknowledged.set(statement, data.ids[0]);
    },
    expectAll(count: number) {
      const cards = [...project.read(FACTS).matchAll(/^## Fact #(\d+)\n\n.*?Statement\W+(.*)$/gm)];
      expect(cards.map(([, id]) => Number(id))).toEqual(upTo(count));
      expect(new Map(cards.map(([, id, statement]) => [statement, Number(id)]))).toEqual(acknowledged);
    },
  };
}

const EDITORS = {
  'in place': (path: string, note: string) => appendFileSync(path, note),
  'by rename': (path: string, note: string) => {
    copyFileSync(path, `${path}~`);
    appendFileSync(`${path}~`, note);
    renameSync(`${path}~`, path);
  },
};

async function pausable(project) {
  const faults = faulty(project);
  const agent = await faults.start();
  let isPaused = false;
  const resume = () => isPaused && agent.kill('SIGCONT');
  onTestFinished(resume);
  return {
    agent,
    faults,
    /** Runs `meanwhile` while the call's server is stopped at that point. */
    async pausing(at: number, call, meanwhile) {
      faults.order({ action: 'pause', at });
      const calling = call();
      await vi.waitUntil(() => faults.log().length > 0, { timeout: 60_000, interval: 5 });
      isPaused = true;
      await meanwhile();
      // The server logs the point just before it stops itself, so one signal could come too early.
      const waking = setInterval(resume, 5);
      await calling.finally(() => clearInterval(waking));
      isPaused = false;
    },
  };
}

test('four servers that add to one run end with every record, each under the id that it was given', async () => {
  const each = effort(10, 250);
  const project = makeProject(PROBLEM_FILES);
  const agents = await Promise.all(upTo(4).map((side) => connect(project, { era: ERAS[side % 2] })));
  await advance(agents[0], 'sources');
  const facts = recorder(project);
  await Promise.all(
    agents.map(async (agent, side) => {
      for (const index of upTo(each)) await facts.add(agent, `Server ${side} said ${index}.`);
    }),
  );
  facts.expectAll(4 * each);
  expect(project.cli('check', '--format', 'json').json().runs[0].figures.facts).toBe(4 * each);
  report(`Four servers: ${4 * each} facts with distinct ids`);
});

test('parallel calls on one connection lose nothing', async () => {
  const count = effort(20, 200);
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'sources');
  const facts = recorder(project);
  await Promise.all(upTo(count).map((index) => facts.add(agent, `Call ${index}.`)));
  facts.expectAll(count);
  report(`One connection: ${count} parallel calls`);
});

test('a server that is paused at any point of a write loses nothing to an editor or to another server', async () => {
  const project = makeProject(PROBLEM_FILES);
  const [{ agent, faults, pausing }, other] = [await pausable(project), await connect(project, { era: 'legacy' })];
  await advance(agent, 'sources');
  const facts = recorder(project);
  await facts.add(agent, 'The first.');
  faults.order({ action: 'watch' });
  await facts.add(agent, 'The second.');
  const points = upTo(faults.log().filter(({ call }) => call).length);

  const notes = [];
  for (const at of points) {
    for (const [way, save] of Object.entries(EDITORS)) {
      let waiting: Promise<void>;
      await pausing(
        at,
        () => facts.add(agent, `Paused at ${at}, ${way}.`),
        async () => {
          notes.push(`\nA note at ${at}, ${way}.\n`);
          save(project.path(FACTS), notes.at(-1));
          waiting = facts.add(other, `Waiting at ${at}, ${way}.`);
          await sleep(effort(20, 500));
        },
      );
      await waiting;
    }
  }
  facts.expectAll(2 + 2 * notes.length);
  expect(notes.filter((note) => !project.read(FACTS).includes(note))).toEqual([]);
  report(`Paused: ${notes.length} pauses at ${points.length} points`);
});

test('while a server is paused between two files, status and check show the state before', async () => {
  const project = makeProject(PROBLEM_FILES);
  const { agent, faults, pausing } = await pausable(project);
  await advance(agent, 'assess');
  await agent.call('research_gate');
  const reports = () => ['status', 'check'].map((command) => project.cli(command, '--format', 'json').stdout);
  const [before, files] = [reports(), project.snapshot()];
  const approve = () => agent.ok('research_gate', {}, decides('approve_and_apply'));
  const rehearse = async () => {
    faults.order({ action: 'watch' });
    await approve();
    const calls = faults.log().filter(({ call }) => call);
    for (const path of project.list()) if (!(path in files)) project.remove(path);
    for (const [path, text] of Object.entries(files)) project.write(path, Buffer.from(text, 'latin1'));
    return calls;
  };
  // The first time also makes folders, which stay.
  await rehearse();
  const beforeClosing = (await rehearse()).findIndex(({ call }) => call === 'ftruncate');

  await pausing(beforeClosing, approve, async () => {
    expect(project.read(CRITERIA)).toContain('200 ms');
    expect(reports()).toEqual(before);
    // A server that starts now leaves the commit to its owner.
    await connect(project, { era: 'legacy' });
    if (FULL) {
      const write = transact(project.root, (staged) => staged.write('a.md', Buffer.from('a')));
      await expect(write).rejects.toThrow(/has held .* for 30 seconds\. Nothing was written/);
    }
  });
  expect(await agent.gates()).toMatchObject({ criteria: 'approved' });
});

test('a reader that a commit crosses starts over', async () => {
  const project = makeProject({ 'a.md': '0', 'b.md': '0' });
  const both = (text: string) => (files) => ['a.md', 'b.md'].map((path) => files.write(path, Buffer.from(text)));
  await transact(project.root, both('1'));
  const ended = project.snapshot();
  await transact(project.root, both('2'));

  let tries = 0;
  const seen = await transact(project.root, (files) => {
    const first = String(files.read('a.md'));
    // Reading is synchronous, so the other process's commit is played back from its files.
    if (tries++ === 0) for (const [path, text] of Object.entries(ended)) project.write(path, text);
    return first + files.read('b.md');
  });
  expect(seen).toBe('11');
});
