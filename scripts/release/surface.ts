import { execFileSync } from 'node:child_process';
import { withServer } from '../../bench/server.ts';
import { product } from '../../bin/product.ts';
import type { Exchange } from '../../examples/demo/exchange.ts';
import { ENTRY } from '../../examples/demo/play.ts';
import { everyRule } from '../../src/engine/built-in-rules.ts';
import { configSchema } from '../../src/workspace/config.ts';
import { accepted, argumentsOf } from '../reference/arguments.ts';

/** Maps whose keys are data, not field names. */
const MAPS = ['steps', 'items', 'hashes'];

/** All that a program may rely on, one promise a line. The results are those of the demo, played into `root`. */
export async function surface(root: string, exchanges: Exchange[]): Promise<string[]> {
  const lines = [
    ...tools(),
    ...exchanges.flatMap(({ tool, structured }) => fields(structured).map((path) => `result ${tool} ${path}`)),
    ...(await offered(root)),
    ...commands(),
    ...[['status'], ['check'], ['log'], ['trace', 'AC-1']].flatMap((words) =>
      fields(JSON.parse(printed(...words, root, '--format', 'json'))).map((path) => `output ${words[0]} ${path}`),
    ),
    ...argumentsOf(configSchema()).map(({ path }) => `setting ${path}`),
    ...everyRule(product.workflows).map(({ id }) => `rule ${id}`),
    ...product.workflows.flatMap(({ id, stages }) => stages.map((stage) => `${stage.kind} ${id} ${stage.id}`)),
  ];
  return [...new Set(lines)].sort();
}

/** The promises that were kept and no longer are, and the demands that a released tool has begun to make. */
export function breaks(released: string[], current: string[]): string[] {
  const isDemand = (line: string): boolean => line.startsWith('requires ');
  const lost = released.filter((line) => !isDemand(line) && !current.includes(line));
  const demanded = current.filter(isDemand).filter((line) => {
    const [, tool, path = ''] = line.split(' ');
    // A field of a new, optional record binds no earlier caller.
    const parent = path.includes('.') ? `argument ${tool} ${path.replace(/(\[\])?\.[^.]+$/, '')} ` : `tool ${tool} `;
    return !released.includes(line) && released.some((other) => `${other} `.startsWith(parent));
  });
  return [...lost.map((line) => `removed: ${line}`), ...demanded.map((line) => `new: ${line}`)];
}

function tools(): string[] {
  return Object.values(product.tools)
    .flat()
    .flatMap(({ name, input }) => [
      `tool ${name}`,
      ...argumentsOf(input).flatMap(({ path, schema, required }) => [
        ...accepted(schema).map((type) => `argument ${name} ${path} ${type}`),
        ...(required ? [`requires ${name} ${path}`] : []),
      ]),
    ]);
}

function fields(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fields(item, `${path}[]`));
  if (typeof value !== 'object' || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => {
    const full = path ? `${path}.${key}` : key;
    return [full, ...(MAPS.includes(key) ? [] : fields(inner, full))];
  });
}

function offered(root: string): Promise<string[]> {
  return withServer({ args: [ENTRY, 'serve', '--root', root], home: `${root}/..` }, async (client) => {
    const { prompts } = await client.listPrompts();
    const { resources } = await client.listResources();
    const { resourceTemplates } = await client.listResourceTemplates();
    return [
      ...prompts.flatMap(({ name, arguments: taken = [] }) => [
        `prompt ${name}`,
        ...taken.map((argument) => `prompt ${name} ${argument.name}`),
      ]),
      // A card's id holds the day on which it was made.
      ...resources.map(({ uri }) => `resource ${uri.replace(/\d{4}-\d\d-\d\d/g, '{date}')}`),
      ...resourceTemplates.map(({ uriTemplate }) => `resource ${uriTemplate}`),
    ];
  });
}

function commands(): string[] {
  const names = printed('--help').match(/(?<=^ {2})(?!help)[a-z]+/gm) ?? [];
  return names.flatMap((name) => {
    const options = printed(name, '--help').split(/^ {2}(?=-)/m);
    return [
      `command ${name}`,
      ...options.slice(1).flatMap((option) => {
        const flag = /--[\w-]+/.exec(option)?.[0];
        const choices = /choices:((?:\s+"[^"]+",?)+)/.exec(option)?.[1]?.match(/"[^"]+"/g) ?? [];
        return [`flag ${name} ${flag}`, ...choices.map((choice) => `flag ${name} ${flag} ${choice}`)];
      }),
    ];
  });
}

function printed(...args: string[]): string {
  return execFileSync(process.execPath, [ENTRY, ...args], { encoding: 'utf8', env: {} });
}
