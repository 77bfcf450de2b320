import type { RuleDescription } from './findings.ts';
import type { Workflow } from './workflow.ts';

// The engine's own rules. The config cannot relax them.

export const unreadableFile: RuleDescription = {
  id: 'unreadable-file',
  severity: 'error',
  why: 'A file that cannot be read would otherwise pass for an empty one.',
  example: { file: '_docs/00_research/02_fact_cards.md', bad: `${'> '.repeat(110)}Too deep.\n`, good: '> A quote.\n' },
};

export const mergeConflict: RuleDescription = {
  id: 'merge-conflict',
  severity: 'error',
  why: 'A file in conflict holds two versions, and neither was chosen.',
  example: {
    file: '_docs/00_problem/problem.md',
    bad: '<<<<<<< HEAD\nOrders arrive twice.\n=======\nOrders arrive late.\n>>>>>>> main\n',
    good: 'Orders arrive twice.\n',
    beside: { '_docs/00_research/02_fact_cards.md': '# Fact Cards\n' },
  },
};

export const encodingGuessed: RuleDescription = {
  id: 'encoding-guessed',
  severity: 'warning',
  why: 'The bytes of a file do not say which code page they are in. With the wrong one, its words are misread.',
  example: {
    file: '.gatewright/config.json, beside a document that is saved in a code page',
    bad: '{}\n',
    good: '{ "encoding": "windows-1250" }\n',
  },
};

export const frontMatterBroken: RuleDescription = {
  id: 'front-matter-broken',
  severity: 'warning',
  why: 'All between a `---` on the first line and the next one is front matter, and no criterion or record is read from it.',
  example: {
    file: '_docs/00_problem/problem.md',
    bad: '---\ntitle: Orders\nOrders arrive twice.\n',
    good: '---\ntitle: Orders\n---\nOrders arrive twice.\n',
    beside: { '_docs/00_research/02_fact_cards.md': '# Fact Cards\n' },
  },
};

export const ledgerRecord: RuleDescription = {
  id: 'ledger-record',
  severity: 'error',
  why: 'Only a record with a valid signature shows that a person decided. Any other is ignored, and reported.',
  example: {
    file: '.gatewright/ledger/by-hand.json',
    bad: '{ "gate": "solution", "decision": "approve" }\n',
    good: '(no such file: records come only from a dialog or from `gatewright approve`)\n',
  },
};

export const judgmentBlocking: RuleDescription = {
  id: 'judgment-blocking',
  severity: 'error',
  why: 'The method marks some checks BLOCKING that no machine can decide. The agent has to vouch for each.',
  example: {
    file: 'the arguments of the step’s tool',
    bad: '{ "judgments": [] }\n',
    good: '{ "judgments": [{ "id": "audience", "answer": "yes", "reason": "Every source is about EU retailers." }] }\n',
  },
};

export const judgmentOpen: RuleDescription = {
  id: 'judgment-open',
  severity: 'warning',
  why: 'The person should know which checks the agent left unanswered, or answered with no.',
  example: {
    file: 'the arguments of the step’s tool',
    bad: '{ "judgments": [{ "id": "tools_verified", "answer": "no", "reason": "I had no network." }] }\n',
    good: '{ "judgments": [{ "id": "tools_verified", "answer": "yes", "reason": "I opened each release page." }] }\n',
  },
};

export const gateNotApproved: RuleDescription = {
  id: 'gate-not-approved',
  severity: 'error',
  why: 'With `--require-approvals`, a gate that is due needs a person’s approval of the words as they are now.',
  example: {
    file: 'the output of `gatewright status`',
    bad: 'Gates: criteria approved, solution stale\n',
    good: 'Gates: criteria approved, solution approved\n',
  },
};

export const workAheadOfGate: RuleDescription = {
  id: 'work-ahead-of-gate',
  severity: 'error',
  why: 'With `--require-approvals`, files that were written past a gate without its approval fail the check.',
  example: {
    file: 'the output of `gatewright status`',
    bad: 'Steps: assess done, frame done\nGates: criteria pending\n',
    good: 'Steps: assess done, frame done\nGates: criteria approved\n',
  },
};

export const builtInRules = [
  unreadableFile,
  mergeConflict,
  encodingGuessed,
  frontMatterBroken,
  ledgerRecord,
  judgmentBlocking,
  judgmentOpen,
  gateNotApproved,
  workAheadOfGate,
];

/** The engine's rules and those of the workflows, each once. */
export function everyRule(workflows: readonly Workflow[]): RuleDescription[] {
  return [...new Set([...builtInRules, ...workflows.flatMap(({ otherRules, rules }) => [...otherRules, ...rules])])];
}
