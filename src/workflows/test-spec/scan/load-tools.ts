import { listOf } from '../../../markdown/words.ts';
import type { ProjectFile } from './project-files.ts';

type LoadTool = 'k6' | 'locust' | 'artillery' | 'wrk';

export interface LoadTools {
  tools: LoadTool[];
  scripts: { path: string; tool: LoadTool }[];
  /** Commands that run the project's built-in benchmarks. */
  benchmarks: string[];
}

const TOOLS: LoadTool[] = ['k6', 'locust', 'artillery', 'wrk'];
const DECLARES =
  /^(package\.json|pyproject\.toml|requirements[\w-]*\.txt|Pipfile|Makefile|Brewfile|Dockerfile.*|(docker-)?compose.*\.ya?ml)$/;

/** The tool that a load script is written for. */
function toolOf({ name, text }: ProjectFile): LoadTool | undefined {
  if (/\.[cm]?[jt]s$/.test(name)) return /^import .*from ['"]k6(\/\w+)?['"]/m.test(text()) ? 'k6' : undefined;
  if (name.endsWith('.py')) return /^(from|import) locust\b/m.test(text()) ? 'locust' : undefined;
  if (name.endsWith('.lua')) return /\bwrk\.\w/.test(text()) ? 'wrk' : undefined;
  return /\.ya?ml$/.test(name) && /^config:/m.test(text()) && /^scenarios:/m.test(text()) ? 'artillery' : undefined;
}

export function detectLoadTools(files: readonly ProjectFile[]): LoadTools {
  const scripts = files.flatMap((file) => {
    const tool = toolOf(file);
    return tool ? [{ path: file.path, tool }] : [];
  });
  const declared = files.filter(({ name }) => DECLARES.test(name)).map(({ text }) => text());
  const isDeclared = (tool: LoadTool): boolean => declared.some((text) => new RegExp(`\\b${tool}\\b`).test(text));
  const rootText = (path: string): string => files.find((file) => file.path === path)?.text() ?? '';
  const npmScript = /"(bench(?:mark)?)":\s*"[^"\d^~]/.exec(rootText('package.json'))?.[1];
  return {
    tools: TOOLS.filter((tool) => isDeclared(tool) || scripts.some((script) => script.tool === tool)),
    scripts: scripts.filter(({ tool }) => tool !== 'wrk'),
    benchmarks: [
      ...(npmScript ? [`npm run ${npmScript}`] : []),
      ...(/\[\[bench\]\]|criterion/.test(rootText('Cargo.toml')) ? ['cargo bench'] : []),
      ...(/pytest-benchmark/.test(declared.join()) ? ['pytest --benchmark-only'] : []),
    ],
  };
}

export function scriptList({ scripts }: LoadTools): string {
  const paths = scripts.map(({ path }) => path);
  return listOf(paths, 4);
}
