/** One line without control characters: safe in a table cell, a dialog or a terminal. */
export function oneLine(text: string): string {
  return text.replace(/[\s\p{Cc}\u202A-\u202E\u2066-\u2069]+/gu, ' ').trim();
}

export function clip(text: string, length: number): string {
  const characters = [...oneLine(text)];
  return characters.length > length
    ? `${characters
        .slice(0, length - 1)
        .join('')
        .trimEnd()}…`
    : characters.join('');
}

/** With a full stop, unless the words that it ends on bring their own. */
export function sentence(text: string): string {
  return /^$|[.!?…。]["”]?$/.test(text) ? text : `${text}.`;
}

export function words(text: string): string[] {
  // Most text is ASCII, for which the Unicode classes cost several times as much.
  if (Buffer.byteLength(text) === text.length) return text.toLowerCase().match(/[a-z0-9]+/g) ?? [];
  return (
    text
      .normalize('NFKC')
      .toLowerCase()
      .match(/[\p{L}\p{M}\p{N}]+/gu) ?? []
  );
}

/** For comparing names and headings, whatever their case, punctuation and spacing. */
export function fold(text: string): string {
  return words(text).join(' ');
}

/** For comparing statements, in which a sign or a decimal point matters. */
export function textKey(text: string): string {
  return oneLine(text).toLowerCase().replace(/\.$/, '');
}

export function sameText(a: string, b: string): boolean {
  return textKey(a) === textKey(b);
}

/** The share of their words that two texts have in common, from 0 to 1. */
export function similarity(a: ReadonlySet<string>, b: ReadonlySet<string>): number {
  let shared = 0;
  for (const word of a) if (b.has(word)) shared++;
  return shared === 0 ? 0 : shared / (a.size + b.size - shared);
}

/** Whether a cell or a field says nothing: empty, a dash, or a stand-in such as "N/A" or "TBD". */
export function isBlank(text: string | undefined): boolean {
  return /^(n a|na|tbd|tbc|todo|unknown|not stated)?$/.test(fold(text ?? ''));
}

/** Code is quoted, not said. */
export function withoutCode(text: string): string {
  return text.replace(/`[^`]*`/g, '');
}

/** A dash alone stands for an empty cell. */
export function withoutDash(cell: string): string {
  return cell.replace(/^[—–-]$/, '');
}

export function count(amount: number, one: string, many = `${one}s`): string {
  return `${amount} ${amount === 1 ? one : many}`;
}

export function capital(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

export function twoDigits(number: number): string {
  return String(number).padStart(2, '0');
}

/** "a, b, c and 4 more" */
export function listOf(items: readonly string[], most = 8): string {
  return items.length > most ? `${items.slice(0, most).join(', ')} and ${items.length - most} more` : items.join(', ');
}
