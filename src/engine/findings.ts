import type { Location, Refusal } from '../base/refusal.ts';

export const SEVERITIES = ['error', 'warning', 'info'] as const;
export type Severity = (typeof SEVERITIES)[number];

/** What a rule says about one place. */
export interface Flag extends Location {
  message: string;
  fix: string;
}

export interface Finding extends Flag {
  rule: string;
  severity: Severity;
}

/** One file written in two ways. It is the rule's test and its page in the reference. */
export interface Example {
  file: string;
  /** `null` stands for a file that is absent. */
  bad: string | null;
  good: string;
  /** Other files that both cases need. */
  beside?: Record<string, string>;
  /** Set where the rule speaks only after `verify_sources`. */
  verified?: boolean;
}

export interface RuleDescription {
  id: string;
  severity: Severity;
  why: string;
  example: Example;
}

export interface Rule<Docs> extends RuleDescription {
  /** The step that has to mend it, if that is not the one that owns the file. The rule waits for that step's work. */
  step?: string;
  /** For an error that an earlier release let pass: whether this run began under that release, and is only warned. */
  onlyWarns?(docs: Docs): boolean;
  check(docs: Docs): Flag[];
}

export function flag(at: Location, message: string, fix: string): Flag {
  return { file: at.file, line: at.line, message, fix };
}

export function finding(rule: Pick<RuleDescription, 'id' | 'severity'>, { file, line, message, fix }: Flag): Finding {
  return { rule: rule.id, severity: rule.severity, file, line, message, fix };
}

/** A rule's findings at the severity that the config gives it. One that is off is not run. */
export function configured(
  severities: Record<string, Severity | 'off'>,
  rule: Pick<RuleDescription, 'id' | 'severity'>,
  check: () => Flag[],
): Finding[] {
  const severity = severities[rule.id] ?? rule.severity;
  return severity === 'off' ? [] : check().map((found) => finding({ id: rule.id, severity }, found));
}

export function refusalFlag(refusal: Refusal): Flag {
  return flag(refusal.at ?? { file: '.', line: 1 }, refusal.reason, refusal.fix);
}

export function isError({ severity }: Finding): boolean {
  return severity === 'error';
}

export function byUrgency(a: Finding, b: Finding): number {
  return SEVERITIES.indexOf(a.severity) - SEVERITIES.indexOf(b.severity) || byPlace(a, b);
}

export function byPlace(a: Finding, b: Finding): number {
  return a.file === b.file ? a.line - b.line : a.file < b.file ? -1 : 1;
}

/** Runs share files, such as the criteria, and would each report the same thing about them. */
export function distinct(findings: readonly Finding[]): Finding[] {
  return [...new Map(findings.map((one) => [JSON.stringify(one), one])).values()];
}
