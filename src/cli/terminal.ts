import { createInterface } from 'node:readline';
import { REQUEST_CHANGES } from '../engine/ledger.ts';
import type { Form, Reply } from '../engine/questions.ts';
import type { Terms } from '../engine/workflow.ts';

/** Documents' text reaches the terminal, and must not bring escape sequences with it. */
export function print(text: string): void {
  process.stdout.write(`${text.replace(/(?![\n\t])\p{Cc}/gu, ' ')}\n`);
}

export interface Terminal {
  /** `undefined` when the person skips the question or ends the input. */
  ask(form: Form): Promise<Omit<Reply, 'route'> | undefined>;
  /** One line, or `undefined` when the person ends the input. */
  read(prompt: string): Promise<string | undefined>;
  close(): void;
}

export function openTerminal(): Terminal {
  const readline = createInterface({ input: process.stdin, output: process.stdout });
  readline.on('SIGINT', () => readline.close());
  const lines = readline[Symbol.asyncIterator]();
  const read = async (prompt: string): Promise<string | undefined> => {
    readline.setPrompt(prompt);
    readline.prompt();
    const { done, value } = await lines.next();
    return done ? undefined : value;
  };

  const choose = async (choices: Form['choices']): Promise<string | undefined> => {
    print(choices.map(({ id, label }, index) => `  ${index + 1}) ${id}${label === id ? '' : `: ${label}`}`).join('\n'));
    for (;;) {
      const typed = (await read('Number or name (Enter leaves it open): '))?.trim();
      if (!typed) return undefined;
      const chosen = choices.find(({ id }) => id.toLowerCase() === typed.toLowerCase()) ?? choices[Number(typed) - 1];
      if (chosen) return chosen.id;
      print(`Type a number from 1 to ${choices.length}.`);
    }
  };

  return {
    async ask({ message, choices, items }) {
      print(`\n${message}\n`);
      if (choices.length === 0) {
        const value = await read('Your answer (Enter leaves it open): ');
        return value?.trim() ? { value } : undefined;
      }
      const value = await choose(choices);
      if (value === undefined) return undefined;
      const picks: Terms = {};
      for (const item of value === REQUEST_CHANGES ? [] : items) {
        print(`\n${item.label}`);
        const pick = await choose(item.choices);
        if (pick === undefined) return undefined;
        picks[item.id] = pick;
      }
      const comment = await read('Comment for the agent (optional): ');
      return comment === undefined ? undefined : { value, items: picks, comment: comment.trim() ? comment : undefined };
    },
    read,
    close: () => readline.close(),
  };
}
