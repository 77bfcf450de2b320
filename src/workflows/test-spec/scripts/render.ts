import { Refusal } from '../../../workspace/refusal.ts';
import { coverageOf, coverageText, isReduced } from '../coverage.ts';
import type { Mode } from '../documents/environment.ts';
import type { Runner } from '../scan/runners.ts';
import type { Spec } from '../spec.ts';
import type { Load, Runners } from '../state.ts';
import { type Stack, serviceOf } from './compose.ts';

/** The text of a template, which a project may have replaced with its own. */
export type Templates = (name: string) => string;

export interface Measurement extends Load {
  tool: string;
}

export interface Setup {
  spec: Spec;
  mode: Mode;
  stack: Stack;
  settings: Runners;
  runners: Runner[];
  measurements: Measurement[];
}

/** One word for bash, in which nothing is expanded. Double quotes, because ShellCheck distrusts `$` in single ones. */
function word(text: string): string {
  return /^[\w@%+:,./-][\w@%+=:,./-]*$/.test(text)
    ? text
    : `"${text.replaceAll('\0', '').replace(/[$`"\\]/g, '\\$&')}"`;
}

function words(texts: readonly string[]): string {
  return texts.map(word).join(' ');
}

function shellFunction(name: string, lines: string[]): string {
  return [`${name}() {`, ...(lines.length > 0 ? lines : [':']).map((line) => `  ${line}`), '}'].join('\n');
}

function commonSettings({ spec, stack, settings: { start = '', url } }: Setup): string[] {
  const notice = isReduced(spec) ? `The specification is reduced: it covers ${coverageText(coverageOf(spec))}.` : '';
  return [
    `NOTICE=${word(notice)}`,
    `COMPOSE_FILES=(${words(stack.files.flatMap((path) => ['-f', path]))})`,
    `HAS_SERVICES=${word(stack.hasServices ? 'yes' : 'no')}`,
    `START_COMMAND=${word(stack.hasSystem ? '' : start)}`,
    `READY_URL=${word(url ?? '')}`,
  ];
}

export function testScript(setup: Setup, templates: Templates): string {
  const { runners, mode, settings } = setup;
  const suite = (runner: Runner, command: string[], when = '.'): string => {
    const { name, folder } = runner;
    const place = mode === 'docker' ? serviceOf(runner, runners.indexOf(runner)) : 'host';
    return `suite ${words([folder === '.' ? name : `${name} in ${folder}`, place, folder, when, ...command])}`;
  };
  const own = (command: string | undefined): string[] | undefined =>
    command ? [`suite ${words([command, 'host', '.', '.', 'bash', '-c', command])}`] : undefined;
  const unit = runners.flatMap((runner) => (runner.unit ? [suite(runner, runner.unit)] : []));
  const blackbox = runners.flatMap((runner) =>
    runner.blackbox ? [suite(runner, runner.blackbox.command, runner.blackbox.when)] : [],
  );
  return fill(templates, 'run-tests-script', [
    commonSettings(setup).join('\n'),
    '# suite NAME SERVICE FOLDER ONLY-IF-THIS-EXISTS COMMAND...',
    shellFunction('unit_suites', own(settings.unit) ?? unit),
    shellFunction('blackbox_suites', own(settings.blackbox) ?? blackbox),
  ]);
}

export function performanceScript(setup: Setup, templates: Templates): string {
  const { spec, measurements } = setup;
  const lines = measurements.map(
    ({ scenario, tool, path, script, command, method, body = '', users = 1, requests = 100, seconds = 10 }) => {
      const file = spec.scenario(scenario)?.file ?? '';
      const load = [
        path ?? script ?? command ?? '',
        `${users}`,
        `${requests}`,
        `${seconds}`,
        method ?? (body ? 'POST' : 'GET'),
        body,
      ];
      return `scenario ${words([scenario, file, tool, ...load])}`;
    },
  );
  return fill(templates, 'run-performance-tests-script', [
    commonSettings(setup).join('\n'),
    '# scenario ID SPECIFICATION TOOL TARGET USERS REQUESTS SECONDS METHOD BODY',
    shellFunction('scenarios', lines),
  ]);
}

function fill(templates: Templates, name: string, settings: string[]): string {
  const parts: Record<string, string> = { settings: settings.join('\n\n'), shared: codeOf(templates, 'script-shared') };
  return `${codeOf(templates, name).replace(/^# \{\{(settings|shared)\}\}$/gm, (_, part: string) => parts[part] ?? '')}\n`;
}

function codeOf(templates: Templates, name: string): string {
  const code = /^```bash\n([\s\S]*?)\n```$/m.exec(templates(name))?.[1];
  if (code === undefined)
    throw new Refusal(
      `The template ${name} has no bash code block. Nothing was written.`,
      'Add one, or delete the project’s copy of the template.',
    );
  return code;
}
