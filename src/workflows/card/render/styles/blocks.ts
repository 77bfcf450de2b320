const SECTIONS = `
section { padding: var(--beat-gap) 0; border-top: .5px solid var(--g-12) }
section:last-child { padding-bottom: 0 }
:is(section, header, .box, blockquote) > * + * { margin-top: 12px }
:is(section, header) > :is(* + :not(p, h1, h2, .answer), :not(p, h1, h2, .answer) + *) { margin-top: 24px }
section > .eyebrow + * { margin-top: 16px }
section > :not(.eyebrow, .kicker) + h2 { margin-top: 32px }

header { padding: 32px 0 48px }
header > .eyebrow + h1 { margin-top: 8px }
.dek { font: 500 var(--dek) var(--text-font); letter-spacing: -.005em; word-spacing: normal }
.box {
  padding: 24px; font: 500 19px/26px var(--text-font); letter-spacing: -.005em; word-spacing: normal;
  background: var(--box-fill); border: var(--box-line); border-radius: var(--box-radius);
}
.box strong { font-weight: 700 }

.section-divider { padding: 64px 0; border-top: 2px solid var(--ink-1) }
.section-divider h2 { font: 500 var(--subhead) var(--text-font); text-wrap: pretty }
.section-divider h2::first-letter { text-transform: uppercase }
.kicker { font: 11px/14px var(--mono-font); letter-spacing: .12em; word-spacing: normal; text-transform: uppercase; color: var(--ink-3) }
hr { border: 0; border-top: 2px dotted var(--g-30) }
hr + section { border-top: 0 }
`;

const TEXT = `
.standard-text > p:not(.eyebrow) + p { margin-top: 16px }
code, pre { font: 14px/22px var(--mono-font); letter-spacing: 0; word-spacing: normal }
:not(pre) > code { padding: 1px 4px; font-size: .85em; line-height: 1; border-radius: 4px; background: var(--g-06); color: var(--ink-1) }
pre {
  padding: 12px 16px; overflow-x: auto; overflow-wrap: normal; tab-size: 2; color: var(--ink-1);
  background: rgba(0,0,0,.03); border: 1px solid var(--g-12); border-radius: 8px;
}
.formula { display: grid; justify-content: center; padding-block: 24px; white-space: pre-wrap; overflow-wrap: anywhere }
dfn { display: block; margin-bottom: 4px; font: 600 21px/28px var(--text-font); letter-spacing: -.012em; word-spacing: normal }
.statement { font: 600 var(--subhead) var(--text-font); letter-spacing: -.012em; text-wrap: pretty }
.statement strong { font-weight: inherit }
.answer { padding-left: 16px; border-left: 1px solid var(--g-30) }
.answer + .answer { margin-top: 0; padding-top: 12px }

blockquote { padding-left: 16px; border-left: 2px solid var(--k) }
.cited blockquote { font: 500 19px/26px var(--text-font); letter-spacing: -.005em; word-spacing: normal }
.cited strong { font-weight: 700 }
.cited figcaption { padding-left: 18px }
.pulled blockquote { padding: 0; border: 0; font: 600 24px/30px var(--text-font); letter-spacing: -.012em; word-spacing: normal; color: var(--ink-1) }
.pulled.stressed blockquote { color: var(--g-60) }
.pulled.hung p:first-child { text-indent: -.42em }
figcaption, .notes, .stats dd, .footnote-source > :not(.eyebrow, h2), .absent {
  font-size: 13px; line-height: 18px; letter-spacing: var(--caption-tracking); word-spacing: normal;
}
figcaption { margin-top: 12px; color: var(--ink-3) }
.pulled figcaption { margin-top: 16px; font: 500 11px/14px var(--text-font); letter-spacing: .03em; color: var(--g-60) }

.figure, .stats dt { font-weight: 700; font-variant-numeric: tabular-nums; letter-spacing: var(--figure-tracking); word-spacing: normal; color: var(--ink-1) }
.figure { font-size: clamp(28px, var(--column) / var(--ems), 56px); line-height: calc(60 / 56) }
.figure strong, .stats dt strong { font-weight: inherit; color: inherit }
.stats { display: grid; grid-template-columns: repeat(var(--columns), minmax(0, 1fr)); gap: 24px 16px }
.stats div { padding-top: 12px; border-top: .5px solid var(--g-30) }
.stats dt { font-size: clamp(19px, ((var(--column) + 16px) / var(--columns) - 16px) / var(--ems), 34px); line-height: calc(38 / 34) }
.stats dd { margin-top: 4px }

.picture { position: relative; overflow: hidden; border-radius: 8px }
.picture img { display: block; width: 100% }
.absent { padding: 32px 24px; text-align: center; color: var(--ink-3); border: 1px dashed var(--g-30) }
.pin, .key .mark { width: 22px; height: 22px; font: 600 11px/22px var(--text-font); letter-spacing: 0; text-align: center; border-radius: 50%; background: var(--ink-1); color: var(--w) }
.pin { position: absolute; margin: -11px; outline: 2px solid var(--w) }
`;

const LISTS = `
ul, ol { padding-left: 24px }
li + li, li :is(ul, ol, p, pre, table, figure, blockquote) { margin-top: 8px }
::marker { color: var(--ink-3) }
.rows, .checks, .notes, .records > ul, .footnote-source > ul { padding: 0; list-style: none }
.rows > li, .checks label { display: flex; gap: 12px }
.rows > li > div { flex: 1; min-width: 0 }
.mark { flex: none; min-width: 18px; white-space: nowrap; font-variant-numeric: tabular-nums; letter-spacing: 0 }
.ruled > * { margin: 0; padding: 8px 0 }
.ruled > * + * { border-top: .5px solid var(--g-12) }
.ruled > :first-child { padding-top: 0 }
.ruled > :last-child { padding-bottom: 0 }
.ranks > li > .mark { font-weight: 600; color: var(--ink-3) }
.crosses > li > .mark { width: 18px; height: var(--leading); fill: none; stroke: var(--ink-3); stroke-width: 1.75; stroke-linecap: round }

.steps > li { position: relative; margin: 0 }
.steps > li:not(:last-child) { padding-bottom: 16px }
.steps > li:not(:last-child)::before { content: ""; position: absolute; top: calc(var(--leading) + 4px); bottom: 4px; left: calc(var(--leading) / 2 - .5px); border-left: 1px solid var(--g-30) }
.steps > li > .mark {
  min-width: var(--leading); height: var(--leading); font: 600 13px/calc(var(--leading) - 2px) var(--text-font); text-align: center;
  color: var(--ink-3); border: 1px solid var(--g-30); border-radius: 13px;
}

.checks input { flex: none; display: grid; place-content: center; width: 18px; height: 18px; margin-top: calc(var(--leading) / 2 - 9px); appearance: none; border: 1.5px solid var(--ink-3); border-radius: 5px }
.checks input:checked { background: var(--ink-1); border-color: var(--ink-1) }
.checks input:checked::before { content: ""; width: 5px; height: 9px; margin-top: -2px; border: solid var(--w); border-width: 0 2px 2px 0; rotate: 45deg }
.checks > li > :not(label) { margin-left: 30px }

.pairs > div { padding-block: 12px }
.pairs dt { margin-bottom: 4px; font-weight: 600; line-height: 24px; color: var(--ink-1) }
.key { margin-top: 16px; font-size: 15px; line-height: 22px }

section > ul.notes { margin: 8px 0 0 4px }
.notes > li { position: relative; margin: 0; padding: 8px 0 0 24px }
.notes > li::before { content: ""; position: absolute; top: 0; left: 0; width: 14px; height: 17px; border: solid var(--g-30); border-width: 0 0 1px 1px }
.notes > li:not(:last-child)::after { content: ""; position: absolute; top: 17px; bottom: 0; left: 0; border-left: 1px solid var(--g-30) }

.footnote-source > :not(.eyebrow, h2) { color: var(--g-60) }
.footnote-source > ul > li { position: relative; padding-left: 12px }
.footnote-source > ul > li::before { content: "·"; position: absolute; left: 0 }
`;

const TABLES = `
table, .records { font-size: 15px; line-height: 20px; letter-spacing: 0; word-spacing: normal }
table { width: 100%; table-layout: fixed; border-collapse: collapse }
.dense { font-size: 13px; line-height: 18px }
th, td { padding: 12px 8px; text-align: left; vertical-align: top; font-weight: 400 }
tr > :first-child { padding-left: 0 }
tr > :last-child { padding-right: 0 }
thead :is(th, td) { padding-block: 0 8px; vertical-align: bottom }
tbody tr, .records > ul > li { border-top: .5px solid var(--g-12) }
tbody tr:last-child > * { padding-bottom: 0 }
tbody th { color: var(--ink-1) }
.number { text-align: right; font-variant-numeric: tabular-nums }
.takeaway, .takeaway > :is(th, td) { font-weight: 600; color: var(--ink-1) }
tbody tr.takeaway { border-top: 1px solid var(--ink-1) }
.takeaway .eyebrow { display: block; margin-bottom: 4px }

.versus thead th { font: inherit; font-weight: 600; letter-spacing: 0; text-transform: none; color: var(--ink-1) }
.versus tbody tr:first-child { border-top: 1px solid var(--g-30) }
.versus tbody th { color: var(--ink-3) }

.rail tbody tr:not(.takeaway) { border: 0 }
.rail tbody th { font-weight: 600; font-variant-numeric: tabular-nums }
.rail tr:not(.takeaway) > :nth-child(2) { position: relative; padding-left: 20px }
.rail tbody tr:not(.takeaway) > :nth-child(2)::before { content: ""; position: absolute; top: 0; bottom: 0; left: 4px; border-left: 1px solid var(--g-30) }
.rail tbody tr:first-child > td:nth-child(2):not(:only-child)::before { top: 20px }
.rail tbody tr:is(:last-child, :has(+ .takeaway)) > td:nth-child(2)::before { bottom: calc(100% - 20px) }
.rail tbody tr:not(.takeaway) > :nth-child(2)::after { content: ""; position: absolute; top: calc(7.5px + .5lh); left: 0; width: 9px; height: 9px; background: var(--w); border: 1.5px solid var(--ink-3); border-radius: 50% }
.rail tbody tr.focal > td:nth-child(2)::after { background: var(--ink-1); border-color: var(--ink-1) }

.records > .eyebrow { margin-bottom: 8px }
.records > ul > li { margin: 0; padding: 12px 0 }
.records li p { margin: 0; font-weight: 600; color: var(--ink-1) }
.records dl { display: grid; grid-template-columns: 36% minmax(0, 1fr); gap: 4px 16px; margin-top: 8px }
.records dt { color: var(--ink-3) }
`;

const CHARTS = `
.chart { display: block; width: 100%; overflow: visible; font: 11px var(--text-font); letter-spacing: 0; word-spacing: normal }
.chart text { fill: var(--ink-2) }
.chart .large { font-size: 13px }
.haloed text { stroke: var(--w); stroke-width: 6; stroke-linejoin: round; paint-order: stroke }
.chart .quiet { fill: var(--ink-3) }
.chart .on-tint { fill: var(--ink-1) }
.chart text.focal { font-weight: 700; fill: var(--ink-1) }
.chart text.reversed { fill: var(--w) }
.solid { fill: var(--ink-1) }
.muted, .shade-3 { fill: #b3b3b3 }
.track, .shade-2 { fill: var(--g-12) }
.shade-1 { fill: var(--g-06) }
.shade-4 { fill: var(--g-60) }
.panel { fill: rgba(0,0,0,.035) }
.hollow, .outlined { fill: var(--w); stroke: var(--ink-3); stroke-width: 1.5 }
.grid, .vacant { fill: none; stroke: var(--g-12) }
.axis { stroke: var(--g-30) }
.stroke { fill: none; stroke: var(--ink-3); stroke-width: 2; stroke-linecap: round; stroke-linejoin: round }
.stroke.faint { stroke: var(--g-30); stroke-width: 1.5 }
.stroke.focal { stroke: var(--ink-1) }
`;

export const BLOCK_STYLES = SECTIONS + TEXT + LISTS + TABLES + CHARTS;
