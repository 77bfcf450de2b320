export const CONFIDENCES = ['high', 'medium', 'low'] as const;
export type Confidence = (typeof CONFIDENCES)[number];

export const CONFIDENCE_MARKS: Record<Confidence, string> = { high: '✅ High', medium: '⚠️ Medium', low: '❓ Low' };

/** A sentence may name two levels. The first counts. */
export function readConfidence(text: string): Confidence | undefined {
  const word = /\b(high|medium|med|moderate|low)\b/i.exec(text)?.[1] ?? /✅|⚠|❓/.exec(text)?.[0];
  if (!word) return undefined;
  if (/high|✅/i.test(word)) return 'high';
  return /low|❓/i.test(word) ? 'low' : 'medium';
}
