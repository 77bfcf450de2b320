import type { Project } from '../../engine/project.ts';
import { pickRun } from '../../engine/runs.ts';
import { verdictsOf } from '../../workflows/card/constraints.ts';
import { bodyHash } from '../../workflows/card/documents/page.ts';
import { renderCard } from '../../workflows/card/render/index.ts';
import type { Supercard } from '../../workflows/card/supercard.ts';
import { cardWorkflow } from '../../workflows/card/workflow.ts';
import type { CardPreview } from '../api.ts';

export function cardPreview(project: Project, supercard: Supercard): CardPreview[] {
  const html = htmlOf(project, supercard);
  const verdicts = verdictsOf(supercard).filter(({ result }) => result !== 'not_applicable');
  return html === undefined ? [] : [{ kind: 'card', hash: bodyHash(html), verdicts }];
}

export function cardPage(project: Project, run: string): string | undefined {
  return htmlOf(project, pickRun(project, cardWorkflow, run).docs);
}

/** The very file that would be published, and until there is one, what it would be. */
function htmlOf(project: Project, { page, card }: Supercard): string | undefined {
  return page?.isFresh ? page.html : card && renderCard(project, card).html;
}
