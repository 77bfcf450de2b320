import { CONTENT_WIDTH, most, sum } from '../measure.ts';
import { amountsOf, type Data, type Drawing, GAP, scale } from './chart.ts';
import { dot, label, rule, ruledHeads, stack, write, writeBeside } from './marks.ts';

const PLOT = 180;
const LEADER = 16;

interface Wish {
  y: number;
  height: number;
}

/** Moves labels apart, in their order, as little as it takes: those that would touch share their mean position. */
function spread(wishes: Wish[], room: number): Map<Wish, number> {
  const groups: { members: Wish[]; top: number; height: number }[] = [];
  for (const wish of wishes.toSorted((a, b) => a.y - b.y)) {
    let members = [wish];
    for (;;) {
      const height = sum(members.map((member) => member.height));
      const top = Math.max(0, Math.min(room - height, sum(members.map(({ y }) => y)) / members.length - height / 2));
      const above = groups.at(-1);
      if (!above || above.top + above.height <= top) {
        groups.push({ members, top, height });
        break;
      }
      members = [...above.members, ...members];
      groups.pop();
    }
  }
  return new Map(
    groups.flatMap(({ members, top }) =>
      members.map((member, index) => [
        member,
        top + sum(members.slice(0, index).map(({ height }) => height)) + member.height / 2,
      ]),
    ),
  );
}

export function slope({ subject, measures, series }: Data): Drawing {
  const labelled = series.map(({ label: name, values: [before, after = GAP], focal }) => ({
    focal,
    before: { amount: before.amount, text: label(before.text, 64, focal) },
    after: { amount: after.amount, text: label(after.text, 64, focal) },
    name: label(name, 108, focal),
  }));
  const left = Math.max(24, most(labelled.map(({ before }) => before.text.width))) + LEADER;
  const names = CONTENT_WIDTH - Math.max(40, most(labelled.map(({ name }) => name.width)));
  const right = names - 8 - most(labelled.map(({ after }) => after.text.width)) - LEADER;
  const tall = (row: (typeof labelled)[number]): number => Math.max(row.name.height, row.after.text.height) + 4;
  const height = Math.max(PLOT, sum(labelled.map((row) => Math.max(tall(row), row.before.text.height + 4))));
  const y = scale(amountsOf(series), height - 12, 12);

  const rows = labelled.map((row) => ({
    ...row,
    start: { y: y(row.before.amount ?? row.after.amount ?? 0), height: row.before.text.height + 4 },
    end: { y: y(row.after.amount ?? row.before.amount ?? 0), height: tall(row) },
  }));
  const [starts, ends] = [rows.map(({ start }) => start), rows.map(({ end }) => end)];
  const placed = new Map([...spread(starts, height), ...spread(ends, height)]);
  const marks = rows
    .toSorted((a, b) => Number(a.focal) - Number(b.focal))
    .map(({ focal, before, after, name, start, end }) => {
      const from = before.amount !== undefined && { x: left, y: start.y };
      const to = after.amount !== undefined && { x: right, y: end.y };
      const [startY, endY] = [placed.get(start) ?? 0, placed.get(end) ?? 0];
      return [
        from && Math.abs(startY - from.y) > 3 && rule(from, { x: left - LEADER + 3, y: startY }, 'axis'),
        to && Math.abs(endY - to.y) > 3 && rule(to, { x: right + LEADER - 3, y: endY }, 'axis'),
        from && to && rule(from, to, focal ? 'stroke focal' : 'stroke faint'),
        [from, to].map((point) => point && dot(point, focal, 3.5)),
        writeBeside(before.text, { x: left - LEADER, y: startY }, 'end'),
        writeBeside(after.text, { x: right + LEADER, y: endY }),
        writeBeside(name, { x: names, y: endY }),
      ];
    });

  const states = [left, right].map((x, index) => ({
    x,
    text: label(measures[index] ?? '', Math.min(2 * x, right - left - 8)),
  }));
  const top = {
    height: most(states.map(({ text }) => text.height)),
    marks: states.map(({ x, text }) => write(text, { x, y: 0 }, 'middle', 'quiet')),
  };
  const axes = [left, right].map((x) => rule({ x, y: 0 }, { x, y: height }));
  return stack([ruledHeads(subject), stack([top, { height, marks: [axes, marks] }], 6)], 12);
}
