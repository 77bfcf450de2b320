import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import axe from 'axe-core';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, beforeEach, expect, onTestFinished } from 'vitest';
import { pageAddress } from '../../src/engine/open-pages.ts';
import { ReviewServer } from '../../src/review/server.ts';
import { shellCommand } from '../../src/workspace/shell.ts';
import { launchChromium } from '../support/chromium.ts';
import { serveInProcess } from '../support/in-process.ts';
import { CHECKOUT, ENTRY, makeProject, type TestProject } from '../support/project.ts';
import { MODE_A, PROBLEM_FILES } from '../support/research.ts';

/** A research run, taken as far as the call before `gate`. */
export async function researchAt(gate: 'start gate' | 'criteria gate' | 'solution gate' | 'end', files = {}) {
  const project = makeProject({ ...PROBLEM_FILES, ...files });
  const agent = serveInProcess(project.root, project.env);
  for (const [label, tool, input, answer] of MODE_A) {
    if (label === gate) break;
    const result = await agent.call(tool, input);
    const { isError, text } = result.dialog ? await agent.send(result.answering(answer)) : result;
    expect(isError, text).toBe(false);
  }
  return { project, agent };
}

/** The review server in this process, with the built page. */
export async function serveReview(project: TestProject, only?: string) {
  const { session } = serveInProcess(project.root, project.env);
  const server = new ReviewServer({
    root: project.root,
    env: project.env,
    assets: join(CHECKOUT, 'dist/review'),
    only,
    withProject: (work) => session.withProject(work),
  });
  const address = pageAddress(await server.listen(0));
  onTestFinished(() => server.close());
  const { secret } = server.access;
  const state = async (place = {}) => (await fetch(`${address}api/state?${new URLSearchParams(place)}`)).json();
  return { server, address, secret, link: `${address}#secret=${secret}`, state };
}

export function post(address: string, path: string, secret: string, body?: unknown) {
  const headers = { origin: new URL(address).origin, authorization: `Bearer ${secret}` };
  return fetch(new URL(path, address), { method: 'POST', headers, body: JSON.stringify(body) });
}

/** What the page would send for a question. */
export const answering = ({ run, gate, subject, shown }, value: string, more = {}) => ({
  ...{ run, gate, subject, shown, value, items: {}, comment: '', passages: [] },
  ...more,
});

/** The built command, in a pseudo-terminal or on pipes. */
export function startReview(project: TestProject, args: string[], { terminal = true, env = {} } = {}) {
  const words = [process.execPath, ENTRY, 'review', project.root, ...args];
  const [program, ...rest] = terminal ? ['script', '-qec', `exec ${shellCommand(words)}`, '/dev/null'] : words;
  const child = spawn(program, rest, { env: { ...project.env, ...env } });
  const closed = once(child, 'close');
  onTestFinished(async () => {
    if (child.exitCode === null && child.signalCode === null) terminal ? child.stdin.write('\x03') : child.kill();
    await closed;
  });
  let screen = '';
  for (const stream of [child.stdout, child.stderr]) {
    stream.on('data', (chunk) => {
      screen += chunk;
    });
  }
  return {
    child,
    closed,
    screen: () => screen,
    async shows(pattern: RegExp) {
      await expect.poll(() => screen, { timeout: 60_000 }).toMatch(pattern);
      return pattern.exec(screen)[0];
    },
  };
}

export const LINK = /http:\S+#secret=[\w-]{43}/;

/** Gives the file's tests a browser, and a way to open pages that must load nothing else and log nothing. */
export function usingChromium() {
  let browser: Browser | undefined;
  beforeAll(async () => {
    browser = await launchChromium();
  });
  beforeEach(({ skip }) => skip(!browser, 'Chromium is not on PATH.'));
  afterAll(() => browser?.close());

  return async (link: string, options = {}) => {
    const page = await browser.newPage({ viewport: { width: 1400, height: 900 }, ...options });
    page.setDefaultTimeout(60_000);
    onTestFinished(() => page.close());
    const requests = [];
    const complaints = [];
    page.on('request', (request) => requests.push(request.url()));
    page.on('pageerror', (error) => complaints.push(error.message));
    page.on('console', (message) => complaints.push(message.text()));
    await page.goto(link);
    await page.getByRole('heading', { level: 1 }).waitFor();
    return { page, requests, complaints };
  };
}

export async function openWaiting(page, gate: string) {
  await page.locator('a.due', { hasText: `/ ${gate}` }).click();
  await page.locator('.review').waitFor();
}

export async function commentOn(page, words: string, comment: string) {
  const passage = page.locator('.passage', { hasText: words }).first();
  await passage.hover();
  await passage.getByRole('button', { name: /^Comment on line/ }).click();
  await page.getByRole('textbox', { name: /^Your comment/ }).fill(comment);
  await page.getByRole('button', { name: 'Save comment' }).click();
}

export async function submit(page, choice: string) {
  await page.locator(`input[value="${choice}"]`).check();
  await page.locator('[type="submit"]').click();
}

export async function decide(page, choice: string) {
  await submit(page, choice);
  await page.getByText(/^Recorded/).waitFor();
}

/** What axe finds, and whether the page is wider than its window. */
export async function barriers(page) {
  await page.evaluate(axe.source);
  const { violations } = await page.evaluate('axe.run({ iframes: false })');
  const overflow = await page.evaluate(() => document.documentElement.scrollWidth - innerWidth);
  return [
    ...violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`),
    ...(overflow > 0 ? [`${overflow} px too wide`] : []),
  ];
}

export const lineOf = (project: TestProject, file: string, words: string) =>
  project
    .read(file)
    .split('\n')
    .findIndex((line) => line.includes(words)) + 1;
