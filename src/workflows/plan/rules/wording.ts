import { byText, once } from '../../../base/memo.ts';
import { type Flag, flag } from '../../../engine/findings.ts';
import type { Document } from '../../../markdown/document.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { unfilledSlots } from '../../shared/sections.ts';
import { vagueWords } from '../../shared/vague.ts';
import { type Fence, fences } from '../documents/cards.ts';
import { documentsOf } from '../plan.ts';
import { ARCHITECTURE_FILE, type PlanRule } from './examples.ts';

const LANGUAGE =
  /^([jt]sx?|javascript|typescript|py(thon)?|java|kotlin|kt|scala|go(lang)?|rust|rs|c|cpp|c\+\+|cs|c#|csharp|ruby|rb|php|swift|dart|elixir|perl|lua|haskell)$/;
const STATEMENT =
  /^\s*((export )?(async )?function\b.*\(|(async )?def \w+\(|(pub )?fn \w+|func .*\(|(const|let|var) \w.* = |import .+ from |return\b.*;$|(if|for|while) ?\(.*\) ?\{)/;

function isCode({ language, lines }: Fence): boolean {
  return LANGUAGE.test(language) || (/^(te?xt)?$/.test(language) && lines.some((line) => STATEMENT.test(line)));
}

const codeIn = once((document: Document): Flag[] =>
  fences(document)
    .filter(isCode)
    .map(({ line, language }) =>
      flag(
        { file: document.path, line },
        `This block is ${LANGUAGE.test(language) ? language : 'implementation'} code.`,
        'State the names, inputs and outputs in words or in a table.',
      ),
    ),
);

const implementationCode: PlanRule = {
  id: 'implementation-code',
  severity: 'error',
  why: 'A plan says what will be built. Code in it is untested, and decides what the implementer should. Diagrams, data and configuration are welcome.',
  example: {
    file: ARCHITECTURE_FILE,
    bad: '```ts\nconst seen = await ledger.has(event.id);\n```\n',
    good: 'Intake asks the ledger whether it has seen the event’s id.\n',
  },
  check: (plan) => documentsOf(plan).flatMap(codeIn),
};

/** A generated part may quote a person's comment, which nobody can mend. */
const slotsIn = once((document: Document): Flag[] => {
  const isAuthored = authoredLines(document);
  return unfilledSlots(document).filter(({ line }) => isAuthored(line));
});

const planPlaceholder: PlanRule = {
  id: 'plan-placeholder',
  severity: 'error',
  why: 'A slot of the template was never filled.',
  example: { file: ARCHITECTURE_FILE, bad: '{{What the system does}}\n', good: 'It charges each order once.\n' },
  check: (plan) => documentsOf(plan).flatMap(slotsIn),
};

const VAGUE = vagueWords(
  /slow|good|well|correct|efficient(ly)?|scalable|robust|reliabl[ey]|secure(ly)?|user.friendly|intuitive|easy|seamless(ly)?|graceful/,
);

/** Whether an outcome can be checked: it has a figure, an exact value or a plain verdict, and no word to argue over. */
export const isMeasurable = byText((outcome): boolean => {
  const text = outcome.replace(/\b[A-Z][A-Z0-9]*(-[A-Z]+){0,8}-\d+\b/g, '');
  if (/\p{N}|`.+`|["“].{1,500}["”]/u.test(text)) return true;

  return /\p{L}/u.test(text) && !VAGUE.test(text);
});

export const wordingRules = [implementationCode, planPlaceholder];
