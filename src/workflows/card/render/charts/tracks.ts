import type { Content } from '../markup.ts';
import { CONTENT_WIDTH, clamp, most } from '../measure.ts';
import { type Data, type Drawing, GAP, type Series } from './chart.ts';
import { fill, label, rect, ruledHeads, stack, write } from './marks.ts';
import { centred, writeIn } from './room.ts';

/** A row's name, and its reading at the other edge. */
function caption({ label: name, focal }: Series, reading: string): Drawing {
  const value = label(reading, CONTENT_WIDTH / 2, focal, 13);
  const text = label(name, CONTENT_WIDTH - value.width - 16, focal, 13);
  const height = Math.max(text.height, value.height);
  return {
    height,
    marks: [
      write(text, { x: 0, y: height - text.height }),
      write(value, { x: CONTENT_WIDTH, y: height - value.height }, 'end'),
    ],
  };
}

function lengthOf(amount: number | undefined, limit: number): number {
  return amount === undefined || amount <= 0 ? 0 : clamp(amount / limit, 0.01, 1) * CONTENT_WIDTH;
}

function band(y: number, width: number, height: number, radius: number, look: string): Content {
  return width > 0 && rect({ x: 0, y, width, height }, radius, look);
}

export function gauges({ subject, measures, series }: Data): Drawing {
  const rows = series.map((one) => {
    const [value, limit = GAP] = one.values;
    const filled = lengthOf(value.amount, limit.amount ?? 100);
    const track = [
      band(0, CONTENT_WIDTH, 12, 6, 'track'),
      band(0, filled, 12, 6, fill(one.focal || series.length === 1)),
    ];
    return stack([caption(one, [value.text, limit.text].filter(Boolean).join(' / ')), { height: 12, marks: track }], 8);
  });
  return stack([ruledHeads(subject, measures.filter(Boolean).join(' / ')), stack(rows, 20)], 12);
}

/** Each row has a scale of its own, since their units often differ. */
export function bullets({ subject, measures, series }: Data): Drawing {
  const rows = series.map((one) => {
    const [value, target = GAP, maximum = GAP] = one.values;
    const reach = most([value.amount ?? 0, target.amount ?? 0]);
    const limit = maximum.amount === undefined ? reach * 1.15 : Math.max(reach, maximum.amount);
    const x = clamp(lengthOf(target.amount, limit), 1, CONTENT_WIDTH - 1);
    const goal = label(target.text && `${measures[1] ?? ''} ${target.text}`.trim(), CONTENT_WIDTH / 2);
    const corner = centred(goal, x, 24);
    const end = label(maximum.text, 80);
    const marks = [
      band(3, CONTENT_WIDTH, 16, 3, 'shade-1'),
      band(8, lengthOf(value.amount, limit), 6, 2, one.focal ? 'solid' : 'shade-4'),
      target.amount !== undefined && rect({ x: x - 1, y: 0, width: 2, height: 22 }, 1, 'solid'),
      writeIn(goal, { ...corner, ...goal }, 'quiet'),
      corner.x + goal.width + 8 < CONTENT_WIDTH - end.width && write(end, { x: CONTENT_WIDTH, y: 24 }, 'end', 'quiet'),
    ];
    return stack([caption(one, value.text), { height: 24 + Math.max(goal.height, end.height), marks }], 4);
  });
  return stack([ruledHeads(subject, measures[0]), stack(rows, 20)], 12);
}
