import { beatGaps, isFrom, type Version } from '../../documents/versions.ts';

/** A card's own choices. Each counts only in the versions that offer it. */
export interface Options {
  beatGap: number;
  tinted: boolean;
  appleRegister: boolean;
}

type Tokens = Record<string, string>;

const FIRST: Tokens = {
  'text-font':
    'ui-rounded,"SF Pro Rounded","SF Pro",-apple-system,BlinkMacSystemFont,Inter,system-ui,"Segoe UI",Roboto,sans-serif',
  'mono-font': 'ui-monospace,"SF Mono",Menlo,Monaco,Consolas,monospace',
  w: '#fff',
  'g-06': 'rgba(0,0,0,.06)',
  'g-12': 'rgba(0,0,0,.12)',
  'g-30': 'rgba(0,0,0,.3)',
  'g-60': 'rgba(0,0,0,.6)',
  k: '#000',
  'ink-1': '#111',
  'ink-2': '#333',
  'ink-3': '#555',
  'bold-ink': 'var(--k)',
  'bold-weight': '600',
  'figure-tracking': '-.022em',
  'title-size': '40px',
  'title-leading': '1.1',
  'title-tracking': '-.018em',
  subhead: '24px/30px',
  tile: 'var(--subhead)',
  dek: '19px/26px',
  body: '17px/24px',
  leading: '24px',
  'body-tracking': '-.008em',
  'word-spacing': 'normal',
  'caption-tracking': '.008em',
  'eyebrow-tracking': '.07em',
  'eyebrow-ink': 'var(--g-60)',
  'box-fill': 'var(--w)',
  'box-line': '1px solid var(--g-12)',
  'box-radius': '16px',
};

/** What each version changed. A card takes every step up to its own, and none after. */
const CHANGES: [since: string, Tokens][] = [
  [
    '3.1',
    { body: '17px/26px', leading: '26px', 'body-tracking': '.03em', 'word-spacing': '.06em', 'bold-weight': '700' },
  ],
  ['3.4', { tile: '28px/32px', 'eyebrow-tracking': '.08em' }],
  [
    '3.5',
    {
      'ink-1': '#1a1a1a',
      'ink-2': '#595959',
      'ink-3': '#767676',
      'bold-ink': 'var(--ink-1)',
      'bold-weight': '600',
      'figure-tracking': '-.025em',
      'title-tracking': '-.02em',
      subhead: '26px/32px',
      tile: 'var(--subhead)',
      dek: '17px/26px',
      'body-tracking': '-.01em',
      'word-spacing': 'normal',
      'caption-tracking': '0',
      'eyebrow-ink': 'var(--ink-3)',
    },
  ],
];

const TINTED: Tokens = { 'box-fill': 'rgba(0,0,0,.025)', 'box-line': '0', 'box-radius': '18px' };

const APPLE_REGISTER: Tokens = {
  body: '17px/25px',
  leading: '25px',
  'body-tracking': '-.022em',
  'word-spacing': 'normal',
  'title-size': '56px',
  'title-leading': '1.05',
  'title-tracking': '-.024em',
};

export function optionsOf(version: Version, setting = (_key: string): string => ''): Options {
  const gaps = beatGaps(version);
  return {
    beatGap: gaps.find((gap) => gap === Number.parseInt(setting('beat_gap'), 10)) ?? gaps[0],
    tinted: isFrom(version, '3.4') && /^tinted$/i.test(setting('surface')),
    appleRegister: isFrom(version, '3.4') && !isFrom(version, '3.5') && /^true$/i.test(setting('apple_register')),
  };
}

/** The custom properties that the stylesheet is written in. */
export function tokens(version: Version, { beatGap, tinted, appleRegister }: Options): string {
  const steps = CHANGES.filter(([since]) => isFrom(version, since)).map(([, changed]) => changed);
  const layers = [
    FIRST,
    ...steps,
    tinted ? TINTED : {},
    appleRegister ? APPLE_REGISTER : {},
    { 'beat-gap': `${beatGap}px` },
  ];
  const all = new Map(layers.flatMap((layer) => Object.entries(layer)));
  return `:root{color-scheme:only light;${[...all].map(([name, value]) => `--${name}:${value}`).join(';')}}`;
}
