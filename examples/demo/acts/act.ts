import type { Demo } from '../demo.ts';

/** One workflow's part of the demo. It finds the project as the acts before it left it. */
export interface Act {
  workflow: string;
  title: string;
  play(demo: Demo): Promise<void>;
  /** The files to open afterwards, and what each shows. */
  worthReading: Record<string, string>;
}
