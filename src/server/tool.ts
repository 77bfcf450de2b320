import { z } from 'zod';
import type { Result } from '../engine/acting.ts';
import { answerSchema } from '../engine/judgments.ts';
import type { Project } from '../engine/project.ts';
import type { Library } from './library.ts';

export interface Tool<Input = unknown> {
  name: string;
  description: string;
  input: z.ZodType<Input> & { shape: object };
  /** `add` only adds or checks, `replace` may overwrite text, and `ask` puts a question to the person. */
  effect: 'read' | 'add' | 'replace' | 'ask';
  /** Set when it talks to something beyond the project. */
  reachesOutside?: boolean;
  /** Clients that load tools on demand load these at once. */
  entryPoint?: boolean;
  run(input: Input, project: Project, library: Library): Result | Report;
}

/** A result with a shape of its own, which the command line shares. */
export interface Report {
  text: string;
  structured: Record<string, unknown>;
}

export function defineTool<Input>(tool: Tool<Input>): Tool<Input> {
  return tool;
}

export const run = z.string().optional();
export const judgments = z.array(answerSchema()).optional();

/** Shows the record's schema and does not enforce it: the tool checks each record, so that a bad one spoils no other. */
export function batchOf(record: z.ZodType): z.ZodOptional<z.ZodArray<z.ZodUnknown>> {
  return z
    .array(z.unknown())
    .meta({ items: z.toJSONSchema(record) })
    .optional();
}

// Every token of the tool list is paid for in every conversation, and these keywords tell a model nothing.
const NOISE = new Set(['$schema', 'additionalProperties', 'minimum', 'maximum']);

export function listedSchema(tool: Tool): { type: 'object' } {
  const lean = JSON.stringify(z.toJSONSchema(tool.input, { io: 'input' }), (key, value: unknown) =>
    NOISE.has(key) ? undefined : value,
  );
  return { ...JSON.parse(lean), type: 'object' };
}

/** Only the hints that differ from the protocol's defaults. */
export function annotationsOf({ effect, reachesOutside }: Tool): Record<string, boolean> {
  const world: Record<string, boolean> = reachesOutside ? {} : { openWorldHint: false };
  if (effect === 'read') return { readOnlyHint: true, ...world };
  return effect === 'replace' ? world : { destructiveHint: false, ...world };
}
