import { type Content, html, Markup } from './markup.ts';
import { CANVAS } from './styles/canvas.ts';

interface Page {
  title: string;
  language: string;
  /** Further attributes of the root element. */
  attributes?: Content;
  meta: Record<string, string | undefined>;
  /** The renderer's own, never a card's text. */
  styles: string;
  body: Content;
}

/** The browser's promise that the page runs nothing and loads nothing. */
const POLICY = "default-src 'none'; img-src data:; style-src 'unsafe-inline'";

/** A line for each keeps the page's diffs readable, and its words apart for whatever strips the tags. */
const BLOCK_END = /<\/(p|h\d|li|div|dt|dd|th|td|pre|svg|text|figure)>(?!\n)/g;

/** A standalone page: the head, the column and the corner glyph. */
export function shell({ title, language, attributes, meta, styles, body }: Page): string {
  const tags = Object.entries(meta).map(
    ([name, content]) => content !== undefined && html`<meta name="${name}" content="${content}">\n`,
  );
  return html`<!DOCTYPE html>
<html lang="${language}"${attributes}>
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="only light">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title}</title>
${tags}<style>${new Markup(CANVAS + styles)}</style>
</head>
<body>
<main class="canvas">
${body}</main>
<footer class="glyph"><span aria-hidden="true">◆</span> supercard</footer>
</body>
</html>
`.source.replace(BLOCK_END, '$&\n');
}
