// As the WHATWG Encoding Standard spells them.

export const MULTI_BYTE = ['shift_jis', 'euc-jp', 'gbk', 'gb18030', 'big5', 'euc-kr'] as const;

export const CODE_PAGES = [
  ...([1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258, 874] as const).map((page) => `windows-${page}` as const),
  ...([2, 5, 7, 15] as const).map((part) => `iso-8859-${part}` as const),
  ...(['koi8-r', 'koi8-u', 'ibm866', 'macintosh'] as const),
  ...MULTI_BYTE,
];

export type CodePage = (typeof CODE_PAGES)[number];
