import { resolve } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Command } from 'commander';
import { Refusal } from '../../src/base/refusal.ts';
import { shellCommand } from '../../src/workspace/shell.ts';
import { ACTS } from './acts/index.ts';
import { LeftOpen } from './demo.ts';
import { prepareOutput } from './output-folder.ts';
import { personAtTerminal, scriptedPerson } from './person.ts';
import { ENTRY, play } from './play.ts';
import { Screen } from './screen.ts';

const options = new Command('npm run demo --')
  .description('Drives an example project through the real server.')
  .option('--out <dir>', 'a new or empty folder for the project (default: demo-output in the checkout)')
  .option('--scripted', 'answer the gates from the script, even in a terminal')
  .parse()
  .opts<{ out?: string; scripted?: true }>();

// npm runs a script in the package's folder, and keeps the folder where the command was typed in INIT_CWD.
const root = options.out
  ? resolve(process.env.INIT_CWD ?? '.', options.out)
  : fileURLToPath(new URL('../../demo-output', import.meta.url));
const screen = new Screen(process.stdout);
const isAttended = process.stdin.isTTY && process.stdout.isTTY && !options.scripted;
const person = isAttended ? personAtTerminal(screen) : scriptedPerson(screen);

// Exiting, unlike dying of a signal or a closed pipe, removes the throw-away key.
process.once('SIGINT', () => process.exit(130));
process.stdout.once('error', () => process.exit(1));

try {
  prepareOutput(root);
  introduce();
  await play({ root, screen, person });
  conclude();
} catch (error) {
  if (error instanceof LeftOpen) {
    screen.say('Without an answer the gate stays shut, so the demo ends here. Run it again to start over.');
    screen.note(`The work so far is in ${root}`);
  } else {
    console.error(error instanceof Refusal ? error.message : error);
    process.exitCode = 1;
  }
}

function introduce(): void {
  screen.heading('Gatewright demo');
  screen.note(
    'The server, the MCP client and the results are real. A script plays the agent, and the guidance that comes with each result is left out here.',
  );
  screen.note(
    `${isAttended ? 'You answer the gates.' : 'The answers at the gates are scripted. Run `npm run demo` in a terminal to give them yourself.'} They are signed with a throw-away key.`,
  );
}

function conclude(): void {
  screen.say(`The project is in ${root}`);
  const files = ACTS.flatMap(({ worthReading }) => Object.entries(worthReading));
  const widest = Math.max(...files.map(([path]) => path.length));
  for (const [path, shows] of files) screen.print(`  ${path.padEnd(widest)}  ${shows}`);
  screen.note('Edit solution.md, and see its gate go stale. Or list who decided what:');
  for (const command of ['status', 'log']) screen.print(`  ${shellCommand(['node', ENTRY, command, root])}`);
}
