import type { BlockId } from '../../documents/blocks.ts';
import { bars, dots } from '../charts/bars.ts';
import { chart } from '../charts/chart.ts';
import { columns, histogram } from '../charts/columns.ts';
import { heatmap } from '../charts/heatmap.ts';
import { area, line, sparkline } from '../charts/lines.ts';
import { multiples } from '../charts/multiples.ts';
import { scatter } from '../charts/scatter.ts';
import { slope } from '../charts/slope.ts';
import { bullets, gauges } from '../charts/tracks.ts';
import { waffle } from '../charts/waffle.ts';
import type { Design } from './design.ts';
import { annotatedPoint, statCallout, statGrid } from './figures.ts';
import { drawing } from './flow.ts';
import { antiPattern, checklist, flashcards, principles, processFlow } from './lists.ts';
import { annotatedVisual, imageCaption } from './pictures.ts';
import { definition, divider, equation, faq, keyTakeaway, loft, plainText, quotation } from './prose.ts';
import { table } from './table.ts';

/** The section also carries the block's id as its class, by which the stylesheet sets the plain ones. */
export const DESIGNS: Record<BlockId, Design> = {
  'stat-callout': statCallout,
  'stat-grid': statGrid,
  sparkline: chart(sparkline),
  'gauge-progress': chart(gauges),
  'annotated-data-point': annotatedPoint,

  comparison: drawing('table', (part, setting) => table(part, setting, 'versus')),
  'bar-chart': chart(bars),
  'column-chart': chart(columns),
  'slope-chart': chart(slope),
  'scatter-quadrant': chart(scatter),
  'dot-plot': chart(dots),
  'bullet-chart': chart(bullets),

  timeline: drawing('table', (part, setting) => table(part, setting, 'rail')),
  'process-flow': processFlow,
  'line-chart': chart(line),
  'area-chart': chart(area),

  definition,
  'numbered-principle': principles,
  equation,
  code: plainText,

  histogram: chart(histogram),
  heatmap: chart(heatmap),
  waffle: chart(waffle),
  'small-multiples': chart(multiples),

  'standard-text': plainText,
  'pull-quote': quotation('pulled'),
  'quote-as-evidence': quotation('cited'),
  'flashcard-list': flashcards,
  'anti-pattern': antiPattern,
  checklist,
  'annotated-visual': annotatedVisual,
  'image-caption': imageCaption,
  table: drawing('table', table),
  faq,
  'key-takeaway': keyTakeaway,

  'section-divider': divider,
  'footnote-source': plainText,
  'loft-card': loft,
  'asterism-rest': plainText,
};
