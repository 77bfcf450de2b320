/** No file is read whole above this size. */
export const MAX_FILE_BYTES = 8 * 2 ** 20;
