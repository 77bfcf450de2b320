import { Refusal } from '../../base/refusal.ts';
import type { Project } from '../../engine/project.ts';
import { words } from '../../markdown/words.ts';
import { projectPath } from '../../workspace/paths.ts';

export const STANDALONE = '_standalone';
export const SOLUTION_FOLDER = '_docs/01_solution';
export const PLANS_FOLDER = '_docs/02_plans';
export const DOCUMENT_FOLDER = '_docs/02_document';
const LONGEST_TOPIC = 60;

export interface RunName {
  standalone: boolean;
  topic: string | undefined;
}

/** Such as `plan`, `plan:<topic>` or `standalone-plan:<topic>`. */
export function runId(workflow: string, { standalone, topic }: RunName): string {
  return `${standalone ? 'standalone-' : ''}${workflow}${topic ? `:${topic}` : ''}`;
}

export function runName(id: string): RunName {
  const colon = id.indexOf(':');
  return { standalone: id.startsWith('standalone-'), topic: colon < 0 ? undefined : id.slice(colon + 1) };
}

/** The input file of a standalone run, as the person may have typed it. */
export function inputPath(project: Project, given: string): string {
  const path = projectPath(project.files.root, given.replace(/^@/, ''));
  if (/^\.(git|gatewright)\//.test(path) || project.files.kind(path) === 'folder') {
    throw new Refusal(`${given} cannot be the problem statement.`, 'Name a Markdown or text file of the project.');
  }
  return path;
}

/** The name of a topic's folder. */
export function slugOf(name: string): string {
  const slug = name
    .normalize('NFC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}_]+/gu, '-')
    .slice(0, LONGEST_TOPIC)
    .replace(/^-|-$/g, '');
  if (words(slug).length > 0 && !/^(raw$|0[0-2]_)/.test(slug)) return slug;
  throw new Refusal(`"${name}" cannot name a topic folder.`, 'Pass a `topic` of a few plain words.');
}

/** A tree from before Gatewright does not record its input. The method leaves it in one of these places. */
export function likelyInput(project: Project, topic: string): string {
  const moved = project.files
    .names(STANDALONE)
    .filter((name) => /\.(md|txt)$/i.test(name) && !/^(acceptance_criteria|restrictions)\./i.test(name));
  const candidates = topic
    ? [`${STANDALONE}/${topic}.md`, `${topic}.md`]
    : moved.map((name) => `${STANDALONE}/${name}`);
  return candidates.find((path) => project.files.kind(path) === 'file') ?? `${STANDALONE}/${topic || 'problem'}.md`;
}
