import { z } from 'zod';
import { jsonOrNothing } from '../../../base/json.ts';
import type { ProjectFile } from './project-files.ts';

/** A folder with a manifest, and how its tests are run. Commands are words, never shell text. */
export interface Runner {
  name: string;
  folder: string;
  /** The image and the installation for running it in a container. */
  image: string;
  install?: string;
  unit?: string[] | undefined;
  /** `when` is a path that must exist, since black-box tests are written after their specification. */
  blackbox?: { command: string[]; when?: string } | undefined;
}

const BLACKBOX = /(^|[/._-])(e2e|black[-_]?box|integration(tests?)?|acceptance)($|[/._-])/i;
const NOT_A_SUITE = /(^|\/)(_docs|fixtures?|testdata|examples?|templates?|samples?)\//;
const USUAL_FOLDER = 'tests/blackbox';

interface Manifest extends ProjectFile {
  /** The other files in and below its folder, by their paths from there. */
  below: string[];
}

interface Detector {
  manifest: RegExp;
  /** Set where each manifest in a folder is a project of its own. */
  sharesFolders?: boolean;
  /** Whether this manifest's run includes the manifests below it. */
  isParent?(manifest: Manifest): boolean;
  detect(manifest: Manifest): Omit<Runner, 'folder'> | undefined;
}

function blackboxFolder({ below }: Manifest): string {
  const folders = below.flatMap((path) => /^((tests?|specs?|__tests__)\/)?[^/]+(?=\/)/.exec(path)?.[0] ?? []);
  return folders.find((folder) => BLACKBOX.test(folder) && !/^(src|lib)/.test(folder)) ?? USUAL_FOLDER;
}

const names = z.record(z.string(), z.unknown()).catch({});
const packageSchema = z.object({
  scripts: names,
  dependencies: names,
  devDependencies: names,
  workspaces: z.unknown().optional(),
});

function packageOf({ text }: ProjectFile): z.infer<typeof packageSchema> | undefined {
  return packageSchema.safeParse(jsonOrNothing(text())).data;
}

const node: Detector = {
  manifest: /^package\.json$/,
  isParent: (manifest) => packageOf(manifest)?.workspaces !== undefined,
  detect(manifest) {
    const { scripts = {}, dependencies, devDependencies } = packageOf(manifest) ?? {};
    const script = typeof scripts.test === 'string' && !/no test specified/.test(scripts.test) ? scripts.test : '';
    const tool = ['vitest', 'jest'].find((one) =>
      script ? new RegExp(`^${one}\\b[^&|;]*$`).test(script) : one in { ...dependencies, ...devDependencies },
    );
    const own = Object.keys(scripts).find((name) => /^(test[:-])?(e2e|black-?box|integration|acceptance)$/.test(name));
    if (!script && !tool && !own) return undefined;

    const folder = blackboxFolder(manifest);
    const all = script ? ['npm', 'test', '--'] : ['npx', '--no', '--', tool ?? ''];
    const without =
      tool === 'vitest' ? ['--exclude', `${folder}/**`] : ['--testPathIgnorePatterns', '/node_modules/', `/${folder}/`];
    const inFolder = tool ? { command: [...all, folder], when: folder } : undefined;
    const unit = script ? ['npm', 'test'] : undefined;
    return {
      name: tool ?? 'npm',
      image: 'node:22',
      install: 'if [ -f package-lock.json ]; then npm ci; else npm install; fi',
      unit: tool ? [...all, ...without] : unit,
      blackbox: own ? { command: ['npm', 'run', own] } : inFolder,
    };
  },
};

const python: Detector = {
  manifest: /^(pyproject\.toml|setup\.(cfg|py)|pytest\.ini|tox\.ini|requirements[\w-]*\.txt)$/,
  detect(manifest) {
    const isNamed = manifest.name === 'pytest.ini' || /pytest/.test(manifest.text());
    const hasTests = manifest.below.some((path) => /(^|\/)(test_[^/]*|[^/]*_test)\.py$/.test(path));
    if (!isNamed && !hasTests && manifest.name !== 'pyproject.toml') return undefined;
    const folder = blackboxFolder(manifest);
    return {
      name: 'pytest',
      image: 'python:3.12',
      install:
        'pip install pytest && for list in requirements*.txt; do [ ! -f "$list" ] || pip install -r "$list" || exit 1; done && if [ -f setup.py ] || grep -qs "^.build-system" pyproject.toml; then pip install -e .; fi',
      unit: ['pytest', `--ignore=${folder}`],
      blackbox: { command: ['pytest', folder], when: folder },
    };
  },
  isParent: ({ name }) => name === 'pytest.ini',
};

const dotnet: Detector = {
  manifest: /\.([cf]sproj|slnx?)$/,
  sharesFolders: true,
  detect({ name, text, below }) {
    const isSolution = /\.slnx?$/.test(name);
    const hasTests = isSolution
      ? !below.some((path) => /test[^/]{0,255}\.[cf]sproj$/i.test(path))
      : /Microsoft\.NET\.Test\.Sdk|xunit|nunit|MSTest/i.test(text());
    const version = /<TargetFrameworks?>net(\d+\.\d)/.exec(text())?.[1] ?? '8.0';
    return hasTests
      ? { name: 'dotnet', image: `mcr.microsoft.com/dotnet/sdk:${version}`, unit: ['dotnet', 'test', `./${name}`] }
      : undefined;
  },
  isParent: ({ name }) => /\.slnx?$/.test(name),
};

const cargo: Detector = {
  manifest: /^Cargo\.toml$/,
  isParent: ({ text }) => /^\[workspace\]/m.test(text()),
  detect({ text, below }) {
    const base = { name: 'cargo', image: 'rust:1' };
    if (/^\[workspace\]/m.test(text())) return { ...base, unit: ['cargo', 'test', '--workspace'] };
    const targets = below.includes('src/lib.rs') ? ['--lib', '--bins'] : ['--bins'];
    // What is in `tests/` sees only the crate's public interface.
    return {
      ...base,
      unit: ['cargo', 'test', ...targets],
      blackbox: { command: ['cargo', 'test', '--test', '*'], when: 'tests' },
    };
  },
};

const go: Detector = {
  manifest: /^go\.mod$/,
  detect(manifest) {
    const folder = blackboxFolder(manifest);
    const others = 'go list ./... | grep -vF -- "/$1" | xargs go test -v';
    return {
      name: 'go',
      image: `golang:${/^go (\d+\.\d+)/m.exec(manifest.text())?.[1] ?? '1'}`,
      unit: ['bash', '-o', 'pipefail', '-c', others, 'go', folder],
      blackbox: { command: ['go', 'test', '-v', `./${folder}/...`], when: folder },
    };
  },
};

const maven: Detector = {
  manifest: /^pom\.xml$/,
  isParent: () => true,
  detect({ text, below }) {
    const command = [below.includes('mvnw') ? './mvnw' : 'mvn', '--batch-mode'];
    const failsafe = [...command, 'test-compile', 'failsafe:integration-test', 'failsafe:verify'];
    return {
      name: 'maven',
      image: 'maven:3-eclipse-temurin-21',
      unit: [...command, 'test'],
      blackbox: /maven-failsafe-plugin/.test(text()) ? { command: failsafe } : undefined,
    };
  },
};

const gradle: Detector = {
  manifest: /^(build|settings)\.gradle(\.kts)?$/,
  isParent: () => true,
  detect({ text, below }) {
    const command = [below.includes('gradlew') ? './gradlew' : 'gradle', '--console=plain'];
    const task = /\b(integration|e2e|functional|blackbox)Test\b/.exec(text())?.[0];
    return {
      name: 'gradle',
      image: 'gradle:8-jdk21',
      unit: [...command, 'test'],
      blackbox: task ? { command: [...command, task] } : undefined,
    };
  },
};

export function detectRunners(files: readonly ProjectFile[]): Runner[] {
  return [python, dotnet, cargo, node, go, maven, gradle].flatMap((detector) => runnersOf(detector, files));
}

function runnersOf(detector: Detector, files: readonly ProjectFile[]): Runner[] {
  const runners: Runner[] = [];
  const parents: string[] = [];
  for (const file of files.filter(({ name, path }) => detector.manifest.test(name) && !NOT_A_SUITE.test(path))) {
    const prefix = file.folder === '.' ? '' : `${file.folder}/`;
    const isTaken = !detector.sharesFolders && runners.some(({ folder }) => folder === file.folder);
    if (isTaken || parents.some((parent) => prefix.startsWith(parent))) continue;
    const below = files.filter(({ path }) => path.startsWith(prefix)).map(({ path }) => path.slice(prefix.length));
    const manifest = { ...file, below };
    const found = detector.detect(manifest);
    if (!found) continue;
    if (detector.isParent?.(manifest)) parents.push(prefix);
    const runner = { ...found, folder: file.folder };
    runners.push(BLACKBOX.test(file.path) ? asBlackbox(runner) : runner);
  }
  return runners;
}

/** A project of its own for the black-box tests has no unit tests. */
function asBlackbox({ unit, ...runner }: Runner): Runner {
  return unit ? { ...runner, blackbox: { command: unit } } : runner;
}
