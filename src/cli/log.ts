import type { LogEntry, LogReport, Standing } from '../engine/log.ts';
import { shortName } from '../engine/short-name.ts';
import { listOf, oneLine } from '../markdown/words.ts';
import { findingBlocks } from './formats/text.ts';

const FILES_SHOWN = 6;

const STANDINGS: Record<Standing, string> = {
  holds: 'holds',
  stale: 'no longer holds',
  opposed: 'does not hold: another branch decided otherwise',
  superseded: 'superseded by a later decision',
  earlier_round: 'no longer holds: a new round has begun',
  gone: 'no longer holds: the files have no such gate now',
  unreadable: 'cannot be checked: `gatewright check` names a file of the run that cannot be read',
};

export function logText({ decisions, findings }: LogReport): string {
  return [
    ...(decisions.length > 0 ? decisions.map(decisionText) : ['No decision has been recorded.']),
    ...findingBlocks(findings),
  ].join('\n\n');
}

function decisionText(entry: LogEntry): string {
  const { when, run, round, gate, question, decision, through, route, key, items = {}, passages = [] } = entry;
  const subject = gate ? `${run}, round ${round}, gate ${gate}` : `"${question}"`;
  const picks = Object.entries(items).map(([id, choice]) => `${id} ${choice}`);
  const details = [
    `by ${signer(entry)}, ${route === 'page' ? 'on the review page' : `in a ${route}`}, key ${key}`,
    gate !== 'start' && entry.covers.length > 0 && `on ${names(entry.covers)}`,
    picks.length > 0 && `with ${picks.join(', ')}`,
    entry.comment && `"${entry.comment}"`,
    ...passages.map(({ file, line, comment }) => `${file}:${line} "${comment}"`),
    STANDINGS[entry.standing] + (entry.changed.length > 0 ? `: ${names(entry.changed)} changed` : ''),
  ];
  return [
    oneLine(
      `${when.slice(0, 16).replace('T', ' ')} UTC ${subject}: ${decision}${through ? ` (given at gate ${through})` : ''}`,
    ),
    ...details.flatMap((line) => (line ? [`  ${oneLine(line)}`] : [])),
  ].join('\n');
}

function signer({ who, person = who }: LogEntry): string {
  return person === who ? who : `${person} (signed as "${who}")`;
}

function names(paths: string[]): string {
  const short = paths.map((path) => shortName(path, paths));
  return listOf(short, FILES_SHOWN);
}
