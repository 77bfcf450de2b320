import { table } from '../src/markdown/write.ts';
import { median } from './measure.ts';

export function whole(value: number): string {
  return Math.round(value).toLocaleString('en');
}

export function tenths(value: number): string {
  return value.toFixed(1);
}

export function times(ratio: number): string {
  return `${ratio.toFixed(2)}×`;
}

/** "min / median" */
export function spread(values: readonly number[]): string {
  return `${whole(Math.min(...values))} / ${whole(median(values))}`;
}

export function verdict(value: number, most: number): string {
  return value <= most ? 'met' : 'MISSED';
}

export function targets(all: { name: string; ratio: number; most: number }[]): string {
  const rows = all.map(({ name, ratio, most }) => [name, times(ratio), `${most}×`, verdict(ratio, most)]);
  return table(['Target', 'Measured', 'At most', 'Verdict'], rows);
}
