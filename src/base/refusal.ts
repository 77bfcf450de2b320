export interface Location {
  file: string;
  line: number;
}

/** A failure that the caller can mend. It names the cause and the fix, and whatever was staged is dropped. */
export class Refusal extends Error {
  constructor(
    readonly reason: string,
    readonly fix: string,
    readonly at?: Location,
  ) {
    super(`${reason} ${fix}`);
  }
}

/** Nothing where reading is refused: for a file that something else reports, and that must not stop this work. */
export function readable<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof Refusal) return undefined;
    throw error;
  }
}

/** As `readable`, for work that takes time. */
export function unlessRefused<T>(work: Promise<T>): Promise<T | undefined> {
  return work.catch((error: unknown) => (error instanceof Refusal ? undefined : Promise.reject(error)));
}

export function errorCode(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error && typeof error.code === 'string' ? error.code : undefined;
}

export function errorMessage(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const DISK_FAULTS: Record<string, [cause: string, fix: string]> = {
  ENOSPC: ['the disk is full', 'Free some space'],
  EDQUOT: ['the disk quota is used up', 'Free some space'],
  EFBIG: ['it would pass this account’s limit on file size', 'Raise `ulimit -f`'],
  EIO: ['the disk reports an error', 'Check the disk'],
  EBUSY: ['another program holds it', 'Close it there'],
  EROFS: ['the file system is read-only', 'Work in a writable copy'],
  EACCES: ['permission is denied', 'Correct the permissions'],
  EPERM: ['permission is denied', 'Correct the permissions'],
  ENOTDIR: ['a part of its path is a file', 'Move that file away'],
  EEXIST: ['a part of its path is a file', 'Move that file away'],
  ENAMETOOLONG: ['the name is too long', 'Use a shorter name'],
};

/** Runs a file system call, and turns the faults that a person can mend into refusals. */
export function onDisk<T>(verb: 'read' | 'write', file: string, call: () => T): T {
  try {
    return call();
  } catch (error) {
    throw diskFault(verb, file, error);
  }
}

export function diskFault(verb: 'read' | 'write', file: string, error: unknown): unknown {
  const fault = DISK_FAULTS[errorCode(error) ?? ''];
  if (!fault) return error;
  return new Refusal(`Cannot ${verb} ${file}: ${fault[0]}.`, `${fault[1]}, then try again.`, { file, line: 1 });
}

export function keepChanging(): Refusal {
  return new Refusal('The files keep changing. Nothing was written.', 'Try again once the other program is done.');
}
