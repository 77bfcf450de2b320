import { line, table } from '../../src/markdown/write.ts';
import { Library, type Prompt } from '../../src/server/library.ts';
import { RESOURCE_TEMPLATES } from '../../src/server/resources.ts';
import type { Product } from '../../src/server/session.ts';
import type { Tool } from '../../src/server/tool.ts';
import { argumentTable } from './arguments.ts';

const EFFECTS: Record<Tool['effect'], string> = {
  read: 'Only reads.',
  add: 'Adds or checks, and overwrites nothing.',
  replace: 'May overwrite text.',
  ask: 'Puts a question to the person.',
};

export function toolReference({ packageRoot, workflows, tools }: Product): string[] {
  const { prompts, guides } = new Library(packageRoot, workflows);
  const groups = Object.entries(tools);
  return [
    '# Tools, prompts and resources',
    'The shared tools are always offered. `gatewright serve --workflows a,b` offers only those workflows beside them.',
    groups
      .map(([group, own]) => `- **${group}**: ${own.map(({ name }) => `[\`${name}\`](#${name})`).join(', ')}`)
      .join('\n'),
    'Arguments that many tools share:',
    [
      '- `run` names a run, and is needed only when there are several.',
      '- `judgments` answers the checks that no machine can decide. The [rule reference](rules.md) lists them by step.',
      '- Leaving out `markdown` means that the file was edited in place, and is to be checked.',
    ].join('\n'),
    'A field such as `sources[].title` is required only within its record.',
    ...groups.flatMap(([group, own]) => [`## Tools: ${group}`, ...own.flatMap(toolSection)]),
    '## Prompts',
    ...prompts.flatMap(promptSection),
    '## Resources',
    table(
      ['URI template', 'Gives'],
      RESOURCE_TEMPLATES.map(({ uriTemplate, description = '' }) => [`\`${uriTemplate}\``, description]),
    ),
    'These ship with the package. `read_guide` serves them by name to clients without resources.',
    table(
      ['Name', 'URI', 'Holds'],
      guides
        .filter(({ name }) => !name.startsWith('rules/'))
        .map(({ name, uri, description }) => [`\`${name}\``, `\`${uri}\``, description]),
    ),
  ];
}

function toolSection({ name, description, effect, reachesOutside, input }: Tool): string[] {
  return [
    `### ${name}`,
    line(description),
    `*${EFFECTS[effect]}${reachesOutside ? ' Reaches beyond the project.' : ''}*`,
    argumentTable(input),
  ];
}

function promptSection({ name, description, arguments: args }: Prompt): string[] {
  const rows = args.map((argument) => [`\`${argument.name}\``, argument.required ? 'yes' : 'no', argument.description]);
  return [
    `### Prompt ${name}`,
    line(description),
    ...(rows.length > 0 ? [table(['Argument', 'Required', 'Notes'], rows)] : []),
  ];
}
