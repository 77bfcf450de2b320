import { Refusal } from '../../../base/refusal.ts';
import { BadRecord, eachRecord, type Rejection } from '../../../engine/batch.ts';
import type { Project } from '../../../engine/project.ts';
import type { Mode } from '../documents/environment.ts';
import { PERFORMANCE_SCRIPT, TEST_SCRIPT } from '../layout.ts';
import { detectLoadTools, type LoadTools, scriptList } from '../scan/load-tools.ts';
import type { ProjectFile } from '../scan/project-files.ts';
import { detectRunners } from '../scan/runners.ts';
import { type Spec, scenariosOf } from '../spec.ts';
import { type Load, loadRecord, type Runners } from '../state.ts';
import { NO_STACK, planStack } from './compose.ts';
import { stamped } from './ownership.ts';
import { type Measurement, performanceScript, type Templates, testScript } from './render.ts';
import { summaryOf } from './summary.ts';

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
  const rejected = eachRecord(request.loads ?? [], loadRecord(), (record) => {
    const load = checkedLoad(spec, detected, record, url);
    loads.set(load.scenario, load);
  });
  const performance = scenariosOf(spec, 'performance');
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
    summary: summaryOf(setup, detected),
  };
}

function checkedUrl(given: string | undefined): string | undefined {
  if (given === undefined || (/^https?:\/\//.test(given) && URL.canParse(given))) return given;
  throw new Refusal('`url` is no web address. Nothing was written.', 'Give one such as http://127.0.0.1:8080/health.');
}

function checkedLoad(spec: Spec, detected: LoadTools, load: Load, url: string | undefined): Load {
  const scenario = spec.scenario(load.scenario);
  const { path, script, command, method = 'GET' } = load;
  if (scenario?.kind !== 'performance') throw new BadRecord(`${load.scenario} is no performance scenario.`);
  if ([path, script, command].filter(Boolean).length !== 1)
    throw new BadRecord('give exactly one of `path`, `script` and `command`.');
  if (path && (!url || !path.startsWith('/'))) throw new BadRecord('a `path` starts with a slash, and needs `url`.');
  if (!/^[A-Z]+$/.test(method)) throw new BadRecord('`method` is no HTTP method, such as POST.');
  if (script && !detected.scripts.some((one) => one.path === script))
    throw new BadRecord(`${script} is no k6, locust or artillery script. Found: ${scriptList(detected) || 'none'}.`);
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
