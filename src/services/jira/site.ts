import { JiraError } from './errors.ts';

/** The one Jira that the user's environment names, with the credentials for it. */
export interface Site {
  /** Without a closing slash. It holds no secret. */
  url: string;
  edition: 'cloud' | 'data-center';
  authorization: string;
  /** What must never be repeated, should a server echo it. */
  secrets: string[];
  /** The first wait before another try. Each later one is twice as long. */
  waitMs: number;
}

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[::1\])$/;
const SETUP =
  'The person sets JIRA_BASE_URL in the server’s environment, with JIRA_EMAIL and JIRA_API_TOKEN for Cloud or JIRA_PAT for Data Center. Never ask for their values. Routes "mcp" and "csv" need none.';

export function siteFrom(env: NodeJS.ProcessEnv): Site {
  const [base, email, token, pat] = ['BASE_URL', 'EMAIL', 'API_TOKEN', 'PAT'].map((name) =>
    env[`JIRA_${name}`]?.trim(),
  );
  const common = { url: baseUrl(base), waitMs: Number(env.GATEWRIGHT_JIRA_WAIT_MS) || 2000 };
  if (token && pat)
    throw new JiraError(
      'Both JIRA_API_TOKEN and JIRA_PAT are set.',
      'Keep the first for Cloud, the second for Data Center.',
    );
  if (/[^!-~]/.test(token || pat || ''))
    throw new JiraError('The Jira token holds a space or a character that no token has.', 'Copy it again.');
  if (pat) return { ...common, edition: 'data-center', authorization: `Bearer ${pat}`, secrets: [pat] };
  if (!email || !token) throw new JiraError('The Jira credentials are missing or incomplete.', SETUP);
  const pair = Buffer.from(`${email}:${token}`).toString('base64');
  return { ...common, edition: 'cloud', authorization: `Basic ${pair}`, secrets: [pair, token] };
}

/** No message repeats the value, which could hold a password. */
function baseUrl(given: string | undefined): string {
  if (!given) throw new JiraError('No Jira site is configured.', SETUP);
  const url = URL.canParse(given) ? new URL(given) : undefined;
  if (!url || url.username || url.password || url.search || url.hash)
    throw new JiraError(
      'JIRA_BASE_URL is not a plain address.',
      'Write it as https://your-site.atlassian.net, with no user name and no query.',
    );
  if (url.protocol !== 'https:' && !(url.protocol === 'http:' && LOOPBACK.test(url.hostname)))
    throw new JiraError(
      'JIRA_BASE_URL is not https, so the token would travel in the clear.',
      'Use the site’s https address.',
    );
  return url.origin + url.pathname.replace(/(?<!\/)\/+$/, '');
}
