import { firstBy } from '../../../base/lists.ts';
import { flag } from '../../../engine/findings.ts';
import { clip, isBlank, listOf } from '../../../markdown/words.ts';
import { idKey } from '../../problem/ids.ts';
import { card, grid } from '../../shared/examples.ts';
import { isNone, namesOf } from '../documents/cards.ts';
import { isAccepted, isSevere, LEVELS, type Risk, wordIn } from '../documents/risks.ts';
import { statedIn } from '../mitigations.ts';
import type { Plan } from '../plan.ts';
import { ARCHITECTURE_FILE, type PlanRule, RISKS_FILE } from './examples.ts';

const MITIGATION = 'Keep every event id for 30 days';

function register(grades: string, mitigation = MITIGATION, details = {}): string {
  const table = grid(
    'ID | Risk | Probability | Impact | Score | Mitigation',
    `R01 | A late retry | ${grades} | ${mitigation}`,
  );
  return `${table}\n\n${card('R01: A late retry', details)}`;
}

const HIGH = 'Medium | High | High';

function isMitigated({ mitigation }: Risk): boolean {
  return !isBlank(mitigation) && !isNone(mitigation);
}

function acceptanceOf(risk: Risk): string {
  return isAccepted(risk)
    ? '"Accepted" waives nothing: the person accepts it at the risks gate, on a `mitigation` that says what limits it and why the rest is borne. '
    : '';
}

const riskUnreadable: PlanRule = {
  id: 'risk-unreadable',
  severity: 'error',
  why: 'A risk needs an id of its own, a probability and an impact. Without them it has no level, and could hide a Critical one.',
  example: { file: RISKS_FILE, bad: register('Often | High | High'), good: register(HIGH) },
  check: ({ registers }) =>
    registers.flatMap(({ document, tables, risks }) => {
      if (tables.length === 0) {
        const message = 'No table here has the columns Probability and Impact.';
        return [flag({ file: document.path, line: 1 }, message, 'Send the risks to plan_assess_risks.')];
      }
      const first = firstBy(risks, ({ id }) => idKey(id));
      return risks.flatMap((risk) => {
        if (!risk.id || first.get(idKey(risk.id)) !== risk)
          return [flag(risk, `"${clip(risk.name, 60)}" has no id of its own.`, 'Give it one that is free.')];
        const message = `${risk.id} has probability "${clip(risk.probability, 20)}" and impact "${clip(risk.impact, 20)}".`;
        return risk.level ? [] : [flag(risk, message, 'Write Low, Medium or High for each.')];
      });
    }),
};

const risksAbsent: PlanRule = {
  id: 'risks-absent',
  severity: 'warning',
  why: 'An assessment that finds nothing has seldom looked.',
  example: { file: RISKS_FILE, bad: grid('ID | Risk | Probability | Impact'), good: register(HIGH) },
  check: ({ registers, risks, riskPath }) =>
    registers.length > 0 && risks.length === 0
      ? [flag({ file: riskPath, line: 1 }, 'The register holds no risk.', 'Add the technical and the project risks.')]
      : [],
};

const riskScore: PlanRule = {
  id: 'risk-score',
  severity: 'warning',
  why: 'The level follows from probability and impact. The server counts the computed one, whatever the file says.',
  example: { file: RISKS_FILE, bad: register('High | High | Medium'), good: register('High | High | Critical') },
  check: ({ risks }) =>
    risks
      .filter(({ level, score }) => level && (wordIn(LEVELS, score) ?? level) !== level)
      .map((risk) =>
        flag(
          risk,
          `${risk.id} is scored ${clip(risk.score, 20)}, where its probability and impact give ${risk.level}.`,
          'Correct one of the three.',
        ),
      ),
};

const riskUnmitigated: PlanRule = {
  id: 'risk-unmitigated',
  severity: 'error',
  why: 'A High or Critical risk needs a concrete mitigation before anything is built.',
  example: { file: RISKS_FILE, bad: register(HIGH, 'TBD'), good: register(HIGH) },
  check: ({ risks }) =>
    risks
      .filter((risk) => isSevere(risk) && !isMitigated(risk))
      .map((risk) =>
        flag(
          risk,
          `${risk.id} is ${risk.level}, and has no mitigation.`,
          `${acceptanceOf(risk)}Say what is done about it, in \`mitigation\` and in a document that \`documents\` names.`,
        ),
      ),
};

function whyUnapplied({ cited }: Plan, { documents }: Risk): string {
  const names = namesOf(documents);
  const existing = names.filter((name) => cited.get(name));
  if (existing.length > 0) return `does not appear in ${clip(listOf(existing, 3), 120)}`;
  return names.length > 0 ? `names no document that exists: ${clip(listOf(names, 3), 120)}` : 'names no document';
}

const mitigationUnapplied: PlanRule = {
  id: 'mitigation-unapplied',
  severity: 'error',
  why: 'Implementers read the architecture and the components. A mitigation that is only in the register will not be built.',
  example: {
    file: ARCHITECTURE_FILE,
    bad: 'The ledger is a table of charges.\n',
    good: 'The ledger keeps event ids for 30 days (R01).\n',
    beside: { [RISKS_FILE]: register(HIGH, MITIGATION, { 'Documents updated': 'architecture.md' }) },
  },
  check: (plan) =>
    plan.risks
      .filter((risk) => isSevere(risk) && isMitigated(risk) && statedIn(plan, risk).length === 0)
      .map((risk) =>
        flag(
          risk.documents[0] ?? risk,
          `The mitigation of ${risk.id} (${risk.level}) ${whyUnapplied(plan, risk)}.`,
          `${acceptanceOf(risk)}State it in the architecture, a flow or a component's \`notes\`, with "${risk.id}" beside it, and name that in \`documents\`.`,
        ),
      ),
};

export const riskRules = [riskUnreadable, risksAbsent, riskScore, riskUnmitigated, mitigationUnapplied];
