import { Refusal } from '../base/refusal.ts';
import { inDigits, inMiB, MAX_RUN_BYTES, MAX_RUN_MARKS } from '../workspace/limits.ts';

/** What one run may read. Without it, many files that are each within the limits could use up the memory of all runs. */
export class Allowance {
  private readonly sized = new Set<string>();
  private readonly marked = new Set<string>();
  private bytes = 0;
  private marks = 0;

  constructor(private readonly run: string) {}

  spendBytes(path: string, bytes: number): void {
    if (this.sized.has(path)) return;
    this.sized.add(path);
    this.bytes += bytes;
    if (this.bytes > MAX_RUN_BYTES) throw this.refusal(path, inMiB(MAX_RUN_BYTES));
  }

  spendMarks(path: string, marks: number): void {
    if (this.marked.has(path)) return;
    this.marked.add(path);
    this.marks += marks;
    if (this.marks > MAX_RUN_MARKS)
      throw this.refusal(path, `${inDigits(MAX_RUN_MARKS)} line ends and signs of markup`);
  }

  /** A mark takes a byte at least. */
  get mayRunOutOfMarks(): boolean {
    return this.bytes > MAX_RUN_MARKS;
  }

  private refusal(file: string, limit: string): Refusal {
    const reason = `With ${file}, the documents of "${this.run}" hold more than ${limit}.`;
    return new Refusal(reason, 'Move what the run does not need elsewhere.', { file, line: 1 });
  }
}
