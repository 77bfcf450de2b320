import { clip } from '../../../markdown/words.ts';
import { type Metadata, metadataLine, metadataValue } from '../documents/metadata.ts';
import type { Remark } from './card-rule.ts';

/** What a key must hold: any text, one of some values, or text of a form. `EMPTY_OK` only has to be there. */
export type Contract = Record<string, readonly string[] | { form: RegExp; described: string }>;

export const ANY_TEXT = { form: /\S/, described: 'text' };
export const EMPTY_OK = { form: /^/, described: 'a list, which may be empty' };
export const DATE = { form: /^\d{4}-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])$/, described: 'a date, as YYYY-MM-DD' };

/** `tool` fills in the keys that are missing. */
export function breaches(metadata: Metadata, contract: Contract, tool: string): Remark[] {
  const isMissing = (key: string): boolean =>
    contract[key] === EMPTY_OK ? !metadata.entries.has(key) : metadataValue(metadata, key) === '';
  const missing = Object.keys(contract).filter(isMissing);
  const wrong = Object.entries(contract).flatMap(([key, allowed]): Remark[] => {
    const value = metadataValue(metadata, key);
    if (isMissing(key) || ('form' in allowed ? allowed.form.test(value) : allowed.includes(value))) return [];
    const wanted = 'form' in allowed ? allowed.described : allowed.join(' or ');
    return [
      { line: metadataLine(metadata, key), message: `\`${key}\` is "${clip(value, 60)}".`, fix: `Write ${wanted}.` },
    ];
  });
  const lacks = { line: metadata.line, message: `The metadata lacks ${missing.join(', ')}.`, fix: `Call ${tool}.` };
  return missing.length > 0 ? [lacks, ...wrong] : wrong;
}
