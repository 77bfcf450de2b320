import { applying } from '../../base/lists.ts';
import type { Step } from '../../engine/workflow.ts';
import { contentHash } from '../../markdown/generated.ts';
import { clip, listOf } from '../../markdown/words.ts';
import { describeItems, itemFiles } from '../problem/problem.ts';
import { answeredBy } from './documents/framing.ts';
import { BASELINE_JUDGMENTS, DRAFT_JUDGMENTS, REVIEW_JUDGMENTS, SEARCH_JUDGMENTS } from './judgments.ts';
import type { Research } from './research.ts';
import { isFastMoving, WINDOWS } from './timeliness.ts';

type ResearchStep = Step<Research>;

const itemHints = ({ problem }: Research): string[] =>
  itemFiles(problem).map((file) => describeItems(file, 'research_lookup with kind "items"'));

function modeHints({ mode, round, assessed, solution }: Research): string[] {
  if (mode === 'initial') return ['This round is Mode A.'];
  const differs = assessed && solution && contentHash(solution) !== contentHash(assessed.document);
  return applying(
    `This round is Mode B. Read ${round?.terms.base ?? 'the earlier draft'} first, then the problem files.`,
    differs && `Read ${solution.path} too. It differs, and the new draft should keep what the person changed there.`,
  );
}

function reasonHints({ framework, framing }: Research): string[] {
  const level = framing?.level;
  return applying(
    `Dimensions: ${listOf(framework?.dimensions.map(({ name }) => name) ?? [], 12)}.`,
    isFastMoving(level) &&
      `At the ${level} level, each needs facts above low confidence from two publishers, and a source with a version.`,
  );
}

/** Sources and facts may be gathered while the criteria are assessed. After that, the question is framed first. */
const framedFirst = ({ mode, framing, criteriaPassed }: Research): string[] =>
  mode === 'initial' && !framing && !criteriaPassed ? [] : ['frame'];

export const assess: ResearchStep = {
  kind: 'step',
  id: 'assess',
  task: 'assess the criteria and the restrictions',
  tool: 'research_assess_criteria',
  applies: ({ mode }) => mode === 'initial',
  guide: () => 'research/assess',
  hints: itemHints,
  files: ({ layout }) => [layout.files.assessment],
  isWritten: ({ assessment }) => assessment !== undefined,
};

export const frame: ResearchStep = {
  kind: 'step',
  id: 'frame',
  task: 'frame the question',
  tool: 'research_frame_question',
  guide: () => 'research/frame',
  hints: modeHints,
  files: ({ layout }) => [layout.files.framing],
  isWritten: ({ framing }) => framing !== undefined,
};

export const sources: ResearchStep = {
  kind: 'step',
  id: 'sources',
  task: 'find sources for each sub-question',
  tool: 'research_add_sources',
  ungatedBy: ['criteria'],
  needs: framedFirst,
  judgments: SEARCH_JUDGMENTS,
  // They vouch for the search that the question called for, which a further source does not undo.
  judged: ({ layout }, hasher) => hasher.digest([layout.files.framing]),
  remark: ({ sources: all }) =>
    all.length > 0 ? 'One that is registered counts once you send it again with `questions`.' : undefined,
  guide: () => 'research/sources',
  hints({ framing }) {
    const months = framing?.level && WINDOWS[framing.level];
    const questions = framing?.subQuestions.map(({ number, text }) => `${number}. ${clip(text, 44)}`) ?? [];
    return [`Sub-questions: ${questions.join(' ')}`, `Time window: ${months ? `${months} months` : 'none'}.`];
  },
  files: ({ sourceFiles }) => sourceFiles,
  isWritten: ({ sources: all, framing, inherited }) =>
    all.length > 0 && (inherited || (framing?.subQuestions.some(answeredBy(all)) ?? false)),
};

export const facts: ResearchStep = {
  kind: 'step',
  id: 'facts',
  task: 'extract the facts from the sources',
  tool: 'research_add_facts',
  ungatedBy: ['criteria'],
  needs: framedFirst,
  remark: ({ facts: all }) =>
    all.length > 0 ? 'Those so far are from before this question was framed: add at least one new fact.' : undefined,
  guide: () => 'research/facts',
  files: ({ factFiles }) => factFiles,
  isWritten: ({ facts: all, first, inherited }) =>
    all.some(({ id, preliminary }) => inherited || (id >= first.fact && !preliminary)),
};

export const compare: ResearchStep = {
  kind: 'step',
  id: 'compare',
  task: 'compare the options, dimension by dimension',
  tool: 'research_compare',
  needs: () => ['frame'],
  judgments: BASELINE_JUDGMENTS,
  guide: () => 'research/compare',
  files: ({ layout }) => [layout.files.framework],
  isWritten: ({ framework }) => framework !== undefined,
};

export const reason: ResearchStep = {
  kind: 'step',
  id: 'reason',
  task: 'reason from the facts to a conclusion on each dimension',
  tool: 'research_reason',
  needs: () => ['frame'],
  guide: () => 'research/reason',
  hints: reasonHints,
  files: ({ layout }) => [layout.files.reasoning],
  isWritten: ({ reasoning }) => reasoning !== undefined,
};

export const validate: ResearchStep = {
  kind: 'step',
  id: 'validate',
  task: 'try the conclusions on a real case',
  tool: 'research_validate',
  needs: () => ['frame'],
  judgments: REVIEW_JUDGMENTS,
  guide: () => 'research/validate',
  files: ({ layout }) => [layout.files.validation],
  isWritten: ({ validation }) => validation !== undefined,
};

export const draft: ResearchStep = {
  kind: 'step',
  id: 'draft',
  task: 'write the solution draft',
  tool: 'research_write_draft',
  needs: () => ['frame'],
  judgments: DRAFT_JUDGMENTS,
  guide: ({ mode }) => (mode === 'initial' ? 'research/draft' : 'research/redraft'),
  hints: (research) => [`The draft is ${research.draftPath}.`, ...itemHints(research)],
  files: ({ draftPath }) => [draftPath],
  isWritten: (research) => research.draft !== undefined,
};

function followup(id: 'tech_stack' | 'security', key: 'techStack' | 'security', task: string): ResearchStep {
  return {
    kind: 'step',
    id,
    task,
    tool: 'research_write_followup',
    arguments: { kind: id },
    optional: true,
    ungatedBy: ['solution'],
    needs: () => ['draft'],
    guide: () => 'research/followup',
    files: ({ layout }) => [layout.files[key]],
    isWritten: (research) => research[key] !== undefined,
  };
}

export const techStack = followup('tech_stack', 'techStack', 'score the technology options');
export const security = followup('security', 'security', 'analyse the threats and their controls');
