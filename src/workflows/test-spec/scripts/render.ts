import { Refusal } from '../../../base/refusal.ts';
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

export function runnerName({ name, folder }: Runner): string {
  return folder === '.' ? name : `${name} in ${folder}`;
}

export function testScript(setup: Setup, templates: Templates): string {
  const { runners, mode, settings } = setup;
  const suite = (runner: Runner, command: string[], when = '.'): string => {
    const place = mode === 'docker' ? serviceOf(runner, runners.indexOf(runner)) : 'host';
    return `suite ${words([runnerName(runner), place, runner.folder, when, ...command])}`;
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
  const lines = setup.measurements.map((measurement) => scenarioCall(setup.spec, measurement));
  return fill(templates, 'run-performance-tests-script', [
    commonSettings(setup).join('\n'),
    '# scenario ID SPECIFICATION TOOL TARGET USERS REQUESTS SECONDS METHOD BODY',
    shellFunction('scenarios', lines),
  ]);
}

function scenarioCall(spec: Spec, measurement: Measurement): string {
  const { scenario, tool, body = '', users = 1, seconds = 10 } = measurement;
  const { requests = tool === 'command' ? 1 : 100, method = body ? 'POST' : 'GET' } = measurement;
  const file = spec.scenario(scenario)?.file ?? '';
  const target = measurement.path ?? measurement.script ?? measurement.command ?? '';
  return `scenario ${words([scenario, file, tool, target, `${users}`, `${requests}`, `${seconds}`, method, body])}`;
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
