import { flag } from '../../../engine/findings.ts';
import { clip, fold, words } from '../../../markdown/words.ts';
import { grid } from '../../shared/examples.ts';
import { detailsOf, type Risk } from '../documents/risks.ts';
import { type PlanRule, RISKS_FILE } from './examples.ts';

// What a risk file says of its own register.

const REGISTER = grid('ID | Risk | Probability | Impact | Status', 'R01 | A late retry | Low | Low | Accepted');

const FIGURES: [stated: RegExp, name: string, counts: (risk: Risk) => boolean][] = [
  [/^total risks[^:]*: (\d+)/i, 'in all', () => true],
  [/^risks mitigated[^:]*: (\d+)/i, 'mitigated', ({ status }) => /^mitigated/.test(fold(status))],
];

const riskSummaryDiffers: PlanRule = {
  id: 'risk-summary-differs',
  severity: 'warning',
  why: 'The summary is what people read, and the register is what was recorded.',
  example: {
    file: RISKS_FILE,
    bad: `${REGISTER}\n\n**Risks mitigated**: 1\n`,
    good: `${REGISTER}\n\n**Risks mitigated**: 0\n`,
  },
  check: ({ registers }) =>
    registers.flatMap(({ document, risks }) =>
      document.prose.flatMap(({ line, text }) =>
        FIGURES.flatMap(([stated, name, counts]) => {
          const claim = stated.exec(text)?.[1];
          if (claim === undefined) return [];
          const counted = risks.filter(counts).length;
          if (Number(claim) === counted) return [];
          return [
            flag(
              { file: document.path, line },
              `The summary has ${claim} risks ${name}, and the register ${counted}.`,
              'Correct the one that is wrong.',
            ),
          ];
        }),
      ),
    ),
};

const riskTitleDiffers: PlanRule = {
  id: 'risk-title-differs',
  severity: 'info',
  why: 'A heading may shorten its row’s title. One that uses other words may be about another risk.',
  example: {
    file: RISKS_FILE,
    bad: `${REGISTER}\n\n### R01: A lost webhook\n`,
    good: `${REGISTER}\n\n### R01: Late retry\n`,
  },
  check: ({ registers }) =>
    registers.flatMap(({ document, risks }) =>
      risks.flatMap(({ id, name }) => {
        const heading = detailsOf(document, id);
        const known = new Set(words(`${id} ${name}`));
        if (!heading || words(heading.title).every((word) => known.has(word))) return [];
        const message = `This heading differs from the title of ${id} in the register: "${clip(name, 80)}".`;
        return [flag({ file: document.path, line: heading.line }, message, 'Use one title in both places.')];
      }),
    ),
};

export const riskClaimRules = [riskSummaryDiffers, riskTitleDiffers];
