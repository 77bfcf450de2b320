import { isBlank } from '../../markdown/words.ts';
import { vagueWords } from '../shared/vague.ts';

export const COMPARISONS = ['exact', 'tolerance', 'threshold', 'pattern', 'status', 'file_reference'] as const;
export type Comparison = (typeof COMPARISONS)[number];

/** `vague` uses words that no test can check. `unclear` shows no value, and may yet be checkable to a reader. */
export type Verdict = { state: 'quantifiable'; comparison: Comparison } | { state: 'missing' | 'vague' | 'unclear' };

// "Unknown users get 404" is a result. "UNKNOWN until the vendor replies" and "unknown (no sample)" are not.
const SHOUTED = /^\W*UNKNOWN(?![\w-])|\b(TBD|TBC|TODO)\b|\?{3}/;
const STAND_IN =
  /^\W*(unknown|tbd|todo|pending|missing|n\/a)\W{0,40}($|[—–:(,;]|- |yet\b|until\b)|^\W*(none yet|not (yet )?(known|available|provided|supplied|defined|specified)|to be (determined|defined|decided|provided|supplied|confirmed))\b/i;

const VAGUE = vagueWords(
  /as (intended|designed)|successfully|(good|valid|correct|right|expected|sensible|accurate) (results?|outputs?|responses?|behaviou?r|answers?)|returns? (a |the )?(results?|responses?|outputs?|data)|no (issues|problems)/,
);

/** Numbers that point somewhere, and measure nothing. */
export const POINTERS =
  /\b[A-Z]+(-[A-Z]+){0,8}-\d+\b|\b(steps?|rows?|phases?|sections?|cases?) #?\d+([-–]\d+)?|#\d+|\bp\d{2}\b/gi;
const SCOPE = /\b(for|on|in|across) (all |each of )?(the )?\d+/gi;

const EVIDENCE: [Comparison, RegExp][] = [
  ['file_reference', /[\w-]\.(json|jsonl|csv|tsv|xml|ya?ml|txt|png|bin)\b|\bexpected_results\/[\w-]/i],
  ['tolerance', /(±|\+\/-|\+-) ?\d|\bbetween \d\S* (\w+ )?and \d/i],
  [
    'threshold',
    /([≤≥<>]=?|\b(at (most|least)|under|below|above|within|up to|(less|more|fewer|greater) than)) ?[$€£]?\d/i,
  ],
  ['pattern', /\b(regexp?|pattern|match(es|ing)?|contains?|substring|(starts|ends) with)\b[^.;]{0,30}[`"“/]/i],
  ['status', /\b(http|status|(exit|error|status) code|exits?)\b\W{0,3}(is |with |code )?\d+/i],
  ['exact', /\d|`[^`]+`|"[^"]+"|“[^“”]+”|(^|\s)'[^']+'|\b[A-Z]+_[A-Z_]+\b/],
];
const EXACT_IN_WORDS =
  /\b(zero|one|two|three|four|five|six|seven|eight|nine|ten|once|twice|empty|true|false|null|identical|equals?|unchanged|exactly)\b/i;

export function isPlaceholder(text: string): boolean {
  return (isBlank(text) && !/["[{]/.test(text)) || SHOUTED.test(text) || STAND_IN.test(text);
}

/** Whether a program could compare an outcome with this text, and how. */
export function judge(expected: string): Verdict {
  if (isPlaceholder(expected)) return { state: 'missing' };
  const isVague = VAGUE.test(expected);
  const text = (isVague ? expected.replace(SCOPE, '') : expected).replace(POINTERS, '');
  const comparison = EVIDENCE.find(([, evidence]) => evidence.test(text))?.[0];
  if (comparison) return { state: 'quantifiable', comparison };
  if (isVague) return { state: 'vague' };
  return EXACT_IN_WORDS.test(text) ? { state: 'quantifiable', comparison: 'exact' } : { state: 'unclear' };
}

export const QUANTIFIABLE = 'an exact value, a tolerance, a threshold, a pattern, a status or a reference file';

export const SHORTFALLS = {
  missing: 'the expected result is missing or unknown',
  vague: 'the expected result is vague',
  unclear: 'the expected result shows no value to compare with',
};
