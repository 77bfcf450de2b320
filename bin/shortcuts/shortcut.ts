/**
 * Commands whose time would go mostly into loading. Each is also built as a small program of its own,
 * from the file of its name in this folder.
 */
export const SHORTCUTS = ['check', 'render'];

/** Takes the arguments after the command's name. Unless they have its usual form, it does nothing. */
export type Shortcut = (args: string[]) => Promise<{ output: string; exitCode: number } | undefined>;
