import { encode } from 'gpt-tokenizer/encoding/o200k_base';
import type { Exchange } from './exchange.ts';

/** In o200k tokens. A client shows the agent a result's text or its structured content, so both are counted. */
export interface Usage {
  calls: number;
  sent: number;
  text: number;
  structured: number;
}

/** Of a text, or of the compact JSON of any other value. */
export function tokens(value: unknown): number {
  return encode(typeof value === 'string' ? value : JSON.stringify(value)).length;
}

export function usageOf(exchanges: Exchange[]): Usage {
  const total = (part: 'input' | 'text' | 'structured'): number =>
    exchanges.reduce((sum, exchange) => sum + tokens(exchange[part]), 0);
  return { calls: exchanges.length, sent: total('input'), text: total('text'), structured: total('structured') };
}

/** Of the larger of a result's two forms. */
export function resultTokens({ text, structured }: Exchange): number {
  return Math.max(tokens(text), tokens(structured));
}
