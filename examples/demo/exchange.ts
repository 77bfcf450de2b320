import { z } from 'zod';

const resultSchema = z.object({
  content: z.array(z.object({ text: z.string().default('') })),
  structuredContent: z.record(z.string(), z.unknown()).default({}),
  isError: z.boolean().default(false),
});

/** The fields that the demo acts on. A result has more. */
const dataSchema = z.looseObject({
  guidance: z.string().optional(),
  findings: z.array(z.looseObject({ severity: z.string() })).default([]),
  rejected: z.array(z.unknown()).default([]),
  gates: z.array(z.object({ id: z.string(), state: z.string() })).catch([]),
  next: z.looseObject({ tool: z.string() }).nullish(),
  decided: z.boolean().optional(),
  decision: z.string().optional(),
});

/** One tool call and its result. */
export interface Exchange {
  tool: string;
  input: Record<string, unknown>;
  text: string;
  /** The structured content, as it came. */
  structured: Record<string, unknown>;
  data: z.infer<typeof dataSchema>;
  /** The server refused the call, rejected a record or found an error. */
  isFault: boolean;
}

export function toExchange(tool: string, input: Record<string, unknown>, result: unknown): Exchange {
  const { content, structuredContent: structured, isError } = resultSchema.parse(result);
  const data = dataSchema.parse(structured);
  // The errors that come with a decision are the work that it leads to.
  const foundError = !data.decided && data.findings.some(({ severity }) => severity === 'error');
  const isFault = isError || data.rejected.length > 0 || foundError;
  return { tool, input, text: content.map(({ text }) => text).join('\n'), structured, data, isFault };
}

/** The result's own words, without the guidance for the next step. The next call stays where it is the way out. */
export function gist({ text, data, isFault }: Exchange): string {
  const own = data.guidance ? text.replace(data.guidance, '') : text;
  return (isFault ? own : own.replace(/\n\nNext: .*/s, '')).trim().replace(/\n{2,}/g, '\n');
}
