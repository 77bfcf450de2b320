const STYLES = { bold: 1, red: 31, cyan: 36 };
const WIDEST = 110;

/** Where the demo is shown. Narration starts at the margin; all that is indented comes from the agent or the server. */
export class Screen {
  private readonly width: number;
  private readonly coloured: boolean;

  constructor(private readonly out: { write(text: string): unknown; isTTY?: boolean; columns?: number }) {
    this.width = Math.min(out.columns || WIDEST, WIDEST);
    this.coloured = out.isTTY === true && !process.env.NO_COLOR;
  }

  heading(title: string): void {
    this.print(`\n${title}\n${'═'.repeat(Math.min(title.length, this.width))}`, 'bold');
  }

  say(text: string): void {
    this.print(`\n${this.wrapped(text, '')}`, 'bold');
  }

  note(text: string): void {
    this.print(`\n${this.wrapped(text, '')}`);
  }

  call(tool: string): void {
    this.print(`  → ${tool}`, 'cyan');
  }

  result(text: string, isFault: boolean): void {
    this.print(this.wrapped(text, '    '), isFault ? 'red' : undefined);
  }

  dialog(message: string): string {
    return `    ┌─\n${this.wrapped(message, '    │ ')}\n    └─`;
  }

  print(text: string, style?: keyof typeof STYLES): void {
    this.out.write(style && this.coloured ? `\x1b[${STYLES[style]}m${text}\x1b[0m\n` : `${text}\n`);
  }

  /** Breaks lines between words only, so that a path can still be copied. */
  wrapped(text: string, margin: string): string {
    const piece = new RegExp(String.raw`\S.{0,${Math.max(this.width - margin.length - 3, 20)}}(?=\s|$)|\S+`, 'g');
    return text
      .split('\n')
      .flatMap((line) => {
        const indent = /^ */.exec(line)?.[0] ?? '';
        const pieces = line.match(piece) ?? [''];
        return pieces.map((part, index) => `${margin}${indent}${index > 0 && margin ? '  ' : ''}${part}`.trimEnd());
      })
      .join('\n');
  }
}
