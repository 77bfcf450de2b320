import type { CallToolResult } from '@modelcontextprotocol/server';
import type { Finding } from '../engine/findings.ts';
import type { Outcome } from '../engine/outcome.ts';
import { findingText, nextText, passageLines } from '../engine/report-text.ts';
import { count } from '../markdown/words.ts';
import type { Report } from './tool.ts';

/** What a result may spend on text, for the 800 tokens of its budget. Findings get what the rest leaves. */
export const RESULT_CHARACTERS = 2500;
const FEWEST = 2;

/** Each entry costs its JSON, the longer of its two forms. */
export function firstThatFit<Entry>(entries: readonly Entry[], characters: number): Entry[] {
  let room = characters;
  return entries.filter((entry, index) => {
    room -= JSON.stringify(entry).length;
    return room >= 0 || index < FEWEST;
  });
}

/** Clients show the text or the structured content, never both, so each says everything. */
export function outcomeResult(outcome: Outcome, guideText: string | undefined): CallToolResult {
  const { summary, refused, run, data, passages, findings = [], next, hints = [], judgments = [] } = outcome;
  // A judgment that one of the findings asks is not asked again.
  const guidanceBeside = (told: Finding[]): string | undefined => {
    const asked = judgments
      .filter(({ question }) => !told.some(({ message }) => message.endsWith(question)))
      .map(
        ({ id, blocking, unconditional, question }) =>
          `Judgment ${id}${blocking ? ' (BLOCKING)' : ''}${unconditional ? ', yes or no' : ''}: ${question}`,
      );
    return [guideText, ...hints, ...asked].filter(Boolean).join('\n') || undefined;
  };
  const body = {
    summary: summary.join('\n'),
    run,
    ...data,
    passages,
    next: next ?? null,
    guidance: guidanceBeside([]),
  };
  const shown = firstThatFit(findings, RESULT_CHARACTERS - JSON.stringify(body).length);
  const guidance = guidanceBeside(shown);
  const more =
    findings.length > shown.length
      ? `${count(findings.length - shown.length, 'more finding')}: call check.`
      : undefined;

  const reminder = next?.guide && !guideText ? ` Guide: read_guide "${next.guide}".` : '';
  const text = [
    body.summary,
    passageLines(passages).join('\n'),
    [...shown.map(findingText), more].filter(Boolean).join('\n'),
    next && nextText(next) + reminder,
    guidance,
  ];
  return {
    content: [{ type: 'text', text: text.filter(Boolean).join('\n\n') }],
    structuredContent: { ...body, guidance, findings: shown, more },
    ...(refused && { isError: true }),
  };
}

export function reportResult({ text, structured }: Report): CallToolResult {
  return { content: [{ type: 'text', text }], structuredContent: structured };
}
