import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { connect } from './client.ts';
import { CHECKOUT, ENTRY, type TestProject } from './project.ts';

export const { intercept, fault, stateOf } = createRequire(import.meta.url)('./intercept.cjs');

interface Orders {
  /** `watch` logs each point, and the state at each release of the lock. */
  action?: 'watch' | 'kill' | 'pause';
  /** A point is a file system call that changes something in the project. They count from 1 after each order. */
  at?: number;
  /** Stops the clock at this time. Given at the start, or never. */
  now?: number;
}

/** Starts real servers with faults.cjs preloaded, and gives them orders. */
export function faulty(project: TestProject, first: Orders = {}) {
  const file = join(project.base, 'orders');
  let id = 0;
  function order(orders: Orders) {
    writeFileSync(`${file}.log`, '');
    writeFileSync(`${file}.next`, JSON.stringify({ ...orders, id: ++id }));
    renameSync(`${file}.next`, file);
  }
  order(first);
  const command = [process.execPath, '--require', join(CHECKOUT, 'test/support/faults.cjs'), ENTRY];
  return {
    order,
    log: () =>
      readFileSync(`${file}.log`, 'utf8')
        .split('\n')
        .slice(0, -1)
        .map((line) => JSON.parse(line)),
    start: (args: string[] = []) => connect(project, { era: 'legacy', command, args, env: { FAULT_ORDERS: file } }),
  };
}
