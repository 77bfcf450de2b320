import { closeSync, openSync } from 'node:fs';
import { setTimeout as sleep } from 'node:timers/promises';
import locks from 'fs-native-extensions';
import { describe, expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { connect, ERAS } from '../support/client.ts';
import { makeProject } from '../support/project.ts';
import { advance, CRITERIA, PROBLEM_FILES } from '../support/research.ts';
import { openWire } from '../support/wire.ts';

describe.each(ERAS)('a %s client', (era) => {
  test('reads guides, templates and documents as resources, with completion', async () => {
    const project = makeProject({
      ...PROBLEM_FILES,
      'secret.md': 'x',
      '.gatewright/templates/research/tech_stack.md': '# Our own\n',
    });
    const agent = await connect(project, { era, args: ['--workflows', 'research'] });
    const { client } = agent;
    await advance(agent, 'assess');
    const read = async (uri: string) => (await client.readResource({ uri })).contents[0].text;

    const { resources } = await client.listResources();
    expect(resources.map(({ uri }) => uri)).toEqual(
      expect.arrayContaining(['gatewright://spec/research/novelty', `gatewright://runs/research/${CRITERIA}`]),
    );
    for (const { uri } of resources) expect(await read(uri)).toMatch(/\w/);
    expect(await read('gatewright://spec/research/novelty')).toBe(
      (await agent.ok('read_guide', { name: 'research/novelty' })).text,
    );
    expect(await read('gatewright://templates/research/tech_stack')).toBe('# Our own\n');
    expect(await read('gatewright://rules/hedge')).toContain('probably');
    for (const uri of [
      'gatewright://runs/research/secret.md',
      'gatewright://spec/research/../../../package',
      'gatewright://runs/research/%E0',
    ]) {
      await expect(read(uri)).rejects.toThrow(/not found/i);
    }

    const { resourceTemplates } = await client.listResourceTemplates();
    const complete = async (ref, name: string, value: string) =>
      (await client.complete({ ref, argument: { name, value } })).completion.values;
    expect(await complete({ type: 'ref/resource', uri: resourceTemplates[0].uriTemplate }, 'layer', 'sou')).toEqual([
      'source-tiers',
      'sources',
    ]);
    expect(await complete({ type: 'ref/resource', uri: 'gatewright://runs/{run}/{+path}' }, 'run', '')).toEqual([
      'research',
    ]);
    expect(await complete({ type: 'ref/prompt', name: 'research_standalone' }, 'file', 'sec')).toEqual(['secret.md']);
    expect(await complete({ type: 'ref/prompt', name: 'research_standalone' }, 'file', '../')).toEqual([]);
  });

  test('gets prompts with their arguments, instructions, and progress', async () => {
    const { client } = await connect(makeProject(), { era, args: ['--workflows', 'research'] });
    expect((await client.listPrompts()).prompts.map(({ name }) => name)).toEqual([
      'research',
      'research_assess',
      'research_initial',
      'research_standalone',
    ]);
    const { text } = (await client.getPrompt({ name: 'research_standalone', arguments: { file: 'a$&b.md' } }))
      .messages[0].content;
    expect(text).toContain('"a$&b.md"');
    expect(text).not.toMatch(/\{\{|matters most/);
    await expect(client.getPrompt({ name: 'research_standalone' })).rejects.toThrow(/needs file/);
    expect(client.getInstructions().length).toBeLessThan(2000);
    await expect(client.callTool({ name: 'approve' })).rejects.toThrow(/no tool "approve"/);
  });
});

test('every guide that a text names exists', async () => {
  const agent = await connect(makeProject(), { args: ['--workflows', 'research'] });
  const names = (await agent.ok('read_guide')).text.match(/^[\w/-]+(?=:)/gm);
  const texts = await Promise.all(names.map(async (name) => (await agent.ok('read_guide', { name })).text));
  const named = new Set(texts.join(' ').match(/(?<![\w/])(templates\/)?research\/[\w-]+/g));
  expect(named.size).toBeGreaterThan(4);
  expect([...named].filter((name) => !names.includes(name))).toEqual([]);
});

test('status is the same from the tool and the command', async () => {
  const project = makeProject(PROBLEM_FILES);
  const agent = await connect(project);
  await advance(agent, 'frame');
  expect(project.cli('status', '--format', 'json').json()).toEqual((await agent.call('status')).data);
  expect(project.cli('--version').stdout).toBe(`${manifest.version}\n`);
  expect(project.cli('--help')).toMatchObject({ status: 0, stdout: expect.stringContaining('approve') });
  expect(project.cli('serve', '--workflows', 'poetry')).toMatchObject({
    status: 2,
    stderr: expect.stringContaining('no workflow "poetry"'),
  });
});

test('a call reports progress, writes nothing once cancelled, and leaves only protocol on stdout', async () => {
  const project = makeProject({ ...PROBLEM_FILES, '.gatewright/local/.gitignore': '*\n' });
  const lock = openSync(project.path('.gatewright/local/lock'), 'a+');
  expect(locks.tryLock(lock)).toBe(true);
  const wire = openWire(project);
  wire.call('research_start', { _meta: { progressToken: 0 } });
  await expect.poll(() => wire.lines.join(), { timeout: 60_000 }).toContain('notifications/progress');
  wire.send({ method: 'notifications/cancelled', params: { requestId: 1 } });
  await wire.call('status');
  closeSync(lock);
  await sleep(300);

  expect((await wire.call('status')).structuredContent.runs).toEqual([]);
  expect(wire.lines.map((line) => JSON.parse(line).jsonrpc)).toEqual(['2.0', '2.0', '2.0']);
  wire.server.stdin.end();
  expect(await new Promise((resolve) => wire.server.on('exit', resolve))).toBe(0);
});
