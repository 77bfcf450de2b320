import { connect } from 'node:net';
import { gzipSync } from 'node:zlib';
import { beforeEach, expect, onTestFinished, test, vi } from 'vitest';
import { isAllowedHost, isPublicAddress } from '../../src/services/web/address-guard.ts';
import { LIMITS, WebClient } from '../../src/services/web/web-client.ts';
import { answer, site } from '../support/web.ts';

beforeEach(() => {
  for (const name of Object.keys(process.env).filter((key) => /proxy$/i.test(key))) vi.stubEnv(name, '');
  return () => vi.unstubAllEnvs();
});

function client(allowed: string[], limits = {}, signal = new AbortController().signal) {
  const made = new WebClient(allowed, signal, { ...LIMITS, ...limits });
  onTestFinished(() => made.close());
  return made;
}

test('the guard, as a pure function', () => {
  const reserved = [
    '127.0.0.1',
    '10.1.2.3',
    '172.16.0.1',
    '192.168.1.1',
    '169.254.1.1',
    '100.64.0.1',
    '0.0.0.0',
    '224.0.0.1',
    '::1',
    '::',
    'fe80::1',
    'fc00::1',
    '::ffff:10.0.0.1',
    '::a00:1',
    '64:ff9b::a00:1',
    '2002:a00:1::',
    'name',
  ];
  expect(reserved.filter(isPublicAddress)).toEqual([]);
  expect(['93.184.216.34', '172.32.0.1', '2606:2800:220::1'].every(isPublicAddress)).toBe(true);
  const allows = (entry: string) => isAllowedHost(new URL('https://wiki.corp.example/a'), [entry]);
  expect(
    ['Wiki.corp.example', 'wiki.corp.example:443', 'wiki.corp.example:80', 'corp.example', ''].map(allows),
  ).toEqual([true, true, false, false, false]);
});

test('loopback is refused by address, by name, in other spellings and after a redirect', async () => {
  const secret = await site({ '/': 'secret' });
  const port = secret.host.split(':')[1];
  const door = await site({
    '/': answer(302, { location: secret.url('/') }),
    '/data': answer(302, { location: 'data:text/plain,x' }),
  });
  const web = client([door.host]);
  for (const address of [
    ...['127.0.0.1', 'localhost', '2130706433', '0x7f.1', '[::ffff:127.0.0.1]'].map(
      (host) => `http://${host}:${port}/`,
    ),
    door.url('/'),
  ]) {
    expect(await web.get(address)).toEqual({ failure: expect.stringContaining('is a private address') });
  }
  expect(await web.get(door.url('/data'))).toEqual({ failure: expect.stringContaining('only http and https') });
  expect(secret.requests).toEqual([]);
});

test('time, redirects and decompressed size are limited', async () => {
  const web = await site({
    '/loop': answer(302, { location: '/loop' }),
    '/bomb': answer(200, { 'content-encoding': 'gzip' }, gzipSync(Buffer.alloc(2 ** 21))),
    '/drip': (_, response) => {
      const timer = setInterval(() => response.write('.'), 20);
      response.on('close', () => clearInterval(timer));
    },
  });
  expect(await client([web.host]).get(web.url('/loop'))).toEqual({ failure: 'more than 5 redirects' });
  expect(await client([web.host], { bytes: 2 ** 20 }).get(web.url('/bomb'))).toMatchObject({
    status: 200,
    body: undefined,
  });
  expect(await client([web.host], { timeoutMs: 200 }).get(web.url('/drip'))).toEqual({
    failure: 'no whole answer within 0.2 s',
  });
});

test('Retry-After is obeyed, unless it asks for too long', async () => {
  const times = [];
  const web = await site({
    '/busy': (request, response) =>
      (times.push(performance.now()) === 1 ? answer(429, { 'retry-after': '1' }) : answer(200))(request, response),
    '/closed': answer(429, { 'retry-after': '3600' }),
  });
  expect(await client([web.host]).get(web.url('/busy'))).toMatchObject({ status: 200 });
  expect(times[1] - times[0]).toBeGreaterThan(990);
  expect(await client([web.host]).get(web.url('/closed'))).toMatchObject({ status: 429 });
  expect(web.requests).toHaveLength(3);
});

test('concurrency is bounded overall and by host, and a cancellation ends every request', async () => {
  const sites = await Promise.all([0, 1, 2].map(() => site({ '/': () => {} })));
  const cancel = new AbortController();
  const web = client(
    sites.map(({ host }) => host),
    { overall: 5, perHost: 2 },
    cancel.signal,
  );
  const all = Promise.allSettled(sites.flatMap(({ url }) => Array.from({ length: 6 }, () => web.get(url('/')))));
  await expect.poll(() => sites.map(({ requests }) => requests.length), { timeout: 30_000 }).toEqual([2, 2, 1]);
  cancel.abort();
  expect((await all).filter(({ status }) => status !== 'rejected')).toEqual([]);
  expect(sites.map(({ requests }) => requests.length)).toEqual([2, 2, 1]);
});

test('the proxy variables are used, and do not open private addresses', async () => {
  const [target, proxy] = [await site({ '/': 'page' }), await site({})];
  const tunnels = [];
  proxy.server.on('connect', (request, socket) => {
    tunnels.push(request.url);
    const onward = connect(target.server.address().port, '127.0.0.1', () => socket.write('HTTP/1.1 200 OK\r\n\r\n'));
    socket
      .on('error', () => {})
      .pipe(onward.on('error', () => {}))
      .pipe(socket);
  });
  vi.stubEnv('http_proxy', proxy.url(''));
  expect(await client([]).get(target.url('/').replace('127.0.0.1', 'localhost'))).toEqual({
    failure: expect.stringContaining('private'),
  });
  expect((await client([target.host]).get(target.url('/'))).body.toString()).toBe('page');
  vi.stubEnv('no_proxy', '127.0.0.1');
  await client([target.host]).get(target.url('/'));
  expect([tunnels, target.requests]).toEqual([[target.host], ['/', '/']]);
});
