import { firstPart } from '../../documents/block/parts.ts';
import { inline } from '../inline.ts';
import { html } from '../markup.ts';
import { clamp } from '../measure.ts';
import type { Design } from './design.ts';
import { around, picture } from './flow.ts';
import { numbered } from './lists.ts';

export const imageCaption: Design = ({ parts }, setting) => {
  const image = firstPart(parts, 'image');
  const next = image && parts[parts.indexOf(image) + 1];
  const caption = next?.kind === 'paragraph' ? next : undefined;
  const others = parts.filter((part) => part !== caption);
  return around(
    others,
    image,
    setting,
    (main) =>
      html`<figure>${picture(main, setting)}${caption && html`<figcaption>${inline(caption.spans)}</figcaption>`}</figure>`,
  );
};

export const annotatedVisual: Design = ({ parts }, setting) => {
  const image = firstPart(parts, 'image');
  const key = image && firstPart(parts, 'list');
  const pins = key?.items.map(({ pin }, index) => {
    const number = (key.start ?? 1) + index;
    return (
      pin &&
      html`<span class="pin" aria-hidden="true" style="left:${clamp(pin.x, 4, 96)}%;top:${clamp(pin.y, 6, 94)}%">${number}</span>`
    );
  });
  const others = parts.filter((part) => part !== key);
  return around(
    others,
    image,
    setting,
    (main) => html`<figure>${picture(main, setting, pins)}${key && numbered('key', key, setting)}</figure>`,
  );
};
