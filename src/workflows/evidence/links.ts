import { byText } from '../../base/memo.ts';

export function isWeb(link: string): boolean {
  return /^https?:\/\//i.test(link);
}

/** Equal for addresses of one page. The scheme, `www`, a final slash, an anchor and tracking parameters do not matter. */
export const linkKey = byText((link): string => {
  if (!isWeb(link) || !URL.canParse(link)) return link;
  const url = new URL(link);
  const query = [...url.searchParams].filter(([name]) => !/^(utm_\w+|fbclid|gclid)$/.test(name)).sort();
  // An anchor that starts with a slash or a bang is a route: another page.
  const route = /^#[/!]/.test(url.hash) ? url.hash : '';
  return `${url.host.replace(/^www\./, '')}${url.pathname.replace(/\/$/, '')}?${new URLSearchParams(query)}${route}`;
});
