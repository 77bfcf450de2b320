import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { chmodSync, existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { expect, test } from 'vitest';
import { connect } from '../support/client.ts';
import { ENTRY, makeProject } from '../support/project.ts';
import { hasScript } from '../support/terminal.ts';
import { LINK, post, researchAt, serveReview, startReview } from './support.ts';

const ADDRESS = /http:\/\/127\.0\.0\.1:\d+\/(?=\s)/;
const PAGES = '.gatewright/local/pages';

/** A stand-in for the browser, which notes its link and prints it too. */
function browserOf(project) {
  const [program, noted] = ['browser', 'link'].map((name) => join(project.base, name));
  writeFileSync(program, `#!/bin/sh\necho "$1"; echo "$1" >&2; printf %s "$1" > '${noted}'\n`);
  chmodSync(program, 0o755);
  return { env: { BROWSER: program }, link: () => (existsSync(noted) ? readFileSync(noted, 'utf8') : undefined) };
}

test('without a terminal or a browser the page can only be read, and no gate call waits for it', async () => {
  const { project } = await researchAt('start gate');
  const browser = browserOf(project);
  const review = startReview(project, ['--no-open'], { terminal: false, env: browser.env });
  const address = await review.shows(ADDRESS);
  expect((await (await fetch(`${address}api/state`)).json()).waiting).toHaveLength(1);
  expect(project.list(PAGES)).toEqual([]);

  review.child.kill('SIGHUP');
  expect(await review.closed).toEqual([0, null]);
  expect(review.screen()).toMatch(/can only be read/);
  expect(review.screen()).not.toMatch(/secret|[\w-]{43}/);
  expect(browser.link()).toBeUndefined();
});

test.runIf(process.platform !== 'win32')(
  'the browser’s link works once and is not printed; a gate call waits while the page is open',
  async () => {
    const { project } = await researchAt('start gate');
    const browser = browserOf(project);
    const review = startReview(project, [], { terminal: false, env: browser.env });
    const address = await review.shows(ADDRESS);
    await expect.poll(browser.link, { timeout: 30_000 }).toMatch(LINK);
    const ticket = browser.link().split('=')[1];
    expect((await post(address, 'api/access', ticket)).status).toBe(200);
    expect((await post(address, 'api/access', ticket)).status).toBe(401);

    const agent = await connect(project, { elicitation: false, env: { GATEWRIGHT_WAIT_SECONDS: '1' } });
    const call = async (signal?) => {
      const progress = [];
      const onprogress = ({ message }) => progress.push(message) && /review page/.test(message) && signal?.abort();
      const { structuredContent } = await agent.client.callTool(
        { name: 'research_gate', arguments: {} },
        { onprogress, signal: signal?.signal },
      );
      return { ...structuredContent, hasWaited: progress.some((message) => message.includes('review page')) };
    };
    expect(await call()).toMatchObject({ decided: false, page: address, hasWaited: true });
    await expect(call(new AbortController())).rejects.toThrow(/abort/i);

    const announced = project.list(PAGES).map((file) => [file, project.read(file)]);
    review.child.kill('SIGTERM');
    expect(await review.closed).toEqual([0, null]);
    expect(review.screen()).not.toMatch(/secret|[\w-]{43}/);
    expect(project.list(PAGES)).toEqual([]);
    // As a page that was killed would leave it.
    project.write(...announced[0]);
    expect(await call()).toMatchObject({ decided: false, hasWaited: false, review_command: expect.any(String) });
  },
);

test.runIf(hasScript)('a terminal shows the link only where no browser took it, and Ctrl-C ends the page', async () => {
  const { project } = await researchAt('start gate');
  const opened = startReview(project, [], { env: browserOf(project).env });
  await opened.shows(/open in your browser/);
  const failed = startReview(project, ['--run', 'research'], { env: { BROWSER: 'false' } });
  const [address, secret] = (await failed.shows(LINK)).split('#secret=');
  expect((await post(address, 'api/access', secret)).status).toBe(200);

  for (const review of [opened, failed]) {
    review.child.stdin.write('\x03');
    expect(await review.closed).toEqual([0, null]);
  }
  expect(opened.screen()).not.toMatch(LINK);
  await expect(fetch(address)).rejects.toThrow();
  expect(project.list(PAGES)).toEqual([]);
});

test.runIf(process.platform !== 'win32')('the page ends with a parent that is killed', async () => {
  const { root, env } = makeProject();
  const parent = spawn('sh', ['-c', '"$@"; true', 'sh', process.execPath, ENTRY, 'review', root, '--no-open'], { env });
  await once(parent.stdout, 'data');
  parent.kill('SIGKILL');
  // The pipe closes only once the page has ended too.
  expect(await text(parent.stdout)).toContain('the program that started it');
});

test('a bad port or run is named, with the fix', async () => {
  const { project } = await researchAt('start gate');
  const { port } = new URL((await serveReview(project)).address);
  const refusal = (...args) => {
    const { status, stderr } = project.cli('review', '--no-open', ...args);
    expect(status).toBe(2);
    return stderr;
  };
  expect(refusal('--port', port)).toContain(`Port ${port} is in use. Give another`);
  expect(refusal('--port', 'eighty')).toContain('"eighty" is not a port');
  expect(refusal('--run', 'plan')).toContain('There is no run "plan". The runs are: research.');
});
