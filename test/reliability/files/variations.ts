import { encode } from '../../../src/markdown/encoding.ts';

export interface Variation {
  name: string;
  /** The files that it can happen to. */
  of: RegExp;
  text?(text: string): string;
  bytes?(text: string): Buffer;
  rename?(name: string): string;
  /** The config's `encoding`. */
  encoding?: string;
  /** Set where only the way of saving differs, so that approvals and judgments have to hold too. */
  isSameText?: boolean;
  /** What the comparison is blind to, since the variation changes it on purpose. */
  blind?(json: string): string;
}

const ANY = /./;
const MARKDOWN = /\.md$/;
const CSV = /\.csv$/;
// A card's words are what is published, so a line that is added to one changes it rightly.
const RECORDS = /^(?!30-CARDS).*\.md$/;

const saved = (name, bytes, of = ANY): Variation => ({ name, of, bytes, isSameText: true });
const utf16 = (text) => Buffer.from(text, 'utf16le');
const lowerCase = (json) => json.toLowerCase();

/** Changes the text outside generated parts, code blocks and comments. */
const inText = (pattern, replacement) => (text) =>
  text
    .split(/(^<!-- generated[\s\S]*?^<!-- end .*|^```[\s\S]*?^```$|<!--[\s\S]*?-->)/m)
    .map((part, index) => (index % 2 === 0 ? part.replace(pattern, replacement) : part))
    .join('');

const typed = (name, pattern, replacement, more = {}): Variation => ({
  name,
  of: MARKDOWN,
  text: inText(pattern, replacement),
  ...more,
});

/** Puts a common word into another script. */
function inScript(name, word, encoding?): Variation {
  return typed(name, /(?<=\b(two|the|of|\d) )seats(?=[ .,])/g, word, {
    encoding,
    bytes: encoding && ((text) => encode(text, { name: encoding, bom: false })),
    blind: (json) => json.replaceAll(word, 'seats'),
  });
}

const BULLET = /^( *)- /gm;
const HEADING = /^#+ .*/gm;
const LABEL = /\*\*[^*\n]+(\*\*:|:\*\*)/g;
const TABLE_HEAD = /^(\|.*\|)\n((?:\|-+)+\|)$/gm;
const emptyRow = (delimiters) => delimiters.replace(/-+/g, ' ');
const upper = (text) => text.toUpperCase();

const MONTHS = 'January February March April May June July August September October November December'.split(' ');
const dated = (name, spell): Variation =>
  typed(`dates as ${name}`, /(?<=Date\*\*: )(\d{4})-(\d\d)-(\d\d)/g, (_, ...parts) => spell(...parts), {
    of: /source_registry/,
    blind: (json) => json.replace(/("published":(\{"text":)?)"[^"]*"/g, '$1""'),
  });

const csv = (name, text): Variation => ({ name, of: CSV, text });

export const VARIATIONS: Variation[] = [
  saved('UTF-8 with a mark', (text) => Buffer.from(`\uFEFF${text}`)),
  saved('UTF-16 LE with a mark', (text) => utf16(`\uFEFF${text.replaceAll('\n', '\r\n')}`)),
  saved('UTF-16 BE with a mark', (text) => utf16(`\uFEFF${text}`).swap16()),
  saved('UTF-16 LE', utf16),
  saved('UTF-16 BE', (text) => utf16(text).swap16()),
  saved('CRLF', (text) => Buffer.from(text.replaceAll('\n', '\r\n'))),
  saved('CR', (text) => Buffer.from(text.replaceAll('\n', '\r'))),
  saved('mixed line ends', (text) => Buffer.from(text.replace(/(.*)\n(.*\n)/g, '$1\r\n$2'))),
  saved('no final newline', (text) => Buffer.from(text.trimEnd())),
  saved('empty lines at the end', (text) => Buffer.from(`${text}\n\n`)),

  inScript('Windows-1252', 'sièges', 'windows-1252'),
  inScript('Windows-1251', 'места', 'windows-1251'),
  inScript('Shift-JIS', '座席ポート', 'shift_jis'),
  inScript('GBK', '座位', 'gbk'),
  inScript('Greek', 'θέσεις'),
  inScript('Arabic', 'مقاعد'),

  typed('non-breaking spaces', / /g, '\u00A0'),
  typed('spaces at line ends', /(?<=\S)$/gm, ' '),
  typed('headings in capitals', HEADING, upper, { of: RECORDS, blind: lowerCase }),
  typed('headings in small letters', HEADING, lowerCase, { blind: lowerCase }),
  typed('labels in capitals', LABEL, upper, { blind: lowerCase }),
  typed('labels in small letters', LABEL, lowerCase, { blind: lowerCase }),
  typed('table headers in capitals', TABLE_HEAD, upper, { blind: lowerCase }),
  typed('metadata keys in capitals', /^[a-z_]+: /gm, upper, { of: /^(30-CARDS|60-RESEARCH)/ }),
  ...[...'*+•◦▪○■➢\uF0B7'].map((bullet) => typed(`bullets as ${bullet}`, BULLET, `$1${bullet} `)),
  // On a card, a line that opens with a dash is an attribution.
  typed('bullets as –', BULLET, '$1– ', { of: RECORDS }),
  typed('bullets as —', BULLET, '$1— ', { of: /00_problem|(registry|cards)\.md$/ }),
  typed('bullets with a tab', BULLET, '$1•\t'),
  typed('bullets with no space', BULLET, '$1•'),
  typed('a title above a table', TABLE_HEAD, '**Overview**\n$&', {
    of: RECORDS,
    blind: (json) => json.replace(/\{"text":"Overview"[^}]*\},?/g, ''),
  }),
  typed(
    'a title in a table’s first row',
    /^(\|.*\|)\n((?:\|-+){3,}\|)$/gm,
    (_, head, delimiters) => `| Overview${emptyRow(delimiters).slice(1)}\n${delimiters}\n${head}`,
    { of: RECORDS },
  ),
  typed('empty rows', TABLE_HEAD, (all, _, delimiters) => `${all}\n${emptyRow(delimiters)}`),
  typed('empty lines between rows', /(?<=[^-]\|\n)(?=\| )/g, '\n'),

  dated('21 December 2026', (year, month, day) => `${Number(day)} ${MONTHS[month - 1]} ${year}`),
  dated('Dec 21, 2026', (year, month, day) => `${MONTHS[month - 1].slice(0, 3)} ${Number(day)}, ${year}`),
  dated('21-Dec-2026', (year, month, day) => `${day}-${MONTHS[month - 1].slice(0, 3)}-${year}`),
  dated('2026/12/21', (year, month, day) => `${year}/${month}/${day}`),
  dated('20261221', (year, month, day) => year + month + day),
  dated('21/12/2026', (year, month, day) => `${day}/${month}/${year}`),
  dated('12/21/2026', (year, month, day) => `${month}/${day}/${year}`),
  dated('21.12.2026', (year, month, day) => `${day}.${month}.${year}`),
  dated('2026年12月21日', (year, month, day) => `${year}年${Number(month)}月${Number(day)}日`),

  csv('semicolon CSV', (text) => text.replaceAll(',', ';')),
  csv('tab CSV', (text) => text.replaceAll(',', '\t')),
  csv('CSV that names its separator', (text) => `sep=;\n${text.replaceAll(',', ';')}`),
  csv('CSV with every cell quoted', (text) => text.replace(/[^,\n]+/g, '"$&"')),
  csv('CSV with a title', (text) => `Export of Monday\n\n${text.replaceAll(',', ';')}`),
  csv('CSV with a padded title', (text) => `Export${text.split('\n')[0].replace(/[^,]/g, '')}\n${text}`),
  csv('CSV with empty rows', (text) => text.replace(/.*\n/g, (row) => `${row}\n${row.replace(/[^,\n]/g, '')}`)),

  { name: 'file names in capitals', of: MARKDOWN, rename: upper, blind: lowerCase },
  {
    name: 'file names with other first letters',
    of: MARKDOWN,
    rename: (name) => name.replace(/[a-z]+/i, (word) => (/^[a-z]/.test(word) ? upper(word) : word.toLowerCase())),
    blind: lowerCase,
  },
];

/** The files that a variation changes, with their new bytes. */
export function varied(project, files: string[], { of, text, bytes, rename, encoding }: Variation) {
  const changed = files
    .filter((file) => of.test(file))
    .flatMap((file) => {
      const words = text?.(project.read(file)) ?? project.read(file);
      const content = bytes?.(words) ?? Buffer.from(words);
      if (!rename) return content.equals(project.bytes(file)) ? [] : [[file, content]];
      return [
        [file, undefined],
        [file.replace(/[^/]+$/, rename), content],
      ];
    });
  if (encoding && changed.length > 0) {
    const config = '.gatewright/config.json';
    changed.push([config, JSON.stringify({ ...JSON.parse(project.read(config)), encoding })]);
  }
  return Object.fromEntries(changed);
}
