import { isDeepStrictEqual } from 'node:util';
import { z } from 'zod';
import type { Client } from './clients.ts';
import { isMachinePath } from './command.ts';
import type { Setting } from './syntax.ts';

const NAME = 'gatewright';
const words = z.array(z.string());
const variables = z.record(z.string(), z.coerce.string()).default({});

const entrySchema = z.object({
  command: z.string().optional(),
  args: words.default([]),
  cwd: z.string().optional(),
  env: variables,
  envFile: z.string().optional(),
  env_vars: z.array(z.union([z.string(), z.object({ name: z.string() }).transform(({ name }) => name)])).default([]),
  url: z.string().optional(),
  httpUrl: z.string().optional(),
  headers: variables,
  http_headers: variables,
  bearer_token_env_var: z.string().optional(),
  enabled: z.boolean().optional(),
  disabled: z.boolean().optional(),
});

/** Gatewright's entry in a client's list of servers, with the keys that any of the clients knows. */
export type Entry = z.infer<typeof entrySchema> & { name: string };

/** By its name, or else by its command, since people who set it up by hand may have called it anything. */
export function findEntry({ serversKey }: Client, config: unknown): Entry | undefined {
  const servers = z.object({ [serversKey]: z.record(z.string(), z.unknown()).default({}) }).parse(config)[serversKey];
  const runsGatewright = ([, server]: [string, unknown]): boolean => {
    const { command, args = [] } = entrySchema.safeParse(server).data ?? {};
    return /\bgatewright(\.js)? serve\b/.test([command, ...args].join(' '));
  };
  const name = servers?.[NAME] === undefined ? Object.entries(servers ?? {}).find(runsGatewright)?.[0] : NAME;
  if (name === undefined) return undefined;
  const entry = z.object({ [serversKey]: z.object({ [name]: entrySchema }) }).parse(config)[serversKey]?.[name];
  return entry && { ...entry, name };
}

export function urlOf({ url, httpUrl }: Entry): string | undefined {
  return httpUrl ?? url;
}

/** The words that start Gatewright, and the flags after `serve`. */
export function partsOf({ command, args }: Entry): { lead: string[]; flags: string[] | undefined } {
  const serve = args.indexOf('serve');
  const lead = command === undefined ? [] : [command, ...(serve < 0 ? args : args.slice(0, serve))];
  return { lead, flags: serve < 0 ? undefined : args.slice(serve + 1) };
}

export function flagValue(args: readonly string[], flag: string): string | undefined {
  const split = args.flatMap((word) => (word.startsWith(`${flag}=`) ? [flag, word.slice(flag.length + 1)] : [word]));
  return split.includes(flag) ? split[split.lastIndexOf(flag) + 1] : undefined;
}

/** Whether a person chose how the entry reaches Gatewright. Only a path on one machine is ever replaced. */
export function isChosen(entry: Entry): boolean {
  const { lead } = partsOf(entry);
  return urlOf(entry) !== undefined || (lead.length > 0 && !isMachinePath(lead));
}

/** What makes an entry start `command`. All else that it holds stays. */
export function entrySettings(
  client: Client,
  entry: Entry | undefined,
  command: string[],
  workflows: string[] | undefined,
): Setting[] {
  const had = entry && partsOf(entry);
  const keeps = entry !== undefined && isChosen(entry);
  if (keeps && !had?.flags) return [];
  const [program = '', ...lead] = keeps && had ? had.lead : command;

  let flags = had?.flags ?? [];
  if (client.projectFolder && flagValue(flags, '--root') === undefined)
    flags = [...flags, '--root', client.projectFolder];
  if (workflows) flags = withFlag(flags, '--workflows', workflows.join(','));
  const args = [...lead, 'serve', ...flags];
  const values = {
    ...(program !== entry?.command && { command: program }),
    ...(!isDeepStrictEqual(args, entry?.args) && { args }),
    ...(!entry && client.extras),
  };
  return Object.entries(values).map(([key, value]) => ({ path: [client.serversKey, entry?.name ?? NAME, key], value }));
}

function withFlag(flags: string[], flag: string, value: string): string[] {
  if (flagValue(flags, flag) === undefined) return [...flags, flag, value];
  return flags.map((word, index) => {
    if (word.startsWith(`${flag}=`)) return `${flag}=${value}`;
    return flags[index - 1] === flag ? value : word;
  });
}
