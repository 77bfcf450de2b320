import { sha256 } from '../../../base/hash.ts';
import { type Flag, flag } from '../../../engine/findings.ts';
import type { Project } from '../../../engine/project.ts';
import { type Block, beatLabel, type Card } from '../documents/card.ts';
import { metadataLine, metadataValue } from '../documents/metadata.ts';
import { isKnownVersion } from '../documents/versions.ts';
import type { Setting } from './designs/design.ts';
import { DESIGNS } from './designs/index.ts';
import { Images } from './images.ts';
import { inline } from './inline.ts';
import { type Content, html } from './markup.ts';
import { longestWord } from './measure.ts';
import { shell } from './shell.ts';
import { BLOCK_STYLES } from './styles/blocks.ts';
import { optionsOf, tokens } from './styles/tokens.ts';

/** Raised whenever the same card would come out differently. */
const RENDERER_VERSION = '1.0.0';

export interface Rendered {
  html: string;
  /** What the page could not show as the card asks, such as an image that is missing. */
  flags: Flag[];
}

/** A card as one HTML file that needs nothing else. It draws whatever it is given: gates are the caller's concern. */
export function renderCard(project: Project, card: Card, commit?: string): Rendered {
  const { document, metadata, version } = card;
  const value = (key: string): string => metadataValue(metadata, key);
  const options = optionsOf(version, value);
  const setting = { version, images: new Images(project.files, document.path) };
  const [cover, ...sections] = card.sections;

  const page = shell({
    title: titleOf(card),
    language: /^[a-z]{2,3}(-[a-z\d]{2,8})*$/i.test(value('lang')) ? value('lang') : 'en',
    attributes: options.appleRegister && html` data-wcag-note="apple-register-below-1.5"`,
    meta: {
      description: value('summary') || openingOf(card) || undefined,
      'sc:source_file': document.path,
      'sc:research_report': value('research_report'),
      'sc:renderer_version': RENDERER_VERSION,
      'sc:frozen_at_version': value('frozen_at_version') || version,
      'sc:rendered_at': project.surroundings.now.toISOString(),
      'sc:source_commit': commit,
      'sc:content_hash': sha256(project.files.read(document.path) ?? document.text),
    },
    styles: tokens(version, options) + BLOCK_STYLES,
    body: [coverOf(card, cover, setting), sections.map((block) => sectionOf(card, block, setting))],
  });
  return { html: page, flags: [...versionFlags(card), ...setting.images.flags] };
}

export function titleOf({ title, id }: Card): string {
  return title?.text || id;
}

/** The card in a sentence: its dek, or else its hook. */
export function openingOf({ blocks: [cover] }: Card): string {
  return cover?.subhead?.text ?? cover?.quotes[0]?.text ?? '';
}

/** The first block is the cover, whatever its type. */
function coverOf(card: Card, block: Block | undefined, setting: Setting): Content {
  const title = titleOf(card);
  const eyebrow = block && ownLabel(block);
  return html`<header class="${block?.type.id}">${[
    eyebrow && html`<p class="eyebrow">${eyebrow}</p>`,
    html`<h1 style="--ems:${Math.max(1, longestWord(title, { size: 1.04 }))}">${title}</h1>`,
    block?.subhead && html`<p class="dek">${inline(block.subhead.spans)}</p>`,
    block && DESIGNS[block.type.id](block, setting),
  ]}</header>\n`;
}

function sectionOf(card: Card, block: Block, setting: Setting): Content {
  const { type, subhead, parts } = block;
  // The sign itself is retired in every version. The rest remains, as a dotted rule.
  if (type.id === 'asterism-rest' && !subhead && parts.length === 0) return html`<hr>\n`;
  const eyebrow = beatLabel(card, block) ?? ownLabel(block);
  return html`<section class="${type.id}">${[
    eyebrow &&
      (subhead || type.id === 'section-divider'
        ? html`<p class="eyebrow">${eyebrow}</p>`
        : html`<h2 class="eyebrow">${eyebrow}</h2>`),
    subhead && html`<h2>${inline(subhead.spans)}</h2>`,
    DESIGNS[type.id](block, setting),
  ]}</section>\n`;
}

function ownLabel({ label }: Block): string | undefined {
  return label?.isRemark ? undefined : label?.text;
}

function versionFlags({ version, document, metadata }: Card): Flag[] {
  if (isKnownVersion(version)) return [];
  const at = { file: document.path, line: metadataLine(metadata, 'frozen_at_version') };
  return [
    flag(
      at,
      `Version ${version} is unknown, so the page is drawn by the nearest known one.`,
      'Freeze the card at a version from 3.0 to 3.8.',
    ),
  ];
}
