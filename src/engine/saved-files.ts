import { z } from 'zod';
import { once } from '../base/memo.ts';
import { Refusal, readable } from '../base/refusal.ts';
import type { LazySchema } from '../base/schema.ts';
import { type Document, isMarkdown } from '../markdown/document.ts';
import { decode } from '../markdown/encoding.ts';
import { readHeader } from '../markdown/header.ts';
import { NAME_THE_CODE_PAGE, type TextFile } from '../markdown/text-file.ts';
import { oneLine } from '../markdown/words.ts';
import { CONFIG_FILE } from '../workspace/config.ts';
import { byData } from '../workspace/data-memo.ts';
import { conflictLines, lineAt, RESOLVE_CONFLICT } from '../workspace/lines.ts';
import { STATE_FOLDER } from '../workspace/root.ts';
import { encodingGuessed, frontMatterBroken, mergeConflict, unreadableFile } from './built-in-rules.ts';
import { type Finding, finding, flag, type RuleDescription, refusalFlag } from './findings.ts';
import { noteSchema } from './notes.ts';
import type { Project } from './project.ts';
import { questionSchema } from './questions.ts';

// Findings about how a file was saved, whatever it says.

/** The findings of `check`, or else the refusal that stopped it. */
export function orRefusal(check: () => Finding[], rule: RuleDescription = unreadableFile): Finding[] {
  try {
    return check();
  } catch (error) {
    if (error instanceof Refusal) return [finding(rule, refusalFlag(error))];
    throw error;
  }
}

function refusalOf(read: () => unknown, rule?: RuleDescription): Finding[] {
  return orRefusal(() => {
    read();
    return [];
  }, rule);
}

export function savedFindings(project: Project, path: string): Finding[] {
  if (!isMarkdown(path)) return readable(() => dataConflicts(project.files, path)) ?? [];
  const document = project.document(path);
  return document ? documentFindings(document) : [];
}

/** Only a warning, since the markers may be what a test feeds to its system. */
const dataConflicts = byData((path, bytes) =>
  conflictFindings(path, decode(bytes).text, { ...mergeConflict, severity: 'warning' }),
);

function conflictFindings(file: string, text: string, rule: RuleDescription = mergeConflict): Finding[] {
  return conflictLines(text).map((line) =>
    finding(rule, flag({ file, line }, 'A merge conflict starts here.', RESOLVE_CONFLICT)),
  );
}

export function plainFindings(project: Project, path: string): Finding[] {
  const file = project.text(path);
  return file ? textFindings(file) : [];
}

const documentFindings = once((document: Document): Finding[] => {
  const found = textFindings(document);
  return found.some(({ rule }) => rule === mergeConflict.id) ? found : [...found, ...headerFindings(document)];
});

function textFindings(file: TextFile): Finding[] {
  const conflicts = conflictFindings(file.path, file.text);
  return file.isGuessed ? [...conflicts, guessFinding(file)] : conflicts;
}

const SHOWN_AROUND = 15;

function guessFinding({ path, text }: TextFile): Finding {
  // A wrong guess shows in letters, since most code pages have the same quotes and dashes.
  const letter = text.search(/[^\P{L}\p{ASCII}]/u);
  const at = letter < 0 ? text.search(/\P{ASCII}/u) : letter;
  const excerpt = oneLine(text.slice(Math.max(0, at - SHOWN_AROUND), at + SHOWN_AROUND));
  const message = `The file is not UTF-8, and was read as Windows-1252: "…${excerpt}…".`;
  return finding(encodingGuessed, flag({ file: path, line: lineAt(text, at) }, message, `${NAME_THE_CODE_PAGE}.`));
}

function headerFindings(document: Document): Finding[] {
  // A separator at the top that nothing closes hides nothing.
  const isSeparator = !/^[\w-]+:/.test(document.lines[1] ?? '') && !document.lines.includes('---', 1);
  return isSeparator ? [] : refusalOf(() => readHeader(document), frontMatterBroken);
}

/** Stored files that no run rests on. Whoever reads them passes over a damaged one, so only this names it. */
export function storedFindings(project: Project): Finding[] {
  const inside = (folder: string): string[] => project.files.names(folder).map((name) => `${folder}/${name}`);
  const schemas: Record<string, LazySchema<unknown>> = {
    notes: noteSchema,
    questions: questionSchema,
    evidence: () => z.looseObject({}),
  };
  const records = Object.entries(schemas).flatMap(([folder, schema]) =>
    inside(`${STATE_FOLDER}/${folder}`)
      .filter((path) => path.endsWith('.json'))
      .flatMap((path) => refusalOf(() => project.readJson(path, schema))),
  );
  const templates = inside(`${STATE_FOLDER}/templates`).flatMap(inside).filter(isMarkdown);
  return [...records, ...[CONFIG_FILE, ...templates].flatMap((path) => orRefusal(() => plainFindings(project, path)))];
}
