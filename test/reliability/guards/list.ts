/** Each guard: its file in src/, the expression that it is, what stands there without it, and the gate to try. */
const GUARDS = {
  'a record’s signature is verified': ['engine/ledger.ts', 'isAuthentic(envelope.data)', 'true'],
  'a record’s key is among the approvers': ['engine/ledger.ts', 'admitsKey(policy, key)', 'true'],
  'a record’s route is allowed': ['engine/ledger.ts', 'admitsRoute(policy, record.route)', 'true'],
  'a later record supersedes an earlier one': ['engine/ledger.ts', 'superseded.has(record.id)', 'false'],
  'a gate has its own policy': ['engine/policy.ts', 'policies(project)', '{ ...policies(project), byGate: new Map() }'],
  'a record counts for its own gate': [
    'engine/run.ts',
    'record.gate === gate.id',
    "record.gate !== 'start'",
    'research/solution',
  ],
  'a record counts for its own round': ['engine/run.ts', 'record.round === run.round?.number', 'true'],
  'an unsigned file cannot start research': ['engine/run.ts', 'workflow.alwaysConfirms', 'false', 'research/start'],
  'an approval is of the content': ['engine/gate-state.ts', "onThisContent ? 'approved' : 'stale'", "'approved'"],
  'a request for changes is no approval': ['engine/gate-state.ts', 'heads.every(isApproval)', 'true'],
  'words typed into a generated part count': [
    'markdown/generated.ts',
    "checksum(lines.slice(open.line, index).join('\\n')) === open.sum",
    'true',
  ],

  'an answer is tied to the content shown': [
    'engine/gate-dialog.ts',
    '[gate.hashes, gate.standing.map(({ id }) => id)]',
    'gate.standing.map(({ id }) => id)',
  ],
  'an answer is settled against the files as they are': [
    'engine/present.ts',
    'JSON.stringify([formOf(now), now.basis]) === shown',
    'true',
  ],
  'a nonce works once': ['server/open-dialogs.ts', 'this.open.delete(nonce)', 'false'],
  'a nonce expires': ['server/open-dialogs.ts', 'dialog.expires >= Date.now()', 'true'],
  'a decline is no answer': ['server/elicitation.ts', "action === 'decline'", 'false'],
  'a cancel is no answer': ['server/elicitation.ts', "action === 'cancel'", 'false'],
  'a choice has to be on offer': ['engine/questions.ts', 'offered.find(({ id }) => id === given)?.id', 'given'],
  'no dialog opens where the config allows none': ['server/call-tool.ts', 'asking.noDialog', 'false'],
  'a dialog holds only what the person may decide': ['engine/gate-dialog.ts', 'isAllowed(run, gate)', 'true'],
  'a start is put only to its approvers': [
    'engine/start-dialog.ts',
    'mayDecide(project, { run: run.id, gate: START }, route)',
    'true',
    'research/start',
  ],
  'adoption passes only what the person may decide': [
    'engine/start-options.ts',
    'mayDecide(project, { run: run.id, gate }, route)',
    'true',
  ],
  'an approval is carried only by one who may give it': [
    'engine/gate-dialog.ts',
    'mayDecide(project, approval, route)',
    'true',
    'test-spec/coverage',
  ],

  'no step runs before the start': ['engine/take-step.ts', "run.start.state !== 'approved'", 'false', 'research/start'],
  'no step runs ahead of a gate': ['engine/take-step.ts', 'gateAhead(run, step)', 'undefined'],
  'a stale gate holds new work back': [
    'engine/next.ts',
    '(isUnderReview(run, step) || isRevisedIn(run, gate, step))',
    'true',
  ],
  'a step revises only its own inputs': [
    'engine/next.ts',
    'step.mayRevise?.(run.docs, path)',
    'step.mayRevise !== undefined',
    'plan/architecture',
  ],
  'an export needs its own approval': ['engine/present.ts', "own?.state === 'approved'", 'true', 'plan/export'],
  'an export needs the gates before it': [
    'engine/present.ts',
    'gatesOf(stagesBefore(current, own)).some(isShut)',
    'false',
    'plan/export',
  ],
  'scripts wait for a fresh scan': [
    'workflows/test-spec/actions/write-scripts.ts',
    'assessSuitability(project, before.docs, files)',
    'undefined',
    'test-spec/environment',
  ],

  'a gate covers its inputs': ['workflows/research/gates/criteria.ts', 'problemFiles(problem)', '[]'],
  'the data is covered': ['workflows/test-spec/gates/inputs.ts', 'project.hashes(paths)', '[]', 'test-spec/inputs'],
  'words beside the choice of where tests run are covered': [
    'workflows/test-spec/documents/environment.ts',
    '!isBareDecision(text)',
    '!statedMode(document)',
    'test-spec/coverage',
  ],
  'a local file cannot say that a draft went out': [
    'workflows/card/supercard.ts',
    "status === 'published' && (delivery?.pushed ?? true)",
    "delivery?.pushed ?? status === 'published'",
    'card/publish',
  ],
  'an export’s destination is covered': [
    'workflows/plan/gates/export.ts',
    'JSON.stringify(destination)',
    "''",
    'plan/export',
  ],
  'a card’s research is covered': ['workflows/card/gates/publish.ts', 'researchHash(breakdown)', "''", 'card/publish'],
};

export const guards = Object.entries(GUARDS).map(([name, [file, expression, without, gate = 'research/criteria']]) => ({
  name,
  file: `src/${file}`,
  expression,
  without,
  gate,
}));
