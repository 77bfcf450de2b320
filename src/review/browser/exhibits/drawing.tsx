import type { ComponentChildren } from 'preact';
import { useState } from 'preact/hooks';
import type { Arrow, Drawing, Point, Shape } from '../../api.ts';
import { Switch } from '../labels.tsx';
import { Zoomable } from '../zoomable.tsx';
import { ExhibitFrame } from './frame.tsx';

const MARGIN = 44;
const CAPTION = { width: 110, height: 40 };

export function Diagram({ drawing: { title, file, pages } }: { drawing: Drawing }): ComponentChildren {
  const [chosen, choose] = useState('0');
  const page = pages[Number(chosen)] ?? pages[0];
  return (
    <ExhibitFrame title={title} summary={file}>
      {pages.length > 1 && (
        <Switch
          label="Page"
          look="segments"
          options={pages.map(({ name }, index) => [String(index), name])}
          {...{ chosen, choose }}
        />
      )}
      {page ? <Page {...page} /> : <p class="empty">No diagram can be read from this file. Open it in draw.io.</p>}
    </ExhibitFrame>
  );
}

function Page({ name, shapes, arrows }: Drawing['pages'][number]): ComponentChildren {
  const corners = [
    ...shapes.flatMap(({ x, y, width, height }) => [
      { x, y },
      { x: x + width, y: y + height },
    ]),
    ...arrows.flatMap(({ points }) => points),
  ];
  const span = (axis: keyof Point): [start: number, length: number] => {
    const values = corners.map((corner) => corner[axis]).sort((a, b) => a - b);
    const [least = 0, most = 0] = [values[0], values.at(-1)];
    return [least - MARGIN, most - least + 2 * MARGIN];
  };
  const [[left, width], [top, height]] = [span('x'), span('y')];
  return (
    <Zoomable width={width}>
      <svg
        class="drawing"
        viewBox={`${left} ${top} ${width} ${height}`}
        role="img"
        aria-label={`${name}: ${shapes.flatMap(({ label }) => label[0] ?? []).join(', ')}`}
      >
        {shapes.map(shapeView)}
        {arrows.map(arrowView)}
        {shapes.map(captionView)}
      </svg>
    </Zoomable>
  );
}

function shapeView({ x, y, width, height, form, fill, stroke, isDashed }: Shape): ComponentChildren {
  const paint = { fill, stroke, 'stroke-dasharray': isDashed ? '5 4' : undefined };
  const middle = x + width / 2;
  return (
    <g>
      {(form === 'box' || form === 'rounded') && (
        <rect {...{ x, y, width, height }} rx={form === 'box' ? 0 : 6} {...paint} />
      )}
      {form === 'ellipse' && <ellipse cx={middle} cy={y + height / 2} rx={width / 2} ry={height / 2} {...paint} />}
      {form === 'person' && (
        <>
          <circle cx={middle} cy={y + height * 0.22} r={height * 0.22} {...paint} />
          <path
            d={`M${x},${y + height}v${-height * 0.15}a${width / 2},${height * 0.35} 0 0 1 ${width},0v${height * 0.15}z`}
            {...paint}
          />
        </>
      )}
    </g>
  );
}

function captionView({ x, y, width, height, form, ink, isLabelAtTop, label }: Shape): ComponentChildren {
  const room =
    form === 'person' ? { x: x + (width - CAPTION.width) / 2, y: y + height, ...CAPTION } : { x, y, width, height };
  return (
    <foreignObject {...room}>
      <div class={`caption ${form} ${isLabelAtTop ? 'at-top' : ''}`} style={{ color: ink }}>
        {label.map((line) => (
          <p key={line}>{line}</p>
        ))}
      </div>
    </foreignObject>
  );
}

function arrowView({ points, stroke, isDashed, label }: Arrow): ComponentChildren {
  const tip = points.at(-1);
  const before = points.findLast(({ x, y }) => tip && Math.hypot(x - tip.x, y - tip.y) > 2);
  if (!tip || !before) return null;
  const angle = (Math.atan2(tip.y - before.y, tip.x - before.x) * 180) / Math.PI;
  return (
    <g>
      <polyline
        points={points.map(({ x, y }) => `${x},${y}`).join(' ')}
        fill="none"
        stroke={stroke}
        stroke-linejoin="round"
        stroke-dasharray={isDashed ? '4 4' : undefined}
      />
      <path d="M0,0l-9,-3.5v7z" fill={stroke} transform={`translate(${tip.x},${tip.y}) rotate(${angle})`} />
      {label && <text {...halfway(points)}>{label}</text>}
    </g>
  );
}

function halfway(points: Point[]): Point | undefined {
  const legs = points.slice(1).map((to, index) => {
    const from = points[index] ?? to;
    return { from, to, length: Math.hypot(to.x - from.x, to.y - from.y) };
  });
  let rest = legs.reduce((sum, { length }) => sum + length, 0) / 2;
  for (const { from, to, length } of legs) {
    if (rest <= length)
      return { x: from.x + ((to.x - from.x) * rest) / length, y: from.y + ((to.y - from.y) * rest) / length };
    rest -= length;
  }
  return undefined;
}
