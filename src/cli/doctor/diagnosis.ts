import { Refusal } from '../../base/refusal.ts';
import type { Severity } from '../../engine/findings.ts';

/** One thing that was looked at. Whatever is wrong comes with its fix. */
export type Diagnosis = { state: 'ok' | 'info'; message: string } | { state: Fault; message: string; fix: string };

type Fault = Exclude<Severity, 'info'>;

export const ok = (message: string): Diagnosis => ({ state: 'ok', message });
export const info = (message: string): Diagnosis => ({ state: 'info', message });
export const warning = (message: string, fix: string): Diagnosis => ({ state: 'warning', message, fix });
export const error = (message: string, fix: string): Diagnosis => ({ state: 'error', message, fix });

/** A failure that the person can mend is a diagnosis, and does not keep the other things from being looked at. */
export async function examine(
  look: () => Diagnosis[] | Promise<Diagnosis[]>,
  state: Fault = 'error',
): Promise<Diagnosis[]> {
  try {
    return await look();
  } catch (failure) {
    if (failure instanceof Refusal) return [{ state, message: failure.reason, fix: failure.fix }];
    throw failure;
  }
}
