/** A version of the format, always with three parts: "3.5.0". */
export type Version = string;

/** What a new card is frozen at, unless the config or the call names another. */
export const DEFAULT_VERSION: Version = '3.2.0';
/** What a card that declares no version is read as. */
export const FIRST_VERSION: Version = '3.0.0';

/** Takes "3.5", "v3.5" and "3.5.0" alike. */
export function readVersion(text: string): Version | undefined {
  const [, major, minor = 0, patch = 0] = /^v?(\d+)(?:\.(\d+))?(?:\.(\d+))?$/i.exec(text.trim()) ?? [];
  return major === undefined ? undefined : [major, minor, patch].map(Number).join('.');
}

/** Whether a rule that came with `since`, such as "3.4", applies to a card of this version. */
export function isFrom(version: Version, since: string): boolean {
  return rank(version) >= rank(since);
}

export function isKnownVersion(version: Version): boolean {
  return isFrom(version, '3.0') && !isFrom(version, '3.9');
}

/** The values that `beat_gap` may take, the default first. */
export function beatGaps(version: Version): [number, ...number[]] {
  if (isFrom(version, '3.5')) return [64, 48, 96, 120];
  return isFrom(version, '3.4') ? [48, 64, 120] : [48];
}

function rank(version: string): number {
  const [major = 0, minor = 0, patch = 0] = version.split('.').map(Number);
  return major * 1e6 + minor * 1e3 + patch;
}
