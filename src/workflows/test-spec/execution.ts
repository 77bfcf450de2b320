import type { Decision } from '../../engine/workflow.ts';
import { listOf } from '../../markdown/words.ts';
import type { Mode } from './documents/environment.ts';
import type { Spec } from './spec.ts';
import type { Factor } from './state.ts';

const FACTOR_NAMES: Record<Factor['kind'], string> = {
  hardware: 'Hardware binding',
  host: 'Host dependency',
  data: 'Data volume',
  network: 'Network',
  performance: 'Performance',
};

export function factorText({ kind, sign, file, line }: Factor): string {
  return `${FACTOR_NAMES[kind]}: ${sign} (${file}:${line})`;
}

export function signList(factors: readonly Factor[]): string {
  return listOf([...new Set(factors.map(({ sign }) => sign))], 3);
}

export interface Execution {
  /** Absent while a factor waits for the person's choice. */
  mode: Mode | undefined;
  decision: Decision | undefined;
  factors: Factor[];
}

/** What the person chose. Without a choice it is Docker, unless something speaks against it. */
export function executionOf({ validation: { factors = [] }, decisions }: Spec): Execution {
  const decision = decisions.findLast((one) => one.gate === 'environment' && /^(local|docker)$/.test(one.decision));
  if (!decision && factors.length === 0) return { mode: 'docker', decision, factors };
  return { mode: decision && (decision.decision === 'local' ? 'local' : 'docker'), decision, factors };
}
