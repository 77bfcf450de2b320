import type { Rule } from '../../../engine/findings.ts';
import { CRITERIA } from '../../problem/rules.ts';
import { card, type Fields, grid, sections } from '../../shared/examples.ts';
import { PLANS_FOLDER } from '../../shared/topics.ts';
import type { Plan } from '../plan.ts';

// The pieces from which rules build their examples.

export type PlanRule = Rule<Plan>;

export const ARCHITECTURE_FILE = `${PLANS_FOLDER}/architecture.md`;
export const FLOWS_FILE = `${PLANS_FOLDER}/system-flows.md`;
export const INTAKE_FILE = `${PLANS_FOLDER}/components/01_intake/description.md`;
export const LEDGER_FILE = `${PLANS_FOLDER}/components/02_ledger/description.md`;
export const TESTS_FILE = `${PLANS_FOLDER}/components/01_intake/tests.md`;
export const RISKS_FILE = `${PLANS_FOLDER}/risk_mitigations.md`;
export const E2E_FILE = `${PLANS_FOLDER}/e2e_test_infrastructure.md`;
export const EPICS_FILE = `${PLANS_FOLDER}/epics.md`;

export const AN_ARCHITECTURE = { [ARCHITECTURE_FILE]: sections({ 'System Context': 'A queue in front of billing.' }) };
export const TWO_CRITERIA = { [CRITERIA]: '- AC-1: A retry charges 0 times.\n- AC-2: A reply takes under 200 ms.\n' };

export function component(name: string, { offers = '', calls = '', fields = {} } = {}): string {
  const tables = {
    ...(offers && { Interfaces: grid('Method | Input | Output | Errors', offers) }),
    ...(calls && { Calls: grid('Component | Method | Input | Output', calls) }),
  };
  return `${card(`Component: ${name}`, fields).slice(1)}\n${sections(tables)}`;
}

export const LEDGER = { [LEDGER_FILE]: component('Ledger', { offers: 'record | Charge | Receipt | Duplicate' }) };
export const INTAKE = { [INTAKE_FILE]: component('Intake', { calls: 'Ledger | record | Charge | Receipt' }) };

export function listing(...names: string[]): string {
  return sections({ Components: grid('Component | Responsibility', ...names.map((name) => `${name} | Its job`)) });
}

export function flow(...steps: string[]): string {
  return `${card('Flow F1: Charge', { Trigger: 'A webhook arrives.' })}\n${grid('From | To | Action', ...steps)}\n`;
}

export function test(id: string, fields: Fields = {}): string {
  return card(`${id}: A retry`, { 'Traces to': 'AC-1', 'Expected result': '1 charge', ...fields });
}
