import { grouped } from '../../base/lists.ts';
/** An id such as `AC-1`, `AC-CART-02` or `AC-1.1`, split where its number starts. */
export interface Id {
  prefix: string;
  number: string;
}

const ID = /^([A-Z][A-Z0-9]*(?:-[A-Z][A-Z0-9]*)*?-?)(?<!\d)(\d+(?:\.\d+)*[A-Z]?)$/;

export function parseId(text: string): Id | undefined {
  const [, prefix, number] = ID.exec(text.toUpperCase().replace(/[‐‑]/g, '-')) ?? [];
  return prefix && number ? { prefix, number } : undefined;
}

/** Equal for every spelling of one id. Case and padding do not matter; the hyphen does, since `R01` is a risk. */
export function idKey(text: string): string {
  const id = parseId(text);
  if (!id) return text.toUpperCase();
  return (id.prefix === 'AC' ? 'AC-' : id.prefix) + id.number.replace(/(^|\.)0+(?=\d)/g, '$1');
}

const LEADING = /^[[(`]?([A-Z][A-Z0-9]*(?:[-‐‑][A-Z][A-Z0-9]*)*[-‐‑]\d+(?:\.\d+)*[a-z]?|AC\d+(?:\.\d+)*)\b[\])`]?/i;

/** The id that opens a heading or a cell, and the text after it. */
export function leadingId(text: string): { id: string; rest: string } | undefined {
  const [all = '', id] = LEADING.exec(text) ?? [];
  return id === undefined ? undefined : { id, rest: afterId(text.slice(all.length)) };
}

/** Without the punctuation that sets an id off. A sign that belongs to the first word, as in "-1 is refused", stays. */
export function afterId(rest: string): string {
  return rest.replace(/^(?:[\s.:)|—–-]*\s|[.:)—–-]*)/, '');
}

const TOKEN =
  /[A-Za-z][A-Za-z0-9]*(?:[-‐‑][A-Za-z][A-Za-z0-9]*)*(?:[-‐‑](?:\d+(?:\.\d+)*[a-z]?\b|\*)|(?<=\d)(?:\.\d+)+)?|\d+(?:\.\d+)*|\.{2,3}|\p{L}+|\S/gu;
const RANGE = /^(through|thru|to|\.{2,3}|[–—…])$/i;
const SEPARATOR = /^([,;/&+]|and)$/i;

export interface Mentions {
  /** Known ids, as they are defined, in the order of mention. */
  found: string[];
  /** What looks like an id of a known family and is not defined. */
  unknown: string[];
  /** The words and numbers that belong to no id. */
  rest: string[];
}

/**
 * Reads ids out of text, with the shorthand that people use: `FT-P-01 through FT-P-09`, `AC-1..4`, `AC-4, 9`,
 * `NFT-SEC-61, SEC-63` and `NFT-SEC-*`. A range skips ids that do not exist.
 */
export function idReader(defined: readonly string[]): (text: string) => Mentions {
  const known = new Map(defined.map((id) => [idKey(id), id]));
  const families = grouped(
    [...known].map(([key, id]) => {
      const { prefix, number } = parseId(key) ?? { prefix: key, number: '0' };
      return [prefix, { number: Number.parseFloat(number), id }];
    }),
  );

  return (text) => {
    const found = new Set<string>();
    const unknown = new Set<string>();
    const rest: string[] = [];
    const tokens = text.replaceAll('`', '').match(TOKEN) ?? [];
    let last: { id: Id; index: number } | undefined;

    tokens.forEach((token, index) => {
      if (token.endsWith('-*')) {
        for (const { id } of families.get(token.slice(0, -1).toUpperCase()) ?? []) found.add(id);
        return;
      }
      const between = last && index - last.index <= 3 ? tokens.slice(last.index + 1, index) : undefined;
      const joint = between && jointOf(between);
      const spelled =
        last && joint ? complete(token, last.id, tokens[index + 1], (prefix) => families.has(prefix)) : token;
      const id = parseId(idKey(spelled));
      if (!id || !families.has(id.prefix)) {
        if (/[\p{L}\p{N}]/u.test(token) && !RANGE.test(token) && !SEPARATOR.test(token)) rest.push(token);
        return;
      }

      if (last && joint === 'range' && last.id.prefix === id.prefix) {
        const [from, to] = [Number.parseFloat(last.id.number), Number.parseFloat(id.number)];
        for (const one of families.get(id.prefix) ?? []) if (one.number > from && one.number < to) found.add(one.id);
      }
      const definition = known.get(idKey(spelled));
      if (definition) found.add(definition);
      else unknown.add(spelled);
      last = { id, index };
    });
    return { found: [...found], unknown: [...unknown], rest };
  };
}

function jointOf([first, second]: string[]): 'range' | 'list' | undefined {
  if (first === undefined) return undefined;
  if (second === undefined && (RANGE.test(first) || first === '-')) return 'range';
  return SEPARATOR.test(first) && (second === undefined || second === '-' || SEPARATOR.test(second))
    ? 'list'
    : undefined;
}

/** Fills in the prefix that a shorthand left out. "AC-4, 200 requests" has none: a word follows its number. */
function complete(
  token: string,
  before: Id,
  following: string | undefined,
  isFamily: (prefix: string) => boolean,
): string {
  if (/^\d/.test(token)) {
    const endsThere =
      following === undefined || /^[.)|:(\]]$/.test(following) || SEPARATOR.test(following) || RANGE.test(following);
    return endsThere ? before.prefix + token : token;
  }
  const short = parseId(token);
  if (!short || isFamily(short.prefix)) return token;
  // Only the first segment is ever dropped, so `RESTRICT-NET-01, DB-02` goes on with `RESTRICT-DB-02`.
  const prefix = [before.prefix.replace(/-.*/, `-${short.prefix}`), before.prefix].find(
    (candidate) => isFamily(candidate) && candidate.endsWith(`-${short.prefix}`),
  );
  return prefix ? prefix + short.number : token;
}
