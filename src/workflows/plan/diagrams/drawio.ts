import { withEntities } from '../../../markdown/entities.ts';
import { type Arranged, FIGURE, headHeight, memberHeight, PADDING } from './arrange.ts';
import type { Box } from './pages.ts';
import type { Rectangle } from './route.ts';

const TEXT = 'html=1;whiteSpace=wrap;fontColor=#1F2933;spacing=6;';
const ROUNDED = `${TEXT}rounded=1;absoluteArcSize=1;arcSize=12;`;
const STYLES: Record<Box['kind'] | 'group', string> = {
  component: `${ROUNDED}fillColor=#DCEBFA;strokeColor=#3D78B5;`,
  helper: `${ROUNDED}fillColor=#E2F2DC;strokeColor=#5A9448;`,
  external: `${TEXT}fillColor=#FDF0D5;strokeColor=#B98A22;dashed=1;`,
  elsewhere: `${ROUNDED}fillColor=#FFFFFF;strokeColor=#9AA5B1;dashed=1;`,
  area: `${ROUNDED}fillColor=#EEF1F5;strokeColor=#616E7C;`,
  epic: `${ROUNDED}container=1;collapsible=0;verticalAlign=top;fillColor=#EFE8FA;strokeColor=#7B5BB5;`,
  user: 'shape=umlActor;html=1;verticalLabelPosition=bottom;verticalAlign=top;whiteSpace=wrap;labelWidth=110;labelBackgroundColor=#FFFFFF;fontColor=#1F2933;fillColor=#FDF0D5;strokeColor=#B98A22;',
  group: `${ROUNDED}container=1;collapsible=0;verticalAlign=top;align=left;spacingLeft=4;spacingTop=-4;fillColor=#F7F8FA;strokeColor=#C3CAD3;`,
};
const ARROW =
  'edgeStyle=orthogonalEdgeStyle;jumpStyle=gap;html=1;rounded=1;arcSize=12;endArrow=blockThin;endFill=1;strokeColor=#52606D;fontSize=10;fontColor=#323F4B;labelBackgroundColor=#FFFFFF;';
const TO_HELPER = 'dashed=1;strokeColor=#7FA873;';

/** Without the characters that XML forbids. */
function escaped(text: string): string {
  return withEntities(text.replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF]/gu, ''));
}

function labelHtml({ label, note }: Pick<Box, 'label' | 'note'>): string {
  const below = note ? `<br><span style="font-size:10px">${escaped(note)}</span>` : '';
  return `<div style="overflow-wrap:anywhere"><b>${escaped(label)}</b>${below}</div>`;
}

function vertex(id: string, parent: string, html: string, style: string, { x, y, width, height }: Rectangle): string {
  const geometry = `<mxGeometry x="${x}" y="${y}" width="${width}" height="${height}" as="geometry"/>`;
  return `<mxCell id="${id}" value="${escaped(html)}" style="${style}" vertex="1" parent="${parent}">${geometry}</mxCell>`;
}

function boxCells(box: Arranged['boxes'][number], { groups }: Arranged): string[] {
  const origin = groups.find(({ id }) => id === box.parent) ?? { x: 0, y: 0 };
  const size = box.kind === 'user' ? FIGURE : box;
  const place = {
    x: box.x - origin.x + (box.width - size.width) / 2,
    y: box.y - origin.y + (box.height - size.height) / 2,
    width: size.width,
    height: size.height,
  };
  let bottom = headHeight(box);
  const members = (box.members ?? []).map((label, index) => {
    const inside = { x: PADDING, y: bottom + PADDING, width: box.width - 2 * PADDING, height: memberHeight(label) };
    bottom = inside.y + inside.height;
    return vertex(`${box.id}-${index}`, box.id, labelHtml({ label }), STYLES.component, inside);
  });
  return [vertex(box.id, box.parent ?? '1', labelHtml(box), STYLES[box.kind], place), ...members];
}

function arrowCell(
  { from, to, label = '', points, exit, entry }: Arranged['arrows'][number],
  { boxes }: Arranged,
): string {
  const ports = Object.entries({ exit, entry }).map(([end, { x, y }]) => `${end}X=${x.toFixed(3)};${end}Y=${y};`);
  const style =
    ARROW + ports.join('') + (boxes.some(({ id, kind }) => id === to && kind === 'helper') ? TO_HELPER : '');
  const bends = points.map(({ x, y }) => `<mxPoint x="${Math.round(x)}" y="${Math.round(y)}"/>`).join('');
  const geometry = `<mxGeometry relative="1" as="geometry"><Array as="points">${bends}</Array></mxGeometry>`;
  const ends = `source="${from}" target="${to}"`;
  return `<mxCell id="${from}-${to}" value="${escaped(escaped(label))}" style="${style}" edge="1" parent="1" ${ends}>${geometry}</mxCell>`;
}

/** The `diagram` elements of a draw.io file: uncompressed, one cell a line, and the same for the same input. */
export function drawioPages(pages: readonly Arranged[], idPrefix: string): string {
  const lines = pages.flatMap((page, index) => {
    const cells = new Set([
      '<mxCell id="0"/>',
      '<mxCell id="1" parent="0"/>',
      ...page.groups.map((group) => vertex(group.id, '1', labelHtml(group), STYLES.group, group)),
      ...page.arrows.map((arrow) => arrowCell(arrow, page)),
      ...page.boxes.flatMap((box) => boxCells(box, page)),
    ]);
    return [
      `  <diagram id="${idPrefix}-${index + 1}" name="${escaped(page.name)}">`,
      '    <mxGraphModel grid="0" page="0" background="#FFFFFF"><root>',
      ...[...cells].map((cell) => `      ${cell}`),
      '    </root></mxGraphModel>',
      '  </diagram>',
    ];
  });
  return lines.join('\n');
}
