import { Refusal, readable } from '../../../base/refusal.ts';
import { nextCall } from '../../../engine/next.ts';
import type { Outcome } from '../../../engine/outcome.ts';
import type { Project } from '../../../engine/project.ts';
import { loadRun } from '../../../engine/run.ts';
import { readRunFile } from '../../../engine/run-file.ts';
import { runIds } from '../../../engine/runs.ts';
import { startRun } from '../../../engine/start.ts';
import type { Terms } from '../../../engine/workflow.ts';
import { clip, oneLine } from '../../../markdown/words.ts';
import { isKnownVersion, readVersion, type Version } from '../documents/versions.ts';
import { cardName, filesOfCard, topicSlug } from '../layout.ts';
import { inferMode, type Mode, type POSTURES } from '../modes.ts';
import { cardSettings, SETTINGS_PLACE, WORKFLOW } from '../settings.ts';
import { createStore } from '../store/reports.ts';
import { searchReports } from '../store/search.ts';
import { cardWorkflow } from '../workflow.ts';

export interface StartCard {
  topic: string;
  request?: string | undefined;
  mode?: Mode | undefined;
  source_posture?: (typeof POSTURES)[number] | undefined;
  version?: string | undefined;
}

const LONGEST_TOPIC = 120;
const WHOLE_FIELDS =
  /^(ai|artificial-intelligence|tech|technology|science|history|art|music|business|health|politics|software|programming|maths?|life|everything|stuff)?$/;

export function startCard(project: Project, call: StartCard): Outcome {
  const topic = concreteTopic(call.topic);
  const mode = call.mode ?? inferMode(call.request ?? '', topic);
  const posture =
    call.source_posture ?? (/\bhttps?:\/\//.test(call.request ?? '') ? 'user-supplied' : 'research-from-scratch');
  const version = frozenAt(project, call.version);
  // A topic keeps the slug that it has, however it is worded this time.
  const slug = searchReports(project, topic).find(({ isSameTopic }) => isSameTopic)?.slug ?? topicSlug(topic);
  const id = idFor(project, slug.replace(/-part-(\d+)$/, '-part$1'), mode);

  createStore(project);
  // A card that was there before keeps its own terms.
  const isFound = filesOfCard(project, id).length > 0 && !readRunFile(project, WORKFLOW, id).place.topic;
  const place: Terms = isFound ? {} : { topic, slug, posture, version };
  const outcome = startRun(project, cardWorkflow, { id, place, request: { mode } });
  return {
    ...outcome,
    summary: [`Mode → ${mode}; topic → ${topic}; source posture → ${posture}.`, ...outcome.summary],
  };
}

function concreteTopic(given: string): string {
  const topic = oneLine(given).replace(/\.$/, '');
  if (topic.length > LONGEST_TOPIC)
    throw new Refusal(
      '`topic` is more than a phrase.',
      'Name the subject in a few words, and pass the rest as `request`.',
    );
  if (WHOLE_FIELDS.test(topicSlug(topic))) {
    throw new Refusal(
      `"${topic}" is not concrete enough to research.`,
      'Ask the person what about it they want, as in "attention masks in transformers" for "AI".',
    );
  }
  return topic;
}

function frozenAt(project: Project, named: string | undefined): Version {
  const written = named ?? cardSettings(project).version;
  const version = readVersion(written);
  if (version && isKnownVersion(version)) return version;
  const where = named === undefined ? ` in ${SETTINGS_PLACE}` : '';
  throw new Refusal(
    `The format has no version "${clip(written, 20)}".`,
    `Set \`version\`${where} to one from 3.0 to 3.8.`,
  );
}

/** The card of this topic and mode that is under way or from today, or else an id that no card has. */
function idFor(project: Project, slug: string, mode: Mode): string {
  const ids = runIds(project, cardWorkflow);
  const again = ids
    .filter((id) => [slug, `${slug}-${mode}`].includes(cardName(id).slug))
    .findLast((id) => {
      const run = readable(() => loadRun(project, cardWorkflow, id));
      const isOpen = run?.docs.isStarted && nextCall(run) !== undefined;
      return run?.docs.mode === mode && (isOpen || cardName(id).date === project.today);
    });
  if (again) return again;

  const taken = new Set(ids.map((id) => cardName(id).series.toLowerCase()));
  const base = `CARD-${project.today}-${slug}`;
  let id = base;
  for (let tries = 1; taken.has(id.toLowerCase()); tries++) id = `${base}-${mode}${tries > 1 ? `-${tries}` : ''}`;
  return id;
}
