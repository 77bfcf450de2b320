import { BadRecord, eachRecord, type Rejection } from '../../../engine/batch.ts';
import type { Project } from '../../../engine/project.ts';
import { count, listOf } from '../../../markdown/words.ts';
import { Refusal } from '../../../workspace/refusal.ts';
import type { Mode } from '../documents/environment.ts';
import { PERFORMANCE_SCRIPT, TEST_SCRIPT } from '../layout.ts';
import { detectLoadTools, type LoadTools } from '../scan/load-tools.ts';
import type { ProjectFile } from '../scan/project-files.ts';
import { detectRunners } from '../scan/runners.ts';
import type { Spec } from '../spec.ts';
import { type Load, loadRecord, type Runners } from '../state.ts';
import { NO_STACK, planStack } from './compose.ts';
import { stamped } from './ownership.ts';
import { type Measurement, performanceScript, type Setup, type Templates, testScript } from './render.ts';

export interface Request extends Partial<Pick<Runners, 'start' | 'url' | 'unit' | 'blackbox'>> {
  loads?: unknown[] | undefined;
}

export interface ScriptPlan {
  settings: Runners;
  /** The text of each file to write. */
  files: Map<string, string>;
  rejected: Rejection[];
  /** What the scripts will do, and what they cannot. */
  summary: string[];
}

export interface Sources {
  mode: Mode;
  files: ProjectFile[];
  templates: Templates;
}

/** Works the scripts out, and writes nothing. What a request leaves out stays as the last one had it. */
export function planScripts(
  project: Project,
  spec: Spec,
  request: Request,
  { mode, files, templates }: Sources,
): ScriptPlan {
  const detected = detectLoadTools(files);
  const setting = (key: 'start' | 'url' | 'unit' | 'blackbox'): string | undefined =>
    (request[key] ?? spec.runners[key])?.trim() || undefined;
  const url = checkedUrl(setting('url'));
  const loads = new Map(spec.runners.loads.map((load) => [load.scenario, load]));
  const rejected = eachRecord(request.loads ?? [], loadRecord, (record) => {
    const load = checkedLoad(spec, detected, record, url);
    loads.set(load.scenario, load);
  });
  const performance = spec.scenarios.filter(({ kind }) => kind === 'performance');
  const measurements = performance.map(({ id }) => measurementOf(loads.get(id) ?? { scenario: id }, detected));
  const settings = {
    written: true,
    start: setting('start'),
    url,
    unit: setting('unit'),
    blackbox: setting('blackbox'),
    loads: [...loads.values()],
    idle: measurements.filter(({ tool }) => tool === 'none').map(({ scenario }) => scenario),
  };

  const runners = detectRunners(files);
  const stack = mode === 'docker' ? planStack(project, spec, runners, settings) : NO_STACK;
  const setup = { spec, mode, stack, settings, runners, measurements };
  const texts: [string, string][] = [
    [TEST_SCRIPT, testScript(setup, templates)],
    [PERFORMANCE_SCRIPT, performanceScript(setup, templates)],
  ];
  if (stack.generated) texts.push([stack.generated.path, stack.generated.text]);
  return {
    settings,
    files: new Map(texts.map(([path, text]) => [path, stamped(text)])),
    rejected,
    summary: describe(setup, detected),
  };
}

function checkedUrl(given: string | undefined): string | undefined {
  if (given === undefined || (/^https?:\/\//.test(given) && URL.canParse(given))) return given;
  throw new Refusal('`url` is no web address. Nothing was written.', 'Give one such as http://127.0.0.1:8080/health.');
}

function checkedLoad(spec: Spec, { scripts }: LoadTools, load: Load, url: string | undefined): Load {
  const scenario = spec.scenario(load.scenario);
  const { path, script, command, method = 'GET' } = load;
  if (scenario?.kind !== 'performance') throw new BadRecord(`${load.scenario} is no performance scenario.`);
  if ([path, script, command].filter(Boolean).length !== 1)
    throw new BadRecord('give exactly one of `path`, `script` and `command`.');
  if (path && (!url || !path.startsWith('/'))) throw new BadRecord('a `path` starts with a slash, and needs `url`.');
  if (!/^[A-Z]+$/.test(method)) throw new BadRecord('`method` is no HTTP method, such as POST.');
  if (script && !scripts.some((one) => one.path === script))
    throw new BadRecord(
      `${script} is no k6, locust or artillery script. Found: ${
        listOf(
          scripts.map((one) => one.path),
          4,
        ) || 'none'
      }.`,
    );
  return { ...load, scenario: scenario.id };
}

/** Without a load of its own, a scenario takes the project's only load script, or its only benchmark. */
function measurementOf(load: Load, { tools, scripts, benchmarks }: LoadTools): Measurement {
  if (load.path) return { ...load, tool: tools.includes('wrk') ? 'wrk' : 'curl' };
  if (load.command) return { ...load, tool: 'command' };
  const [script, another] = scripts.filter(({ path }) => !load.script || path === load.script);
  if (script && !another) return { ...load, script: script.path, tool: script.tool };
  return !script && benchmarks.length === 1
    ? { ...load, command: benchmarks[0], tool: 'command' }
    : { ...load, tool: 'none' };
}

function describe({ mode, stack, settings, runners, measurements }: Setup, { scripts }: LoadTools): string[] {
  const suites = (['unit', 'blackbox'] as const).flatMap((kind) => {
    const label = kind === 'unit' ? 'the unit tests' : 'the black-box tests';
    if (settings[kind]) return [`${label} with your \`${kind}\` command on the host`];
    const names = runners
      .filter((runner) => runner[kind])
      .map(({ name, folder }) => (folder === '.' ? name : `${name} (${folder})`));
    return names.length > 0
      ? [`${label} with ${listOf(names, 6)} ${mode === 'docker' ? 'in Docker' : 'on the host'}`]
      : [];
  });
  const measured = measurements
    .filter(({ tool }) => tool !== 'none')
    .map(({ scenario, tool }) => `${scenario} with ${tool}`);
  const { idle } = settings;
  const found =
    scripts.length > 0
      ? ` Load scripts here: ${listOf(
          scripts.map(({ path }) => path),
          4,
        )}.`
      : '';
  return [
    suites.length > 0
      ? `${TEST_SCRIPT} runs ${suites.join(', and ')}; --unit-only leaves out the black-box tests.`
      : `No test runner was found, so ${TEST_SCRIPT} will fail and say so. Call again once there is a manifest, or pass \`unit\`.`,
    measured.length > 0
      ? `${PERFORMANCE_SCRIPT} measures ${listOf(measured, 6)}, against the pass criteria that it reads from the specification.`
      : `${PERFORMANCE_SCRIPT} has nothing to measure, so it will fail and say so.`,
    ...(idle.length > 0
      ? [
          `${count(idle.length, 'scenario has', 'scenarios have')} no load, and will fail: ${listOf(idle, 6)}. Pass \`loads\`.${found}`,
        ]
      : []),
    ...(stack.leftOut.length > 0
      ? [
          `environment.md names no image:tag for ${listOf(stack.leftOut, 4)}, which the compose file therefore leaves out.`,
        ]
      : []),
  ];
}
