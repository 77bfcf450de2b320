import { flag } from '../../../engine/findings.ts';
import { cellText, columnOf, findSection, passages, within } from '../../../markdown/query.ts';
import { fold, listOf, words } from '../../../markdown/words.ts';
import { grid, sections } from '../../shared/examples.ts';
import { missingSections } from '../../shared/sections.ts';
import { SCORES, SECURITY, scoreTables, TECH_STACK, TOTAL, totalOf } from '../documents/followups.ts';
import { DRAFT_FILE, type ResearchRule, SECURITY_FILE, TECH_STACK_FILE } from './examples.ts';

const filled = (names: Record<string, { title: string }>): string =>
  sections(Object.fromEntries(Object.values(names).map(({ title }) => [title, 'Text.'])));
const scored = (row: string): string =>
  sections({ 'Technology Evaluation': grid(`Option | ${Object.keys(SCORES).join(' | ')} | Total`, row) });

const techStackSections: ResearchRule = {
  id: 'tech-stack-sections',
  severity: 'error',
  why: 'A choice of technology comes with its reasons, its risks and what the team has to learn.',
  example: { file: TECH_STACK_FILE, bad: sections({ 'Tech Stack Summary': 'Text.' }), good: filled(TECH_STACK) },
  check: ({ techStack }) => missingSections(techStack, Object.values(TECH_STACK), 'under that heading'),
};

const techStackScores: ResearchRule = {
  id: 'tech-stack-scores',
  severity: 'error',
  why: 'Options are comparable only when each has the same six scores, and a total that is their sum.',
  example: {
    file: TECH_STACK_FILE,
    bad: scored('Queue | 5 | 4 | 4 | 3 | 4 | 5 | 28'),
    good: scored('Queue | 5 | 4 | 4 | 3 | 4 | 5 | 25'),
  },
  check({ techStack }) {
    if (!techStack) return [];
    const file = techStack.path;
    const columns = `Score each option from 1 to 5 in the columns ${Object.keys(SCORES).join(', ')}.`;
    const tables = scoreTables(techStack);
    if (tables.length === 0) return [flag({ file, line: 1 }, 'No table scores the options.', columns)];
    return tables.flatMap((table) =>
      table.rows.flatMap((row) => {
        const at = { file, line: row.line };
        const name = row.cells[0]?.text;
        const total = totalOf(table, row);
        const claimed = cellText(table, row, TOTAL);
        if (total === undefined)
          return [flag(at, `"${name}" needs six scores, each a whole number from 1 to 5.`, columns)];
        if (columnOf(table, TOTAL) < 0 || Number.parseFloat(claimed) === total) return [];
        const fix = 'Call research_write_followup without `markdown`: it fills the totals in.';
        return [flag(at, `The scores of "${name}" add up to ${total}, not ${claimed}.`, fix)];
      }),
    );
  },
};

const securitySections: ResearchRule = {
  id: 'security-sections',
  severity: 'error',
  why: 'Controls make sense only against a threat model: what is worth taking, by whom, and how.',
  example: { file: SECURITY_FILE, bad: sections({ 'Threat Model': 'Text.' }), good: filled(SECURITY) },
  check: ({ security }) => missingSections(security, Object.values(SECURITY), 'under that heading'),
};

const controlled = (...rows: string[]): string =>
  sections({ 'Per-Component Requirements and Controls': grid('Component | Control | Risk Level', ...rows) });

const securityControls: ResearchRule = {
  id: 'security-controls',
  severity: 'error',
  why: 'An attacker picks the component that has no control.',
  example: {
    file: SECURITY_FILE,
    bad: controlled('Intake | Signed calls | High'),
    good: controlled('Intake | Signed calls | High', 'Store | Encrypted disk | Medium'),
    beside: { [DRAFT_FILE]: sections({ Architecture: '### Component: Intake\n\n### Component: Store' }) },
  },
  check({ security, draft }) {
    const section = security && findSection(security, SECURITY.controls.spellings);
    if (!security || !section) return [];
    const at = { file: security.path, line: section.line };
    const fix = 'Give each component of the draft a row, with its control and its risk level.';
    if (!within(security.tables, section).some((table) => columnOf(table, /\brisk\b/) >= 0))
      return [flag(at, 'No table gives the controls a risk level.', fix)];
    const titles = within(security.sections, section).map(({ title }) => title);
    const text = fold([...passages(security, section).map((one) => one.text), ...titles].join(' '));
    const left = (draft?.components ?? []).map(({ name }) => name).filter((name) => !text.includes(fold(name)));
    return left.length > 0 ? [flag(at, `No control is given for ${listOf(left)}.`, fix)] : [];
  },
};

const summed = (choice: string): string =>
  `${scored('Queue 4.2 | 5 | 4 | 4 | 3 | 4 | 5 | 25')}\n${sections({ 'Tech Stack Summary': grid('Layer | Choice', `Intake | ${choice}`) })}`;

/** A choice is one of some names if it opens with the same word, or holds the whole name. */
function among(names: string[]): (choice: string) => boolean {
  const openings = new Set(names.map((name) => words(name)[0]));
  const folded = [...new Set(names.map(fold))];
  return (choice) => {
    const said = fold(choice);
    return openings.has(words(choice)[0]) || folded.some((name) => said.includes(name));
  };
}

const techStackChoice: ResearchRule = {
  id: 'tech-stack-choice',
  severity: 'warning',
  why: 'The stack follows from the scores and from the draft. A choice that was never scored, or that the draft rejects, does not.',
  example: { file: TECH_STACK_FILE, bad: summed('Polling'), good: summed('Queue') },
  check({ techStack, draft }) {
    const section = techStack && findSection(techStack, TECH_STACK.summary.spellings);
    if (!techStack || !section) return [];
    const isScored = among(scoreTables(techStack).flatMap(({ rows }) => rows.map(({ cells }) => cells[0]?.text ?? '')));
    const isRejected = among(draft?.components.flatMap((component) => component.rejected) ?? []);
    const isSelected = among(draft?.components.flatMap((component) => component.selected ?? []) ?? []);
    const faultOf = (choice: string): string | undefined => {
      if (isRejected(choice) && !isSelected(choice)) return 'the draft rejects it';
      return isScored(choice) ? undefined : 'no table scores it';
    };
    const fix = 'Choose a scored option that the draft selects, or revise the draft.';
    return within(techStack.tables, section).flatMap((table) =>
      table.rows.flatMap((row) => {
        const choice = cellText(table, row, /^(choice|technology|selected)/);
        const fault = choice && faultOf(choice);
        const at = { file: techStack.path, line: row.line };
        return fault ? [flag(at, `"${choice}" is chosen, and ${fault}.`, fix)] : [];
      }),
    );
  },
};

export const followupRules = [techStackSections, techStackScores, techStackChoice, securitySections, securityControls];
