import type { Launch } from '../../server/probe.ts';
import { withoutCredentials } from '../../services/git/repository.ts';

const SECRET_NAME = /TOKEN|SECRET|PASSW|KEY|AUTHORIZATION|CREDENTIAL|_PAT$/i;
const SHORTEST_SECRET = 6;
/** A variable without a value stays in the entry as its name, which the person needs to see. */
const UNFILLED = /^\$\{\w+\}$/;

export function isSecretName(name: string): boolean {
  return SECRET_NAME.test(name);
}

/** Doctor never quotes a value itself, but it does quote programs, and those may repeat what they were given. */
export class Secrets {
  private readonly values = new Set<string>();

  constructor(env: NodeJS.ProcessEnv) {
    this.add(Object.entries(env));
  }

  learn(launch: Launch): void {
    if ('url' in launch) {
      this.add(Object.entries(launch.headers).map(([name, value]) => [name, value.replace(/^\w+ /, '')]));
      return;
    }
    this.add(Object.entries(launch.env));
    // As `NAME=value`, `--name=value` or `--name value`.
    const words = launch.args.flatMap((word) => word.split(/=(.*)/s, 2));
    this.add(words.flatMap((word, index) => (/^[\w-]+$/.test(word) ? [[word, words[index + 1]]] : [])));
  }

  hide(text: string): string {
    const longestFirst = [...this.values].sort((a, b) => b.length - a.length);
    return withoutCredentials(longestFirst.reduce((rest, secret) => rest.replaceAll(secret, '***'), text));
  }

  private add(named: [name: string, value: string | undefined][]): void {
    for (const [name, value = ''] of named)
      if (isSecretName(name) && value.trim().length >= SHORTEST_SECRET && !UNFILLED.test(value))
        this.values.add(value.trim());
  }
}
