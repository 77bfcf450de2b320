import { posix } from 'node:path';
import { type GetPromptResult, ProtocolError, ProtocolErrorCode } from '@modelcontextprotocol/server';
import { unlessRefused } from '../base/refusal.ts';
import { runIds } from '../engine/runs.ts';
import type { Session } from './session.ts';

/** Fills a prompt's `{{slots}}`. A line whose slot has no value is left out. */
export async function getPrompt(
  session: Session,
  name: string,
  values: Record<string, string>,
): Promise<GetPromptResult> {
  const prompt = (await session.library()).prompts.find((one) => one.name === name);
  if (!prompt) throw new ProtocolError(ProtocolErrorCode.InvalidParams, `There is no prompt "${name}".`);
  const missing = prompt.arguments.find((argument) => argument.required && !values[argument.name]?.trim());
  if (missing)
    throw new ProtocolError(
      ProtocolErrorCode.InvalidParams,
      `The prompt "${name}" needs ${missing.name}: ${missing.description}`,
    );

  const slot = /\{\{(\w+)\}\}/g;
  const text = prompt.text
    .split('\n')
    .filter((line) => [...line.matchAll(slot)].every(([, key = '']) => values[key]?.trim()))
    .map((line) => line.replace(slot, (_, key: string) => JSON.stringify(values[key])))
    .join('\n');
  return { description: prompt.description, messages: [{ role: 'user', content: { type: 'text', text } }] };
}

/** What a prompt's argument could be: a file near what was typed, or a run. */
export async function argumentValues(session: Session, argument: string, typed: string): Promise<string[]> {
  const values = session.withProject((project) => {
    if (argument === 'run') return project.surroundings.workflows.flatMap((workflow) => runIds(project, workflow));
    if (argument !== 'file') return [];
    const folder = typed.includes('/') ? typed.slice(0, typed.lastIndexOf('/')) : '.';
    const names = project.files.names(folder).filter((name) => !name.startsWith('.') && name !== 'node_modules');
    return names.filter((name) => /\.(md|txt)$|^[^.]+$/i.test(name)).map((name) => posix.join(folder, name));
  });
  return (await unlessRefused(values)) ?? [];
}
