import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { type Product, Session } from '../server/session.ts';
import { Refusal } from '../workspace/refusal.ts';
import { approve } from './approve.ts';
import { CHECK_FORMATS, type CheckOptions, check } from './check.ts';
import { type Format, log, status } from './reports.ts';

const COULD_NOT_RUN = 2;

/** Runs a command line, and returns its exit code. */
export async function main(product: Product, argv: string[]): Promise<number> {
  const ids = product.workflows.map(({ id }) => id);
  const open = (named: string | undefined, offered = ids): Session =>
    new Session(product, offered, { named, env: process.env, cwd: process.cwd() });
  let exitCode = 0;

  const program = new Command('gatewright')
    .description('Runs spec workflows for coding agents, and stops at each gate until a person says yes.')
    .version(product.version)
    .showHelpAfterError('Run with --help to see the commands and their options.')
    .exitOverride();

  program
    .command('serve')
    .description('run the MCP server on stdio')
    .option('--root <dir>', 'the project folder (default: from CLAUDE_PROJECT_DIR or the working directory)')
    .option('--workflows <list>', `offer only these, separated by commas: ${ids.join(', ')}`, (list) =>
      workflowList(list, ids),
    )
    .action(async (options: { root?: string; workflows?: string[] }) => {
      (await import('../server/server.ts')).serveOnStdio(open(options.root, options.workflows));
    });

  const report = (
    name: string,
    description: string,
    print: (session: Session, format: Format) => Promise<number>,
  ): void => {
    program
      .command(name)
      .description(description)
      .argument('[dir]', 'the project folder')
      .addOption(new Option('--format <format>', 'the form of the output').choices(['text', 'json']).default('text'))
      .action(async (dir: string | undefined, options: { format: Format }) => {
        exitCode = await print(open(dir), options.format);
      });
  };
  report('status', 'show every run, its steps and gates, and what comes next', status);
  program
    .command('check')
    .description('check every document; exits 0 when clean, 1 on errors, 2 if it could not run')
    .argument('[dir]', 'the project folder')
    .addOption(new Option('--format <format>', 'the form of the output').choices(CHECK_FORMATS).default('text'))
    .option('--run <id>', 'only this run')
    .option('--require-approvals', 'also fail on pending or stale gates, and on work done ahead of a gate')
    .action(async (dir: string | undefined, options: CheckOptions) => {
      const checked = await check(open(dir), options);
      process.stdout.write(checked.output);
      exitCode = checked.exitCode;
    });
  report('log', 'list the decisions that people have made', log);

  program
    .command('render')
    .description('write one card as an HTML page; gate failures are reported, and the page is still written')
    .argument('<file>', 'the card’s Markdown')
    .requiredOption('--out <file>', 'the page to write')
    .action(async (file: string, options: { out: string }) => {
      console.log(await (await import('./render.ts')).render(file, options.out));
    });

  program
    .command('approve')
    .description('answer, in this terminal, the gates and questions that wait for you')
    .argument('[dir]', 'the project folder')
    .option('--run <id>', 'only those of this run')
    .action(async (dir: string | undefined, options: { run?: string }) => {
      exitCode = await approve(open(dir), options.run);
    });

  try {
    await program.parseAsync(argv, { from: 'user' });
    return exitCode;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : COULD_NOT_RUN;
    console.error(error instanceof Refusal ? `gatewright: ${error.message}` : error);
    return COULD_NOT_RUN;
  }
}

function workflowList(list: string, known: string[]): string[] {
  const names = list.split(',').map((name) => name.trim());
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InvalidArgumentError(`There is no workflow "${unknown}". Choose from: ${known.join(', ')}.`);
  return [...new Set(names)];
}
