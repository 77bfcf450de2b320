import { Refusal } from '../base/refusal.ts';
import { inDigits, inMiB, MAX_ARGUMENT_BYTES, MAX_DEPTH, MAX_LIST_ITEMS } from '../workspace/limits.ts';

export function limitArguments(tool: string, args: Record<string, unknown>): void {
  const refuse = (cause: string, fix: string): never => {
    throw new Refusal(`The arguments of ${tool} ${cause}. Nothing was written.`, fix);
  };
  const inspect = (value: unknown, depth: number): void => {
    if (typeof value !== 'object' || value === null) return;
    if (depth > MAX_DEPTH) refuse(`nest more than ${MAX_DEPTH} deep`, 'Send them as the tool’s schema shows.');
    const items = Object.values(value);
    if (items.length > MAX_LIST_ITEMS)
      refuse(`hold a list of more than ${inDigits(MAX_LIST_ITEMS)} items`, 'Send them in several calls.');
    for (const item of items) inspect(item, depth + 1);
  };
  inspect(args, 1);
  if (Buffer.byteLength(JSON.stringify(args)) > MAX_ARGUMENT_BYTES)
    refuse(`are larger than ${inMiB(MAX_ARGUMENT_BYTES)}`, 'Send less in one call.');
}
