// Without `node:path`, since the review page uses these in the browser.

export function fileName(path: string): string {
  return path.slice(path.lastIndexOf('/') + 1);
}

/** A file's name, with its folder's where another of these files has that name too. */
export function shortName(path: string, among: readonly string[]): string {
  const name = fileName(path);
  const isShared = among.some((other) => other !== path && fileName(other) === name);
  return isShared ? path.split('/').slice(-2).join('/') : name;
}
