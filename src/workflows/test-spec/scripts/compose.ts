import type { Project } from '../../../engine/project.ts';
import { yaml } from '../../../markdown/header.ts';
import { readServices } from '../documents/environment.ts';
import type { Runner } from '../scan/runners.ts';
import type { Spec } from '../spec.ts';
import type { Runners } from '../state.ts';
import { isHandWritten } from './ownership.ts';

const OWN_FILE = 'docker-compose.test.yml';
const LAYER_FILE = 'docker-compose.runners.yml';
const THEIR_FILES = [
  OWN_FILE,
  'docker-compose.test.yaml',
  'compose.test.yaml',
  'compose.yaml',
  'compose.yml',
  'docker-compose.yml',
  'docker-compose.yaml',
];
const SYSTEM = 'system';

export interface Stack {
  /** For `-f`, in order. */
  files: string[];
  generated?: { path: string; text: string };
  /** Whether there is anything to bring up before the black-box tests. */
  hasServices: boolean;
  /** Whether the system is among it. If not, the scripts start it on the host. */
  hasSystem: boolean;
  /** Services of the environment that it names no image for. */
  leftOut: string[];
}

export const NO_STACK: Stack = { files: [], hasServices: false, hasSystem: false, leftOut: [] };

export function serviceOf({ name }: Runner, index: number): string {
  return `tests-${index + 1}-${name}`;
}

/** A project's own compose file describes the system, and the generated one then adds only the runners. */
export function planStack(project: Project, spec: Spec, runners: readonly Runner[], settings: Runners): Stack {
  const theirs = THEIR_FILES.find((path) => isHandWritten(project, path));
  const listed = theirs ? [] : readServices(spec.document(spec.layout.environment));
  const mocks = listed.flatMap(({ name, image }) => (image ? [[slug(name), { image }] as const] : []));
  const url = settings.url === undefined ? undefined : new URL(settings.url);
  const system = theirs ? undefined : systemService(project, runners, settings.start, url);
  const base = url && (system ? `${url.protocol}//${SYSTEM}:${portOf(url)}` : url.origin);

  const runnerService = (runner: Runner): object => ({
    ...inCopy(runner),
    profiles: ['runners'],
    environment: { CI: 'true', NO_COLOR: '1', ...(base && { BASE_URL: base }) },
    // The address is a published port of the project's own services, or the system runs on the host.
    ...(base && !system && { network_mode: 'host' }),
  });
  const services = {
    ...Object.fromEntries(mocks),
    ...(system && { [SYSTEM]: system }),
    ...Object.fromEntries(runners.map((runner, index) => [serviceOf(runner, index), runnerService(runner)])),
  };
  const path = theirs === OWN_FILE ? LAYER_FILE : OWN_FILE;
  const text = yaml().stringify({ services }, literally, { lineWidth: 0, version: '1.1' });
  const generated = Object.keys(services).length > 0 ? { path, text } : undefined;
  return {
    files: [theirs ?? [], generated?.path ?? []].flat(),
    ...(generated && { generated }),
    hasServices: theirs !== undefined || system !== undefined || mocks.length > 0,
    hasSystem: system !== undefined || (theirs !== undefined && !settings.start),
    leftOut: listed.flatMap(({ name, image }) => (image || slug(name) in services ? [] : [name])),
  };
}

/** Compose expands `$NAME` in every value, unless the sign is doubled. */
function literally(_key: unknown, value: unknown): unknown {
  return typeof value === 'string' ? value.replaceAll('$', () => '$$') : value;
}

function systemService(
  project: Project,
  [runner]: readonly Runner[],
  start: string | undefined,
  url: URL | undefined,
): object | undefined {
  const ports = url && { ports: [`127.0.0.1:${portOf(url)}:${portOf(url)}`] };
  if (project.files.kind('Dockerfile') && (start || url))
    return { build: '.', ...ports, ...(start && { command: ['sh', '-c', start] }) };
  return start && runner
    ? { ...inCopy({ ...runner, folder: '.' }), command: ['sh', '-c', start], ...ports }
    : undefined;
}

/** It works on a copy, so that nothing that it installs or builds reaches the checkout. */
function inCopy({ image, install = 'true', folder }: Runner): object {
  const prepare = `cp -a /checkout/. /work && cd "/work/$1" && shift && { ${install}; } && exec "$@"`;
  return { image, volumes: ['.:/checkout:ro'], working_dir: '/work', entrypoint: ['sh', '-c', prepare, 'sh', folder] };
}

function portOf({ port, protocol }: URL): string {
  return port || (protocol === 'https:' ? '443' : '80');
}

function slug(name: string): string {
  return (
    name
      .toLowerCase()
      .replace(/[^a-z0-9_.]+/g, '-')
      .replace(/^[-_.]+|-$/g, '') || 'service'
  );
}
