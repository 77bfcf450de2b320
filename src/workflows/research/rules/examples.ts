import type { Rule } from '../../../engine/findings.ts';
import { card, type Fields, sections } from '../../shared/examples.ts';
import type { Research } from '../research.ts';

// The pieces from which rules build their examples. Examples are checked in a round dated 2026-06-01.

export type ResearchRule = Rule<Research>;

export const ASSESSMENT_FILE = '_docs/00_research/00_ac_assessment.md';
export const FRAMING_FILE = '_docs/00_research/00_question_decomposition.md';
export const SOURCES_FILE = '_docs/00_research/01_source_registry.md';
export const FACTS_FILE = '_docs/00_research/02_fact_cards.md';
export const FRAMEWORK_FILE = '_docs/00_research/03_comparison_framework.md';
export const REASONING_FILE = '_docs/00_research/04_reasoning_chain.md';
export const VALIDATION_FILE = '_docs/00_research/05_validation_log.md';
export const DRAFT_FILE = '_docs/01_solution/solution_draft01.md';
export const TECH_STACK_FILE = '_docs/01_solution/tech_stack.md';
export const SECURITY_FILE = '_docs/01_solution/security_analysis.md';

export const BOUNDED = sections({
  Boundary: '- Population: small shops\n- Geography: EU\n- Timeframe: 2024 on\n- Level: production',
});

export function saying(text: string): string {
  return sections({ 'Product Solution Description': text });
}

export function source(fields: Fields = {}, id = 1): string {
  return card(`Source #${id}`, { Link: 'https://queue.example/docs', Tier: 'L1', ...fields });
}

export function fact(fields: Fields = {}, id = 1): string {
  return card(`Fact #${id}`, {
    Statement: 'A message is delivered at least once.',
    Source: '#1',
    Confidence: 'Medium',
    ...fields,
  });
}

export function framedAs(level: string): Fields {
  return { [FRAMING_FILE]: sections({ 'Timeliness Sensitivity Assessment': `- **Sensitivity Level**: ${level}` }) };
}

export function conclusion(facts = 'Fact #1', confidence = 'Medium'): string {
  const parts = {
    'Fact confirmation': facts,
    'Compare with reference': 'Polling has no retries.',
    Conclusion: 'Use the queue.',
    Confidence: confidence,
  };
  return card('Dimension 1: Delivery', parts);
}
