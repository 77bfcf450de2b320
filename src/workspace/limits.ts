// Every limit on what a project or a call may hold. Each is far above real use; docs/reliability.md has the measurements.

/** No file is read whole, or written, above this size. */
export const MAX_FILE_BYTES = 8 * 2 ** 20;
/** Line ends and signs of markup in one document. Parsing takes memory by these, not by bytes. */
export const MAX_MARKS = 300_000;
/** Headings, table rows and list items in one document. */
export const MAX_RECORDS = 50_000;
export const MAX_FRONT_MATTER_CHARACTERS = 20_000;
/** remark's time grows faster than its input on dense text. */
export const MAX_REMARK_CHARACTERS = 400_000;

/** Each is looked for in the whole breakdown. One with words left out counts once for each piece. */
export const MAX_CARD_QUOTATIONS = 500;

/** Of Markdown, YAML, JSON, folders and a call's arguments. */
export const MAX_DEPTH = 100;
/** In one folder, or below one that is searched. */
export const MAX_FILES = 100_000;

/** All the documents that one run rests on. */
export const MAX_RUN_BYTES = 64 * 2 ** 20;
export const MAX_RUN_MARKS = 600_000;
/** The data files of one run that are read whole. A larger file is only hashed, and does not count. */
export const MAX_DATA_BYTES = 2 * 2 ** 30;

/** A call's arguments, as JSON. */
export const MAX_ARGUMENT_BYTES = MAX_FILE_BYTES;
export const MAX_LIST_ITEMS = 10_000;
/** Up to this size a message is read, so that its refusal can be sent. A longer one ends the connection. */
export const MAX_MESSAGE_BYTES = 32 * 2 ** 20;

export const inMiB = (bytes: number): string => `${bytes / 2 ** 20} MiB`;
export const inDigits = (count: number): string => count.toLocaleString('en-US');
