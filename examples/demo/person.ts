import type { ElicitRequestFormParams, ElicitResult } from '@modelcontextprotocol/sdk/types.js';
import { openTerminal } from '../../src/cli/terminal.ts';
import type { Choice } from '../../src/engine/workflow.ts';
import type { Screen } from './screen.ts';

/** A filled-in form: `decision` or `answer`, perhaps a `comment`, and a choice for each item by its id. */
export type Answer = Record<string, string>;

export interface Person {
  /** What the ledger calls them. */
  name: string;
  isScripted: boolean;
  /** `scripted` is what the story would have them say. */
  answer(dialog: ElicitRequestFormParams, scripted: Answer): Promise<ElicitResult>;
}

export function scriptedPerson(screen: Screen): Person {
  return {
    name: 'demo (scripted answer)',
    isScripted: true,
    async answer({ message }, scripted) {
      screen.print(screen.dialog(message));
      screen.result(`Scripted answer: ${spelled(scripted)}`, false);
      return { action: 'accept', content: scripted };
    },
  };
}

/** Puts each dialog as `gatewright approve` does. */
export function personAtTerminal(screen: Screen): Person {
  return {
    name: 'demo (answered in the terminal)',
    isScripted: false,
    async answer({ message, requestedSchema: { properties } }, scripted) {
      const field = 'decision' in properties ? 'decision' : 'answer';
      const items = Object.entries(properties)
        .filter(([id]) => id !== field && id !== 'comment')
        .map(([id, property]) => ({ id, label: property.title ?? id, choices: choicesOf(property) }));
      const hint = screen.wrapped(`Answer as you like. The script would say: ${spelled(scripted)}`, '  ');
      const terminal = openTerminal();
      const reply = await terminal
        .ask({
          message: `${screen.dialog(message)}\n\n${hint}`,
          field,
          choices: choicesOf(properties[field]),
          items,
        })
        .finally(() => terminal.close());
      screen.print('');
      if (!reply) return { action: 'cancel' };
      const { value, comment } = reply;
      return { action: 'accept', content: { ...reply.items, [field]: value, ...(comment && { comment }) } };
    },
  };
}

function spelled({ decision, answer, comment, ...items }: Answer): string {
  const picks = Object.entries(items).map(([id, choice]) => `${id}: ${choice}`);
  return [decision ?? answer, ...picks, comment && `"${comment}"`].filter(Boolean).join(', ');
}

/** The server explains its choices in the field's description, as `id: label | id: label`. */
function choicesOf(property: ElicitRequestFormParams['requestedSchema']['properties'][string] | undefined): Choice[] {
  if (!property || !('enum' in property)) return [];
  const explained = property.description?.split(' | ') ?? [];
  return property.enum.map((id) => ({
    id,
    label: explained.find((text) => text.startsWith(`${id}: `))?.slice(id.length + 2) ?? id,
  }));
}
