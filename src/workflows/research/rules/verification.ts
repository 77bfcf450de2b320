import { flag } from '../../../engine/findings.ts';
import { citingLines, disproof, factsNumbered } from '../support.ts';
import { conclusion, FACTS_FILE, fact, REASONING_FILE, type ResearchRule, SOURCES_FILE, source } from './examples.ts';

const factDisproved: ResearchRule = {
  id: 'fact-disproved',
  severity: 'error',
  why: 'A fact whose sources are gone, or do not say what it quotes, cannot carry a conclusion or a draft.',
  example: {
    file: 'notes/manual.md',
    bad: null,
    good: 'A message is delivered at least once.\n',
    beside: {
      [SOURCES_FILE]: source({ Link: '`notes/manual.md`' }),
      [FACTS_FILE]: fact(),
      [REASONING_FILE]: conclusion(),
    },
    verified: true,
  },
  check(research) {
    const fix = 'Correct the fact or its source, or argue without it.';
    return [...(research.reasoning?.conclusions ?? []), ...citingLines(research)].flatMap((at) =>
      factsNumbered(research, at.facts).flatMap((cited) => {
        const cause = disproof(research, cited);
        return cause ? [flag(at, `This rests on Fact #${cited.id}, ${cause}.`, fix)] : [];
      }),
    );
  },
};

export const verificationRules = [factDisproved];
