export interface Section {
  /** As in `npm run bench -- <name>`. */
  name: string;
  title: string;
  /** Measures, and returns the report as blocks of Markdown. */
  run(bench: Bench): Promise<string[]>;
}

export interface Bench {
  /** How many timed runs each contender gets. */
  runs: number;
  /** An empty folder of this section's own, removed afterwards. */
  scratch: string;
  /** Whether other products are installed and measured too. */
  peers: boolean;
}
