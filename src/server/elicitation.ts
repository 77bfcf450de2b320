import {
  CLIENT_CAPABILITIES_META_KEY,
  type ElicitRequestFormParams,
  type Server,
  type ServerContext,
} from '@modelcontextprotocol/server';
import { z } from 'zod';
import { type Form, type Reply, readReply } from '../engine/questions.ts';
import type { Choice } from '../engine/workflow.ts';

const capabilitiesSchema = z.object({
  elicitation: z.object({ form: z.unknown().optional(), url: z.unknown().optional() }),
});
const envelopeSchema = z.object({ [CLIENT_CAPABILITIES_META_KEY]: z.unknown() });

export function showsForms(server: Server, context: ServerContext): boolean {
  // A modern client declares its capabilities with each request, and a legacy one once.
  const declared =
    envelopeSchema.safeParse(context.mcpReq.envelope).data?.[CLIENT_CAPABILITIES_META_KEY] ??
    server.getClientCapabilities();
  const elicitation = capabilitiesSchema.safeParse(declared).data?.elicitation;
  return elicitation !== undefined && (elicitation.form !== undefined || elicitation.url === undefined);
}

type Properties = ElicitRequestFormParams['requestedSchema']['properties'];

/** Answers are required and have no default, so that neither Enter nor an auto-accepting client can give one. */
export function elicitation({ message, field, choices, items }: Form): ElicitRequestFormParams {
  const title = field === 'decision' ? 'Decision' : 'Answer';
  const properties: Properties = {
    ...Object.fromEntries(items.map((item) => [item.id, choiceField(item.label, item.choices)])),
    [field]: choices.length > 0 ? choiceField(title, choices) : { type: 'string', title },
    ...(choices.length > 0 && {
      comment: { type: 'string', title: 'Comment', description: 'Optional. The agent gets it word for word.' },
    }),
  };
  const legend = field === 'decision' && choices.length > 2 ? ['', ...explained(choices.slice(1))] : [];
  const required = [...items.map(({ id }) => id), field];
  return {
    mode: 'form',
    message: [message, ...legend].join('\n'),
    requestedSchema: { type: 'object', properties, required },
  };
}

function choiceField(title: string, choices: Choice[]): Properties[string] {
  return {
    type: 'string',
    title,
    enum: choices.map(({ id }) => id),
    description: explained(choices).join(' | ') || undefined,
  };
}

function explained(choices: Choice[]): string[] {
  return choices.filter(({ id, label }) => id !== label).map(({ id, label }) => `${id}: ${label}`);
}

const responseSchema = z.object({ action: z.enum(['accept', 'decline', 'cancel']), content: z.unknown().optional() });

/** The person's reply, or why there is none. The SDK does not check content against the form, so this does. */
export function readResponse(form: Form, response: unknown): Reply | string {
  const { action, content } = responseSchema.safeParse(response).data ?? {};
  if (action === 'decline') return 'The dialog was declined.';
  if (action === 'cancel') return 'The dialog was cancelled.';

  const reply = readReply(form, fieldOf(content, form.field), (item) => fieldOf(content, item));
  const comment = z.string().nullish().safeParse(fieldOf(content, 'comment'));
  if (!action || !reply || !comment.success)
    return ['The answer was empty or malformed.', ...validChoices(form)].join(' ');
  return { ...reply, comment: comment.data?.trim() ? comment.data : undefined, route: 'dialog' };
}

function validChoices({ field, choices, items }: Form): string[] {
  return [{ id: field, choices }, ...items]
    .filter((asked) => asked.choices.length > 0)
    .map((asked) => `\`${asked.id}\` takes one of: ${asked.choices.map(({ id }) => id).join(', ')}.`);
}

function fieldOf(content: unknown, name: string): unknown {
  return z.record(z.string(), z.unknown()).safeParse(content).data?.[name];
}
