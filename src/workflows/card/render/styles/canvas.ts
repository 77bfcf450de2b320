/** What a card and the gallery share: the column, the type and the corner glyph. */
export const CANVAS = `
*, ::before, ::after { box-sizing: border-box; margin: 0; padding: 0 }
html { background: var(--w); -webkit-text-size-adjust: 100%; text-size-adjust: 100% }
body {
  --column: min(361px, 100vw - 32px);
  font: 400 var(--body) var(--text-font); color: var(--ink-2);
  letter-spacing: var(--body-tracking); word-spacing: var(--word-spacing);
  overflow-wrap: anywhere; -webkit-font-smoothing: antialiased; -webkit-tap-highlight-color: var(--g-06);
}
.canvas { max-width: 393px; min-height: 100vh; margin: 0 auto; padding: 0 16px 96px; outline: 1px dotted var(--g-12) }
/* Emoji and images bring colours of their own. */
.canvas > * { filter: grayscale(1) }
::selection { background: var(--g-12) }
:focus-visible { outline: 2px solid var(--ink-1); outline-offset: 2px }

h1, h2, .statement { color: var(--ink-1); word-spacing: normal; text-wrap: balance }
h1 {
  font: 600 clamp(28px, var(--column) / var(--ems, 1), var(--title-size)) / var(--title-leading) var(--text-font);
  letter-spacing: var(--title-tracking);
}
h2 { font: 600 var(--tile) var(--text-font); letter-spacing: -.012em }
p, li, dd { text-wrap: pretty }
h1, h2, p, li, dt, dd { unicode-bidi: plaintext }
strong { font-weight: var(--bold-weight); color: var(--bold-ink) }
a { color: inherit; text-decoration-color: var(--g-30); text-underline-offset: 3px }
.eyebrow, thead th {
  font: 600 11px/14px var(--text-font); letter-spacing: var(--eyebrow-tracking); word-spacing: normal;
  text-transform: uppercase; color: var(--eyebrow-ink);
}
.glyph {
  position: fixed; bottom: 16px; right: max(16px, 50% - 180.5px); padding: 4px 7px;
  font: 10px/12px var(--mono-font); letter-spacing: .04em; word-spacing: normal; color: var(--g-60);
  background: var(--w); border: 1px solid var(--g-12); border-radius: 6px;
}
@media print { .glyph { position: static; width: fit-content; margin: auto } section { break-inside: avoid } }
`;

export const GALLERY = `
header { padding: 48px 0 32px }
.section-label { margin-bottom: 12px }
.card-link {
  display: block; margin-bottom: 12px; padding: 24px; text-decoration: none;
  border: 1px solid var(--g-12); border-radius: 16px;
}
@media (hover: hover) { .card-link:hover { border-color: var(--g-60) } }
.card-title { font: 600 24px/30px var(--text-font); letter-spacing: -.012em; color: var(--ink-1); text-wrap: balance }
.card-meta { margin-top: 8px; font: 11px/16px var(--mono-font); letter-spacing: 0; color: var(--ink-3) }
.card-meta i { display: block; height: 0; visibility: hidden }
.card-desc { margin-top: 12px; font-size: 15px; line-height: 21px }
.card-tags { display: flex; flex-wrap: wrap; gap: 4px; margin-top: 16px }
.card-tags span { padding: 3px 8px; border-radius: 6px; background: var(--g-06); color: var(--ink-2) }
.card-tags i { display: none }
`;
