import { spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { connect as connectTcp } from 'node:net';
import { join } from 'node:path';
import { createServer as createTlsServer } from 'node:tls';
import { expect, onTestFinished, test, vi } from 'vitest';
import { Jira } from '../../src/services/jira/client.ts';
import { siteFrom } from '../../src/services/jira/site.ts';
import { makeProject } from '../support/project.ts';
import { loopbackJira, TOKEN } from './loopback-jira.ts';
import { APPROVE, plannedTo } from './seats.ts';

async function listening(server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${server.address().port}`;
}

function forward(socket, host) {
  const onward = connectTcp(Number(host.split(':')[1]), '127.0.0.1').on('error', () => socket.destroy());
  socket.on('error', () => onward.destroy());
  socket.pipe(onward).pipe(socket);
}

/** It keeps all that it is sent. With `answer: undefined` it hangs up. */
async function loopbackProxy() {
  const proxy = { answer: 200, tunnels: [], seen: '', url: '' };
  const server = createServer().on('connect', (request, socket) => {
    proxy.tunnels.push(request.url);
    proxy.seen += request.rawHeaders.join('\n');
    if (proxy.answer !== 200) return socket.end(proxy.answer && `HTTP/1.1 ${proxy.answer} No\r\n\r\n`);
    socket.write('HTTP/1.1 200 OK\r\n\r\n');
    socket.on('data', (bytes) => {
      proxy.seen += bytes.toString('latin1');
    });
    forward(socket, request.url);
  });
  proxy.url = `http://${await listening(server)}`;
  return proxy;
}

async function logIn(env, variables) {
  onTestFinished(() => void vi.unstubAllEnvs());
  for (const name of Object.keys(process.env).filter((key) => /proxy$/i.test(key))) vi.stubEnv(name, '');
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
  const jira = new Jira(siteFrom(env), new AbortController().signal);
  await jira.checkLogin().finally(() => jira.close());
}

test('an export goes through https_proxy, which never sees the token', async ({ skip }) => {
  const { base } = makeProject();
  const [key, cert] = [join(base, 'key.pem'), join(base, 'cert.pem')];
  const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=jira -addext subjectAltName=IP:127.0.0.1'.split(' ');
  skip(spawnSync('openssl', [...request, '-keyout', key, '-out', cert]).status !== 0, 'openssl is not installed');

  const [jira, proxy] = [await loopbackJira('data-center'), await loopbackProxy()];
  const keys = { key: readFileSync(key), cert: readFileSync(cert) };
  const host = await listening(
    createTlsServer(keys, (socket) => forward(socket, new URL(jira.env.JIRA_BASE_URL).host)),
  );
  const env = { ...jira.env, JIRA_BASE_URL: `https://${host}/jira` };
  await expect(logIn(env, { https_proxy: proxy.url })).rejects.toThrow('NODE_EXTRA_CA_CERTS');

  proxy.tunnels = [];
  const { agent } = await plannedTo('epics', { env: { ...env, https_proxy: proxy.url, NODE_EXTRA_CA_CERTS: cert } });
  expect((await agent.ok('plan_export_epics', { project: 'SEAT' }, APPROVE)).data.created).toBe(4);
  expect([...new Set(proxy.tunnels)]).toEqual([host]);
  expect(proxy.seen).not.toContain(TOKEN);
});

test('a proxy that refuses, hangs up or is misspelt is named as the cause', async () => {
  const [jira, proxy] = [await loopbackJira('cloud'), await loopbackProxy()];
  const env = { ...jira.env, JIRA_BASE_URL: jira.env.JIRA_BASE_URL.replace('http:', 'https:') };
  proxy.answer = 407;
  await expect(logIn(env, { https_proxy: proxy.url })).rejects.toThrow('The proxy answered 407');
  proxy.answer = undefined;
  await expect(logIn(env, { https_proxy: proxy.url })).rejects.toThrow('cannot be reached through the proxy');
  await expect(logIn(env, { https_proxy: 'http://ada:secret@[' })).rejects.toThrow(/^The proxy’s address(?!.*secret)/);
  expect(proxy.tunnels).toHaveLength(2);

  // Past the proxy, the handshake fails on a server that speaks plain http.
  await expect(logIn(env, { https_proxy: proxy.url, no_proxy: '127.0.0.1' })).rejects.toThrow('Check JIRA_BASE_URL');
  await logIn(jira.env, { http_proxy: proxy.url, all_proxy: proxy.url });
  expect(proxy.tunnels).toHaveLength(2);
});
