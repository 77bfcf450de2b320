import { type Stats, statSync } from 'node:fs';

/** A file's clock moves in ticks, so a second change within one would not show. Some file systems tick in seconds. */
const TICK_MS = 50;
const COARSE_TICK_MS = 2000;

/**
 * A quick test of whether these files and folders are still as they were at the time `since`, without reading them.
 * There is none if one of them changed too near that time to tell. What is absent is covered by the folder above it.
 */
export function unchangedSince(locations: Iterable<string>, since: number): (() => boolean) | undefined {
  const stamps = new Map<string, Stats>();
  for (const location of locations) {
    const stats = look(location);
    if (!stats) continue;
    const changed = Math.max(stats.ctimeMs, stats.mtimeMs);
    if (changed > since - (stats.mtimeMs % 10 === 0 ? COARSE_TICK_MS : TICK_MS)) return undefined;
    stamps.set(location, stats);
  }
  return () => [...stamps].every(([location, then]) => isSame(look(location), then));
}

function look(location: string): Stats | undefined {
  try {
    return statSync(location, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

function isSame(now: Stats | undefined, then: Stats): boolean {
  return (
    now?.ino === then.ino && now.size === then.size && now.mtimeMs === then.mtimeMs && now.ctimeMs === then.ctimeMs
  );
}
