// Gets the last commit in each way that a user would, and uses it. It needs the registry, so `npm test` leaves it out.
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Argument, Command } from 'commander';
import { WAYS } from './packaging/ways.ts';

const { args: chosen } = new Command('npm run packaging --')
  .addArgument(new Argument('[ways...]', 'only these').choices(Object.keys(WAYS)))
  .parse();

for (const [name, check] of Object.entries(WAYS).filter(([way]) => chosen.length === 0 || chosen.includes(way))) {
  const scratch = realpathSync(mkdtempSync(join(tmpdir(), 'gatewright-packaging-')));
  const start = performance.now();
  try {
    await check(scratch);
    console.log(`works: ${name} (${Math.round((performance.now() - start) / 1000)} s)`);
  } catch (error) {
    console.error(`FAILS: ${name}`, error);
    process.exitCode = 1;
  } finally {
    rmSync(scratch, { recursive: true, force: true });
  }
}
