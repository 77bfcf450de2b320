import { median } from './measure.ts';

export function whole(value: number): string {
  return Math.round(value).toLocaleString('en');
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
