import { PROBLEM_FOLDER } from './problem.ts';

/** By file name. Each is one comment, so that it states nothing and holds no item until a person writes below it. */
export const PROBLEM_TEMPLATES: Record<string, string> = {
  'problem.md': `<!--
Describe the problem below this comment, in your own words:

- Who has it, and what does it cost them?
- What happens today, and what should happen instead?
- What is out of scope?

Leave the solution out. Sample inputs go in ${PROBLEM_FOLDER}/input_data/.
-->
`,
  'acceptance_criteria.md': `<!--
Below this comment, list what a solution must achieve: one criterion in each
bullet, with a figure or a result that a test can check. Ids are optional.

- AC-1: A retried webhook charges the customer once.
- AC-2: 95% of replies take under 200 ms at 50 requests a second.
-->
`,
  'restrictions.md': `<!--
Below this comment, list what limits a solution: one restriction in each bullet,
such as budget, hardware, software, law or deadlines. Ids are optional.

- R-01: Hosting costs at most 50 euros a month.
- R-02: Customer data stays in the EU.
-->
`,
};
