import fastCheck from 'fast-check';

/** What could be taken for structure, or for a field of some record. */
export const piece = fastCheck.oneof(
  fastCheck.constantFrom(...'*_`|\\[]()<>&#!~:;,-+="1. \n\t'),
  fastCheck.constantFrom(
    ...[
      '\r\n',
      '\n\n',
      '```',
      '~~~',
      '---',
      '\n# ',
      '\n## Fact #99\n',
      '\n### FT-N-99: x\n',
      '\n- ',
      '| a | b |',
      '\n|---|---|\n',
    ],
    ...[
      '<!--',
      '-->',
      '<!-- end of generated part -->',
      '<script>',
      '<br>',
      '</b>',
      '&amp;',
      '&#1078;',
      '[^1]',
      '[a](b)',
    ],
    ...[
      '**Status**: ',
      '\n- **Source**: ',
      '**Traces to**: AC-2',
      'Expected result: ',
      'Confidence: ',
      '\n<<<<<<< a\n',
      '\n>>>>>>> b\n',
    ],
    ...[
      'https://a.example/_b_',
      'www.a.example',
      'a@b.example',
      '• ',
      '— ',
      '– ',
      '○',
      '\u00A0',
      '\u2028',
      '\u202E',
      '\0',
    ],
    ...['é', 'места', '座席', 'مقاعد', '😀', '：'],
  ),
  fastCheck.string({ unit: 'grapheme', maxLength: 2 }),
);

const pieces = fastCheck.array(piece, { maxLength: 4 }).map((all) => all.join(''));

/** With one word in it, since no record takes a blank. */
export const anyText = fastCheck.tuple(pieces, pieces).map((halves) => halves.join('zq'));
