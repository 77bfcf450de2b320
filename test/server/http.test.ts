import { once } from 'node:events';
import { request } from 'node:http';
import { text } from 'node:stream/consumers';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { connect, decides, ERAS } from '../support/client.ts';
import { listen } from '../support/http.ts';
import { makeProject } from '../support/project.ts';
import { PROBLEM_FILES } from '../support/research.ts';

const TOKEN = 'a-token-for-the-tests';
const PING = { id: 2, method: 'ping' };
const INITIALIZE = {
  id: 1,
  method: 'initialize',
  params: { protocolVersion: '2025-11-25', capabilities: {}, clientInfo: { name: 'raw', version: '1' } },
};

/** By hand, since `fetch` can set neither the Host header nor the address that a request comes from. */
async function post(url: string, message, headers = {}, localAddress?: string) {
  const sent = request(url, {
    method: 'POST',
    localAddress,
    headers: { 'content-type': 'application/json', accept: 'application/json, text/event-stream', ...headers },
  }).end(typeof message === 'string' ? message : JSON.stringify({ jsonrpc: '2.0', ...message }));
  const [response] = await once(sent, 'response');
  const session = { 'mcp-session-id': response.headers['mcp-session-id'] };
  return { status: response.statusCode, session, body: await text(response) };
}

async function modernGate(url: string, name: string, more = {}, from?: string) {
  const _meta = {
    'io.modelcontextprotocol/protocolVersion': '2026-07-28',
    'io.modelcontextprotocol/clientCapabilities': { elicitation: {} },
    'io.modelcontextprotocol/clientInfo': { name, version: '1' },
  };
  const headers = { 'mcp-protocol-version': '2026-07-28', 'mcp-method': 'tools/call', 'mcp-name': 'research_gate' };
  const params = { name: 'research_gate', arguments: {}, ...more, _meta };
  return JSON.parse((await post(url, { id: 1, method: 'tools/call', params }, headers, from)).body).result;
}

// Only Linux has every address of 127.0.0.0/8 without set-up.
const onLinux = test.runIf(process.platform === 'linux');

test('clients of both eras have dialogs open at once, and each gets its own answer', async () => {
  const project = makeProject(PROBLEM_FILES);
  const { url } = await listen(project);
  const agents = await Promise.all([...ERAS, ...ERAS].map((era) => connect(project, { era, url })));
  const answers = await Promise.all(
    agents.map(async (agent, index) => {
      const result = await agent.ok('ask_user', { question: `Question ${index}?` }, async () => {
        while (agents.some(({ dialogs }) => dialogs.length === 0)) await sleep(10);
        return { action: 'accept', content: { answer: `Answer ${index}` } };
      });
      return result.data.answer;
    }),
  );
  expect(answers).toEqual(['Answer 0', 'Answer 1', 'Answer 2', 'Answer 3']);
  expect(agents.map(({ dialogs }) => dialogs.length)).toEqual([1, 1, 1, 1]);

  const [legacy, modern] = agents;
  await legacy.ok('research_start');
  expect((await legacy.ok('research_gate', {}, decides('request_changes'))).data.decided).toBe(true);
  await modern.ok('research_start');
  await modern.ok('research_gate', {}, decides('approve'));
  expect(await legacy.gates()).toMatchObject({ start: 'approved' });
});

onLinux('another client can neither use nor spoil a nonce or a session', async () => {
  const project = makeProject(PROBLEM_FILES);
  const { url } = await listen(project);
  await (await connect(project, { url })).ok('research_start');
  const { requestState } = await modernGate(url, 'asker');
  const answer = { requestState, inputResponses: { question: decides('approve') } };
  const { session } = await post(url, INITIALIZE);

  expect((await modernGate(url, 'other', answer)).isError).toBe(true);
  expect((await modernGate(url, 'asker', answer, '127.0.0.2')).isError).toBe(true);
  const params = { name: 'research_gate', arguments: {}, ...answer };
  expect((await post(url, { id: 3, method: 'tools/call', params }, session)).body).toContain('does not count');
  expect(project.list('.gatewright/ledger')).toEqual([]);
  expect((await modernGate(url, 'asker', answer)).structuredContent.decided).toBe(true);
  expect((await modernGate(url, 'asker', answer)).isError).toBe(true);

  expect((await post(url, PING, session, '127.0.0.2')).status).toBe(404);
  expect((await post(url, PING, session)).status).toBe(200);
  await fetch(url, { method: 'DELETE', headers: session });
  expect((await post(url, PING, session)).status).toBe(404);
});

test('a foreign Host or Origin, another path and a bad body are turned down, and the server goes on', async () => {
  const { url } = await listen(makeProject());
  expect(url).toMatch(/^http:\/\/127\.0\.0\.1:[1-9]\d*\/mcp$/);
  const status = async (...args) => (await post(...args)).status;
  for (const headers of [{ host: 'rebound.test' }, { origin: 'https://rebound.test' }, { origin: 'null' }])
    expect(await status(url, INITIALIZE, headers)).toBe(403);
  expect(await status(url.replace('/mcp', '/'), INITIALIZE)).toBe(404);
  expect(await status(url, '{"jsonrpc":')).toBe(400);
  expect(await status(url, PING)).toBe(400);
  expect(await status(url, '', { 'content-length': 4 * 2 ** 20 + 1 })).toBe(413);
  expect(await status(url, INITIALIZE, { origin: 'http://localhost:6274' })).toBe(200);
});

onLinux('another address needs a token, and then every request does', async () => {
  const project = makeProject();
  const start = () => project.cli('serve', '--http', '0', '--host', '127.0.0.2');
  expect(start()).toMatchObject({ status: 2, stderr: expect.stringContaining('needs a token') });
  project.env.GATEWRIGHT_HTTP_TOKEN = 'too-short';
  expect(start()).toMatchObject({ status: 2, stderr: expect.stringContaining('16 or more') });

  const { url } = await listen(project, { GATEWRIGHT_HTTP_TOKEN: TOKEN }, '--host', '127.0.0.2');
  for (const authorization of ['', TOKEN, `Bearer ${TOKEN}x`, `Bearer ${TOKEN.slice(0, -1)}`])
    expect((await post(url, INITIALIZE, { authorization })).status).toBe(401);
  const authorization = `Bearer ${TOKEN}`;
  expect((await post(url, INITIALIZE, { authorization, origin: 'https://rebound.test' })).status).toBe(403);
  const { status, session } = await post(url, INITIALIZE, { authorization });
  expect(status).toBe(200);
  expect((await post(url, PING, session)).status).toBe(401);
});

test('an idle session expires, and one with a dialog open does not', async () => {
  const project = makeProject();
  const { url } = await listen(project, { GATEWRIGHT_IDLE_SECONDS: '2' });
  const { session } = await post(url, INITIALIZE);
  const agent = await connect(project, { era: 'legacy', url });
  const { data } = await agent.ok('ask_user', { question: 'Ready?' }, async () => {
    // Each ping starts the wait anew.
    await expect
      .poll(async () => (await post(url, PING, session)).status, { interval: 2500, timeout: 30_000 })
      .toBe(404);
    return { action: 'accept', content: { answer: 'Yes' } };
  });
  expect(data.answer).toBe('Yes');
});

test('a busy or bad port is named, and a signal ends the server with a dialog open', async () => {
  const project = makeProject();
  const { url, child } = await listen(project);
  for (const [args, message] of [
    [['--http', new URL(url).port], 'is in use'],
    [['--http', '65536'], 'is not a port'],
    [['--http', '80a'], 'is not a port'],
    [['--http', '0', '--host', ''], 'is empty'],
    [['--http', '0', '--root', 'absent'], 'is not a folder'],
    [['--host', '127.0.0.1'], 'Add --http'],
  ])
    expect(project.cli('serve', ...args)).toMatchObject({ status: 2, stderr: expect.stringContaining(message) });

  const agent = await connect(project, { era: 'legacy', url });
  agent.call('ask_user', { question: 'Ready?' }, () => new Promise(() => child.kill('SIGTERM'))).catch(() => {});
  expect(await once(child, 'exit')).toEqual([0, null]);
  expect(project.list('.gatewright/questions')).toHaveLength(1);
});
