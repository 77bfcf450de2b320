import { block, cardText } from './cards.ts';

const LONG = 'The allotment society’s shared tank behind the old greenhouse';
const WORD = 'Regenwassernutzungsanlagenbetriebsverordnungsentwurf';

const table = (header, ...rows) =>
  [header, header.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n');
const range = (length, make) => Array.from({ length }, (_, index) => make(index));
const wave = (length, label) =>
  range(length, (index) => {
    const value = `${(Math.round(5000 + 4000 * Math.sin(index * 0.9) + index * 90)).toLocaleString('en')} L`;
    return [label(index), index === 7 ? `**${value}**` : index === 12 ? 'n/a' : value];
  });
const SIGNED = [
  ['North', '−1,200'],
  ['South', '**3,400.5**'],
  ['East', '0'],
  ['West', 'n/a'],
  ['Mid', '2'],
];
const WORDY = [
  [LONG, '**about 1.2M litres in a wet year**'],
  [WORD, '900k'],
  ['雨水タンクと庭の水やり', '40,000'],
];

/** A card with the data that breaks layouts: long, many, equal, negative, missing and lone values. */
export const AWKWARD = cardText([
  block('loft-card', `### ${LONG}\n\n> **${WORD}** 🌧️ 🌱 https://example.org/${WORD}`, 1),
  block('stat-callout', '**$1,234,567,890.12**\n\nA long number.'),
  block('stat-callout', `**3 in every 4 of the ${WORD}**\n\nA wordy one.`),
  block('stat-grid', `| 1,234,567,890 | ${LONG} |\n| 2 | ${WORD} |\n| −0.5% | c |`),
  block(
    'stat-grid',
    range(6, (index) => `| ${index * 19}% | of the ${index % 2 ? 'barrels in use' : 'rain'} |`).join('\n'),
  ),
  block('bar-chart', table(['Side', 'Change'], ...SIGNED, ['**Takeaway**', 'The south gained.'])),
  block('bar-chart', table([LONG, LONG], ...WORDY)),
  block('column-chart', table(['Side', 'Change'], ...SIGNED)),
  block(
    'column-chart',
    table(
      ['Month', 'mm'],
      ...range(12, (index) => ['JanFebMarAprMayJunJulAugSepOctNovDec'.substr(3 * index, 3), 40 + ((index * 37) % 70)]),
    ),
  ),
  block('column-chart', table(['Store', 'Litres'], ...wave(9, (index) => `Greenhouse ${index}`))),
  block('dot-plot', table(['a', 'b'], ...WORDY)),
  block('dot-plot', table(['label', 'value'], ['Same', '5'], ['Also', '5'])),
  block('line-chart', table(['Week', 'Level'], ...wave(40, (index) => `Week ${index + 1}`))),
  block('line-chart', table(['Year', 'Level'], ...wave(14, (index) => 1900 + index * index))),
  block('line-chart', table(['a', 'b'], ...WORDY)),
  block('line-chart', table(['a', 'b'], ['Only', '**7**'])),
  block('area-chart', table(['Side', 'Change'], ...SIGNED)),
  block('sparkline', table(['Day', 'Level'], ...wave(60, (index) => `2026-03-${index}`))),
  block('histogram', table(['Litres', 'Days'], ...wave(24, (index) => `${index * 100}–${index * 100 + 99}`))),
  block(
    'gauge-progress',
    table(
      ['a', 'b', 'c'],
      [LONG, '**250 litres, overflowing**', '200 litres'],
      ['Empty', '0', '0'],
      ['Percent', '1%', ''],
    ),
  ),
  block(
    'bullet-chart',
    table(['a', 'Result', 'Target'], [LONG, '**5**', '1,000,000'], ['No target', '9', '0'], ['Unknown', 'n/a', '4']),
  ),
  block(
    'slope-chart',
    table(
      ['Plot', 'Before the barrels came', 'After two summers'],
      ...range(8, (index) => [
        index === 3 ? `**${LONG}**` : `Plot ${index}`,
        `${50 + (index % 2)}%`,
        `${index === 7 ? 5 : 60 + index}%`,
      ]),
    ),
  ),
  block(
    'scatter-quadrant',
    table(
      ['a', LONG, 'Litres'],
      ...range(14, (index) => [
        index === 2 ? `**${LONG}**` : `Store ${index}`,
        index < 8 ? 10 + (index % 3) : index * 9,
        index < 8 ? 5 : index * index,
      ]),
      ['Unpriced', 'n/a', '4'],
    ),
  ),
  block(
    'heatmap',
    table(
      ['Day', ...range(24, (hour) => `${hour}:00`)],
      ...range(3, (day) => [
        day ? `Day ${day}` : LONG,
        ...range(24, (hour) => (hour === 3 && day === 1 ? '**4**' : hour === 5 ? '' : (hour * 7 + day * 31) % 120)),
      ]),
    ),
  ),
  block(
    'waffle',
    table(['Use', 'Litres'], [LONG, '**1,200 L**'], ...range(6, (index) => [`Bed ${index}`, 700 - index * 130])),
  ),
  block('waffle', table(['part', 'value'], ['Kept', '**12.5%**'])),
  block(
    'small-multiples',
    table(
      ['a', 'First of January', 'b', 'Last of December'],
      [LONG, '1', 'n/a', '**1,000,000 L**'],
      ['Flat', '5', '5', '5'],
      ['None', '', '', ''],
    ),
  ),
  block(
    'table',
    table(
      ['Store', 'Material', 'Capacity', 'Price', 'Verdict'],
      ['Barrel', 'Plastic', '200', '£45', 'Enough'],
      ['Tank', 'Steel', '1,000', '£260', '**Too much**'],
    ),
  ),
  block(
    'table',
    table(
      range(7, (index) => `Measurement ${index}`),
      range(7, (index) => (index === 2 ? WORD : 'Galvanised')),
      ['**Takeaway**', LONG],
    ),
  ),
  block(
    'comparison',
    table(['', 'Barrel by the shed', 'Underground tank', 'Mains'], ['Upkeep', LONG, '**Pump service**', 'None']),
  ),
  block(
    'timeline',
    table(
      ['When', 'What'],
      ['Some time in the late spring of 2024', LONG],
      ['2025', `**${WORD}**`],
      ['**Takeaway**', 'It took a year.'],
    ),
  ),
  block('process-flow', `9. **${WORD}:** text\n   - nested\n   - twice\n10. ${LONG}\n11. \`${WORD}\``),
  block('checklist', `- [ ] ${LONG}\n  - nested\n- no box, and [a link](https://example.org)`),
  block('equation', `\`\`\`\nV = ${range(9, (index) => `A${index} × r${index}`).join(' + ')}\n\`\`\``),
  block('code', `**A long line.**\n\n\`\`\`\n${LONG} ${LONG}\n\`\`\``),
  block('pull-quote', `> ${LONG}.\n>\n> ${WORD}\n\n– Somebody`),
  block('image-caption', `![${LONG}](https://example.org/barrel.png)\n\nA remote image.`),
  block('loft-card', '**A second box.** It has no quote.'),
  block('standard-text', 'מים מהגג נאספים בחבית אחת, **ליד המחסן**.'),
]).replace('# Rain Barrels', `# Regenwassernutzung in ${LONG}`);
