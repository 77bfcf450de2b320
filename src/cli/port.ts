import { Refusal } from '../base/refusal.ts';

const HIGHEST_PORT = 65535;

export function portNumber(given: string, flag: string): number {
  if (/^\d+$/.test(given) && Number(given) <= HIGHEST_PORT) return Number(given);
  throw new Refusal(`"${given}" is not a port.`, `Give ${flag} a number up to ${HIGHEST_PORT}, or 0 for any free one.`);
}
