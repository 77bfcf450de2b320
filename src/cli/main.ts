import { Command, CommanderError, InvalidArgumentError, Option } from 'commander';
import { Refusal } from '../base/refusal.ts';
import { type Product, Session } from '../server/session.ts';
import { allowingHosts } from '../workflows/evidence/verify.ts';
import { recoverAtStart } from '../workspace/restart.ts';
import { approve } from './approve.ts';
import { CHECK_FORMATS, type CheckOptions, check } from './check.ts';
import type { DoctorOptions } from './doctor/doctor.ts';
import { type Format, log, status, whoami } from './reports.ts';
import type { ReviewOptions } from './review.ts';
import type { InitOptions } from './setup/init.ts';
import { TRACE_FORMATS, type TraceOptions, trace } from './trace.ts';

const COULD_NOT_RUN = 2;

interface ServeOptions {
  root?: string;
  workflows?: string[];
  allowHost?: string[];
  http?: string;
  host?: string;
}

/** Runs a command line, and returns its exit code. */
export async function main(product: Product, argv: string[]): Promise<number> {
  const ids = product.workflows.map(({ id }) => id);
  const open = (named: string | undefined, offered = ids, hosts: string[] = []): Session =>
    new Session(product, offered, { named, env: allowingHosts(process.env, hosts), cwd: process.cwd() });
  let exitCode = 0;

  const program = new Command('gatewright')
    .description('Runs spec workflows for coding agents, and stops at each gate until a person says yes.')
    .version(product.version)
    .showHelpAfterError('Run with --help to see the commands and their options.')
    .exitOverride();

  program
    .command('init')
    .description('connect a project to your agent’s client')
    .argument('[dir]', 'the project folder')
    .addOption(clientOption('those that the project or the PATH shows'))
    .addOption(workflowsOption(ids))
    .option('--templates', 'create the problem files that are missing, as templates')
    .option('--no-templates', 'do not offer that')
    .option('--protect-ledger', 'have the client keep its agent from editing the ledger')
    .option('--no-protect-ledger', 'do not offer that')
    .option('--dry-run', 'show the changes, and write nothing')
    .action(async (dir: string | undefined, options: InitOptions) => {
      await (await import('./setup/init.ts')).init(open(dir), options);
    });

  program
    .command('doctor')
    .description('start the server as your client would, and name what is wrong; exits as check does')
    .argument('[dir]', 'the project folder')
    .addOption(clientOption('all that are connected'))
    .option('--jira-login', 'also try the Jira credentials, with one request')
    .addOption(formatOption())
    .action(async (dir: string | undefined, options: DoctorOptions) => {
      exitCode = await (await import('./doctor/doctor.ts')).doctor(open(dir), options);
    });

  program
    .command('serve')
    .description('run the MCP server, on stdio or over HTTP')
    .option('--root <dir>', 'the project folder (default: from CLAUDE_PROJECT_DIR or the working directory)')
    .addOption(workflowsOption(ids))
    .addOption(allowHostOption())
    .option('--http <port>', 'serve Streamable HTTP at /mcp on this port; 0 takes any free one')
    .option('--host <address>', 'with --http: listen here, not on 127.0.0.1; needs GATEWRIGHT_HTTP_TOKEN')
    .action(async ({ root, workflows, allowHost, http, host }: ServeOptions) => {
      const session = open(root, workflows, allowHost);
      await recoverAtStart(session.hints);
      if (http !== undefined) await (await import('./serve-http.ts')).serveHttp(session, http, host);
      else if (host !== undefined) throw new Refusal('--host is for HTTP.', 'Add --http PORT, or leave it out.');
      else (await import('../server/server.ts')).serveOnStdio(session);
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
      .addOption(formatOption())
      .action(async (dir: string | undefined, options: { format: Format }) => {
        exitCode = await print(open(dir), options.format);
      });
  };
  report('status', 'show every run, its steps and gates, and what waits for whom', status);
  program
    .command('check')
    .description('check every document; exits 0 when clean, 1 on errors, 2 if it could not run')
    .argument('[dir]', 'the project folder')
    .addOption(formatOption(CHECK_FORMATS))
    .option('--run <id>', 'only this run')
    .option('--require-approvals', 'also fail on pending or stale gates, and on work done ahead of a gate')
    .option('--verify', 'fetch every source again, and report the pages that changed')
    .addOption(allowHostOption())
    .action(async (dir: string | undefined, options: CheckOptions & { allowHost?: string[] }) => {
      const checked = await check(open(dir, ids, options.allowHost), options);
      process.stdout.write(checked.output);
      exitCode = checked.exitCode;
    });
  report('log', 'list who decided what, and whether it still holds', log);
  report('whoami', 'show the fingerprint of your key, and the gates that it may decide', whoami);

  program
    .command('render')
    .description('write one card as an HTML page; gate failures are reported, and the page is still written')
    .argument('<file>', 'the card’s Markdown')
    .requiredOption('--out <file>', 'the page to write')
    .action(async (file: string, options: { out: string }) => {
      console.log(await (await import('./render.ts')).render(file, options.out));
    });

  program
    .command('trace')
    .description('show what an id rests on and what rests on it; without one, the loose ends')
    .argument('[id]', 'such as AC-2 or "Fact 3"')
    .argument('[dir]', 'the project folder')
    .addOption(formatOption(Object.keys(TRACE_FORMATS)))
    .option('--run <id>', 'look the id up in this run only')
    .action(async (id: string | undefined, dir: string | undefined, options: TraceOptions) => {
      // `trace .` and `trace /some/project` name a folder, not an id.
      const isFolder = dir === undefined && /^\.+$|^\.*[\\/]|[\\/]$/.test(id ?? '');
      exitCode = await trace(open(isFolder ? id : dir), isFolder ? undefined : id, options);
    });

  program
    .command('approve')
    .description('answer, in this terminal, the gates and questions that wait for you')
    .argument('[dir]', 'the project folder')
    .option('--run <id>', 'only those of this run')
    .action(async (dir: string | undefined, options: { run?: string }) => {
      exitCode = await approve(open(dir), options.run);
    });

  program
    .command('review')
    .description('open a local page on which to read the documents, comment on them and decide')
    .argument('[dir]', 'the project folder')
    .option('--port <port>', 'listen on this port of 127.0.0.1 (default: the project’s usual one, if it is free)')
    .option('--no-open', 'show the link, and open no browser')
    .option('--run <id>', 'show only this run')
    .action(async (dir: string | undefined, options: ReviewOptions) => {
      exitCode = await (await import('./review.ts')).review(open(dir), options);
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

function formatOption(formats: readonly string[] = ['text', 'json']): Option {
  return new Option('--format <format>', 'the form of the output').choices(formats).default('text');
}

function allowHostOption(): Option {
  const description = 'let sources be fetched from this private host or host:port; may be repeated';
  return new Option('--allow-host <host>', description).argParser((host, earlier: string[] = []) => [...earlier, host]);
}

function clientOption(byDefault: string): Option {
  const description = `claude, cursor, vscode, codex or gemini, separated by commas (default: ${byDefault})`;
  return new Option('--client <list>', description).argParser((list, earlier: string[] = []) => [...earlier, list]);
}

function workflowsOption(ids: string[]): Option {
  const description = `offer only these, separated by commas: ${ids.join(', ')}`;
  return new Option('--workflows <list>', description).argParser((list) => workflowList(list, ids));
}

function workflowList(list: string, known: string[]): string[] {
  const names = list.split(',').map((name) => name.trim());
  const unknown = names.find((name) => !known.includes(name));
  if (unknown !== undefined)
    throw new InvalidArgumentError(`There is no workflow "${unknown}". Choose from: ${known.join(', ')}.`);
  return [...new Set(names)];
}
