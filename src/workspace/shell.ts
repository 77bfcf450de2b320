/** A command that a person can paste into their shell, whatever its words hold. */
export function shellCommand(words: readonly string[], platform: NodeJS.Platform = process.platform): string {
  const quote = (word: string): string => {
    if (platform === 'win32') return /^[\w:\\/.-]+$/.test(word) ? word : `"${word.replaceAll('"', '""')}"`;
    return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", String.raw`'\''`)}'`;
  };
  return words.map(quote).join(' ');
}
