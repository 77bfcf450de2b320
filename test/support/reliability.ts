/** `npm run reliability` sets GATEWRIGHT_RELIABILITY=full, and runs everything in test/reliability. */
export const FULL = process.env.GATEWRIGHT_RELIABILITY === 'full';

/** How much a test tries: a little in `npm test`, and in its full form what docs/reliability.md reports. */
export const effort = <T>(quick: T, full: T): T => (FULL ? full : quick);

/** Prints a measured figure, in the full form only. */
export function report(figure: string) {
  if (FULL) process.stdout.write(`${figure}\n`);
}
