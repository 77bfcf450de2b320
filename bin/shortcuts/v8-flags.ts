// Flags differ between versions of V8, and it complains of one that it does not know.
const IS_KNOWN_V8 = process.versions.v8.startsWith('11.');

const SHORT_LIFE = [
  // Optimised code, and polished patterns, would be ready when the command ends.
  '--interrupt-budget=2000000',
  '--regexp-tier-up-ticks=100',
  '--no-regexp-peephole-optimization',
  // Fresh memory costs more than collecting the old more often.
  '--semi-space-growth-factor=1',
];

/** V8 works as if for a long life. A command ends before that pays, unless its input is very large. */
export function tuneForShortLife(): void {
  if (!IS_KNOWN_V8) return;
  // Compiled code is taken only under the flags that it was saved with. That goes for Node's own too, so these load first.
  require('node:crypto');
  require('node:os');
  require('node:util').parseArgs({ args: [] });
  require('node:v8').setFlagsFromString(SHORT_LIFE.join(' '));
}

/** Each collection takes longer as the heap fills, so a large input needs fewer of them after all. */
export function tuneForLargeInput(): void {
  if (IS_KNOWN_V8) require('node:v8').setFlagsFromString('--semi-space-growth-factor=2');
}
