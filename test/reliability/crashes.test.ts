import { cpSync, readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ACTS } from '../../examples/demo/acts/index.ts';
import { Demo } from '../../examples/demo/demo.ts';
import { prepareOutput } from '../../examples/demo/output-folder.ts';
import { scriptedPerson } from '../../examples/demo/person.ts';
import { Screen } from '../../examples/demo/screen.ts';
import { git } from '../../examples/demo/site.ts';
import { checkReport, statusReport } from '../../src/engine/reports.ts';
import { directly } from '../support/direct.ts';
import { faulty, stateOf } from '../support/faulty.ts';
import { makeProject } from '../support/project.ts';
import { effort, FULL, report } from '../support/reliability.ts';

const SEED = 8;
/** The quick form kills the first call of each that changes several files. */
const QUICK = ['research_gate', 'plan_write_components', 'tests_write_scenarios', 'card_write_breakdown'];

const pick = (from: number[], count: number, seed: number) =>
  fc.sample(fc.shuffledSubarray(from, { minLength: from.length }), { seed, numRuns: 1 })[0].slice(0, count);

/** The first points lie where some of the project's files have changed and others have yet to. The rest lie anywhere. */
function pointsOf(log, count: number, seed: number) {
  const calls = log.filter(({ call }) => call);
  const all = calls.map((_, index) => index + 1);
  const moves = all.filter((point) => {
    const { call, paths } = calls[point - 1];
    return /^(rename|swap|link|rm)$/.test(call) && paths.some((path) => !path.includes('/local/'));
  });
  const within = pick(moves.slice(1), Math.ceil(count / 2), seed);
  const others = all.filter((point) => !within.includes(point));
  return { isSeveral: within.length > 0, points: [...within, ...pick(others, count - within.length, seed)] };
}

/** Plays the demo's agent against servers that die. Each call is made undisturbed first, to learn what it should do. */
class Ordeal {
  readonly tally = { kills: 0, inSeveral: 0, leftMixed: 0, madeAgain: 0, afterAnswer: 0, calls: 0 };
  readonly killed = new Set<string>();
  private now = Date.now();
  private readonly faults;
  private agent;
  private answer;

  constructor(private readonly project) {
    this.faults = faulty(project, { now: this.now });
  }

  setRequestHandler(_, handler) {
    this.answer = (params) => handler({ params });
  }

  async callTool({ name, arguments: input }) {
    this.agent ??= await this.start();
    this.now += 1000;
    const call = (orders) => {
      this.faults.order({ ...orders, now: this.now });
      return this.agent.call(name, input, this.answer);
    };
    const isWanted = FULL || (QUICK.includes(name) && !this.killed.has(name));
    const before = isWanted && this.save('before');
    const result = await call(isWanted ? { action: 'watch' } : {});
    const log = this.faults.log();
    const count = effort(2, name === 'card_publish' ? 10 : 3);
    const { points, isSeveral } = pointsOf(log, count, SEED + this.tally.kills);
    if (points.length > 0 && (FULL || isSeveral)) {
      const after = this.save('after');
      await this.killAfterAnswer(after);
      // A call that asks or publishes has several transactions, and may stop between any two.
      const states = [before, ...log.flatMap(({ state }) => state ?? []), after];
      for (const at of points) {
        const label = `${name}, killed at point ${at}`;
        await this.killAt(at, call, states, label);
        if (at === points[0] || name === 'card_publish') await this.makeAgain(call, states, label);
      }
      this.restore('after');
      this.killed.add(name);
      this.tally.calls++;
      if (isSeveral) this.tally.inSeveral += points.length;
    }
    return { content: [{ text: result.text }], structuredContent: result.data, isError: result.isError };
  }

  private async killAfterAnswer(after) {
    if (this.tally.calls % 8 > 0) return;
    this.agent.kill();
    this.agent = await this.start();
    expect.soft(this.state).toEqual(after);
    this.tally.afterAnswer++;
  }

  private async killAt(at, call, states, label) {
    const { project, tally } = this;
    const reports = () =>
      directly(project, (opened) => JSON.stringify([statusReport(opened), checkReport(opened)]), new Date(this.now));
    const placeOf = (state) => states.findLastIndex((whole) => isDeepStrictEqual(whole, state));
    this.restore('before');
    await expect(call({ action: 'kill', at }), label).rejects.toThrow('Connection closed');
    const [left, reported] = [this.state, await reports()];
    expect.soft(this.state, label).toEqual(left);

    this.agent = await this.start();
    const place = placeOf(this.state);
    expect.soft(this.state, label).toEqual(states[Math.max(place, 0)]);
    expect.soft(await reports(), label).toBe(reported);
    tally.kills++;
    if (placeOf(left) < 0) tally.leftMixed++;
  }

  private async makeAgain(call, states, label) {
    const { project, tally } = this;
    if (isDeepStrictEqual(this.state, states.at(-1))) return;
    tally.madeAgain++;
    const isUntouched = isDeepStrictEqual(this.state, states[0]);
    const again = await call({});
    if (isUntouched) expect.soft(this.state, `${label}, and made again`).toEqual(states.at(-1));
    else expect.soft(again.isError, `${label}, and made again: ${again.text}`).toBe(false);
    if (again.name === 'card_publish')
      expect
        .soft(git(project.path('.site.git'), 'rev-parse', 'main'), label)
        .toBe(git(project.root, 'rev-parse', 'main'));
  }

  private get state() {
    return stateOf(this.project.root);
  }

  private start() {
    this.faults.order({ now: this.now });
    return this.faults.start(['--allow-host', '127.0.0.1']);
  }

  private save(name: string) {
    const copy = join(this.project.base, name);
    rmSync(copy, { recursive: true, force: true });
    cpSync(this.project.root, copy, { recursive: true });
    return this.state;
  }

  /** The folder itself stays, since the server works in it. */
  private restore(name: string) {
    const { root, base } = this.project;
    for (const entry of readdirSync(root)) rmSync(join(root, entry), { recursive: true });
    cpSync(join(base, name), root, { recursive: true });
  }
}

test('a server that is killed in a write leaves it done or not done, and loses nothing that it acknowledged', async () => {
  const project = makeProject();
  prepareOutput(project.root);
  const ordeal = new Ordeal(project);
  const screen = new Screen({ write() {} });
  const demo = new Demo(ordeal, { root: project.root, scratch: project.base, screen, person: scriptedPerson(screen) });
  for (const act of ACTS) {
    await act.play(demo);
    report(`Crashes, up to ${act.workflow}: ${JSON.stringify({ ...ordeal.tally, tools: ordeal.killed.size })}`);
  }

  expect([...ordeal.killed]).toEqual(expect.arrayContaining(QUICK));
  expect(ordeal.tally.kills).toBeGreaterThanOrEqual(FULL ? 200 : 8);
  expect(ordeal.tally.leftMixed).toBeGreaterThanOrEqual(QUICK.length);
});
