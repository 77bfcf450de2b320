import { cpSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { demoProject } from '../bench/demo-project.ts';
import { product } from '../bin/product.ts';
import { standingOf } from '../scripts/release/standing.ts';
import { breaks, surface } from '../scripts/release/surface.ts';
import { connect, decides } from './support/client.ts';
import { CHECKOUT, makeProject } from './support/project.ts';

const RELEASES = join(CHECKOUT, 'test/fixtures/releases');
const versions = readdirSync(RELEASES);
const kept = (version, file) => readFileSync(join(RELEASES, version, file), 'utf8');

function workspaceOf(version) {
  const project = makeProject();
  cpSync(join(RELEASES, version, 'workspace'), project.root, { recursive: true });
  return project;
}

test('this version is kept', () => {
  expect(versions, 'Run `npm run release`').toContain(product.version);
});

test('nothing that a release offered is gone, and no tool demands more', { timeout: 300_000 }, async () => {
  const { root, byWorkflow } = await demoProject(makeProject().base);
  const current = await surface(root, Object.values(byWorkflow).flat());
  for (const version of versions) expect(breaks(kept(version, 'surface.txt').trim().split('\n'), current)).toEqual([]);
});

test('a removal and a new demand are breaks, and an addition is none', () => {
  const released = ['tool a', 'argument a list [object]', 'argument a mode "x"', 'requires a mode'];
  const harmless = ['tool b', 'requires b name', 'argument a more object', 'requires a more.name'];
  expect(breaks(released, [...released.slice(0, 3), ...harmless])).toEqual([]);
  expect(breaks(released, ['tool a', released[1], 'requires a list', 'requires a list[].id'])).toEqual([
    'removed: argument a mode "x"',
    'new: requires a list',
    'new: requires a list[].id',
  ]);
});

describe.each(versions)('a workspace written by %s', (version) => {
  test('opens whole, and unchanged', async () => {
    const project = workspaceOf(version);
    const before = project.snapshot();
    const standing = JSON.parse(kept(version, 'standing.json'));
    expect(standing.runs.length).toBeGreaterThan(4);
    expect(await standingOf(project.root, standing.day)).toMatchObject(standing);
    expect(project.snapshot()).toEqual(before);
  });

  test('can be worked on: an edit makes its gates stale, and one answer mends that', async () => {
    const project = workspaceOf(version);
    const agent = await connect(project);
    project.edit('_docs/02_plans/architecture.md', (text) => `${text}\nThe box office opens at ten.\n`);
    expect((await agent.gates('plan')).architecture).toBe('stale');
    const { judgments } = product.workflows.find(({ id }) => id === 'plan').stages[0];
    await agent.ok('plan_write_architecture', {
      judgments: judgments.map(({ id }) => ({ id, answer: 'yes', reason: 'Checked.' })),
    });
    await agent.ok('plan_gate', {}, decides('approve'));
    expect((await agent.gates('plan')).architecture).toBe('approved');
  });
});
