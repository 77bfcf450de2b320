// Preloaded into a real server. It follows the orders in the file that FAULT_ORDERS names: see faulty.ts.
const crypto = require('node:crypto');
const fs = require('node:fs');
const { intercept, stateOf } = require('./intercept.cjs');

const root = process.cwd();
const { FAULT_ORDERS } = process.env;
let orders = {};
let points = 0;
let draws = 0;

function current() {
  const given = JSON.parse(fs.readFileSync(FAULT_ORDERS, 'utf8'));
  if (given.id !== orders.id) [orders, points, draws] = [given, 0, 0];
  return orders;
}

const log = (entry) => fs.appendFileSync(`${FAULT_ORDERS}.log`, `${JSON.stringify(entry)}\n`);

// With the same time and the same ids, a call that is made again writes the same bytes.
if (current().now) {
  globalThis.Date = new Proxy(Date, {
    construct: (Real, args) => new Real(...(args.length > 0 ? args : [current().now])),
  });
  crypto.randomBytes = (size) =>
    crypto.createHash('shake256', { outputLength: size }).update(`${current().now} ${draws++}`).digest();
}

intercept(
  root,
  ({ call, paths, bytes, descriptor }) => {
    const { action, at } = current();
    if (action === 'watch') log({ call, paths });
    if (++points !== at) return;
    if (action === 'kill' && bytes && typeof descriptor === 'number')
      fs.writeSync(descriptor, Buffer.from(bytes).subarray(0, bytes.length >> 1));
    log({ reached: at });
    process.kill(process.pid, action === 'kill' ? 'SIGKILL' : 'SIGSTOP');
  },
  (path) => {
    if (path.endsWith('/local/lock') && current().action === 'watch') log({ state: stateOf(root) });
  },
);
