import type { Product } from '../../src/server/session.ts';
import { ruleReference } from './rules.ts';
import { toolReference } from './tools.ts';

const NOTICE = '<!-- Generated from the code by `npm run docs`. Do not edit. -->';

/** The generated pages, by their path in the repository. */
export function referencePages(product: Product): Record<string, string> {
  const page = (blocks: string[]): string => `${[NOTICE, ...blocks].join('\n\n')}\n`;
  return { 'docs/tools.md': page(toolReference(product)), 'docs/rules.md': page(ruleReference(product)) };
}
