import type { Project } from '../../../engine/project.ts';
import type { Document } from '../../../markdown/document.ts';
import { authoredLines } from '../../../markdown/generated.ts';
import { passages, sectionsAbove } from '../../../markdown/query.ts';
import { LINE_END } from '../../../workspace/lines.ts';
import { statedMode } from '../documents/environment.ts';
import { readSpec, type Spec } from '../spec.ts';
import { type Factor, updateValidation } from '../state.ts';
import { recordExecution } from '../take-over.ts';
import { type ProjectFile, projectFiles } from './project-files.ts';
import { SIGNS } from './signs.ts';

const CONFIG =
  /^(package\.json|pyproject\.toml|setup\.(py|cfg)|requirements.*\.txt|Pipfile|Cargo\.toml|go\.mod|pom\.xml|CMakeLists\.txt|Makefile|Kbuild|Dockerfile.*)$|\.(csproj|gradle|gradle\.kts|ini|conf)$|(?<!lock)\.ya?ml$/;
const SOURCE = /\.(py|[cm]?[jt]s|rs|go|cs|java|kt|swift|c|cc|cpp|h|hpp|cu)$/;
const COMMENT = /^\s*(#(?!include)|\/\/|<!--|\*)/;
const LARGE_BYTES = 100 * 1000 * 1000;
const FILES_A_SIGN = 3;
const ASKS_FOR_LOCAL = 'the environment asks for local execution';

// "No GPU is required" and "a VPN is not needed" show the opposite of a factor.
const DENIED_BEFORE = /\b(no|not|never|without|nor|neither|forbids?|avoids?|none|instead of|rather than)\b|n['’]t\b/i;
const DENIED_AFTER =
  /^\W*(\w+ ){0,3}?(is |are )?(not|never|optional|unnecessary|forbidden)\b|^\W*(none|no)\b|^-(free|less)/i;
const SET_ASIDE = /reject|out of scope|alternatives?|competitor|existing|non.goals?|references|not have access/i;

/** Scans for what speaks against Docker, keeps the result, and states it in the environment. */
export function assessSuitability(project: Project, spec: Spec, files = projectFiles(project)): Factor[] {
  const { layout, problem } = spec;
  const documents = [spec.document(layout.environment), problem.restrictions.document, spec.document(layout.solution)];
  const stated = statedMode(spec.document(layout.environment));
  const all: Factor[] = [
    ...documents.flatMap((document) => (document ? inDocument(document) : [])),
    ...files.flatMap(inFile),
  ];
  // Recording the decision may overwrite the line that asked for it. The request stands until a line says otherwise.
  const asked = stated ?? spec.validation.factors?.find(({ sign }) => sign === ASKS_FOR_LOCAL);
  if (asked && stated?.mode !== 'docker' && all.length === 0)
    all.push({ kind: 'host', sign: ASKS_FOR_LOCAL, file: layout.environment, line: asked.line });

  const factors = [...new Set(all.map(({ sign }) => sign))].flatMap((sign) =>
    all.filter((one) => one.sign === sign).slice(0, FILES_A_SIGN),
  );
  updateValidation(project, { factors });
  recordExecution(project, readSpec(project, spec));
  return factors;
}

function inFile({ path, name, size, text }: ProjectFile): Factor[] {
  if (size > LARGE_BYTES) return [{ kind: 'data', sign: 'a file over 100 MB', file: path, line: 1 }];
  const where = CONFIG.test(name) ? 'config' : 'source';
  if (path.startsWith('_docs/') || (where === 'source' && !SOURCE.test(name))) return [];
  const lines = text().split(LINE_END);
  return SIGNS.flatMap(({ kind, sign, [where]: pattern }) => {
    const index = pattern ? lines.findIndex((line) => pattern.test(line) && !COMMENT.test(line)) : -1;
    return index < 0 ? [] : [{ kind, sign, file: path, line: index + 1 }];
  });
}

function inDocument(document: Document): Factor[] {
  const isAuthored = authoredLines(document);
  const isMeant = (line: number): boolean =>
    isAuthored(line) && !sectionsAbove(document, line).some(({ title }) => SET_ASIDE.test(title));
  const all = passages(document);
  return SIGNS.flatMap(({ kind, sign, words }) => {
    const found = words && all.find(({ line, text }) => asserts(text, words) && isMeant(line));
    return found ? [{ kind, sign, file: document.path, line: found.line }] : [];
  });
}

function asserts(text: string, words: RegExp): boolean {
  return text.split(/[.;] |\bbut\b/).some((sentence) => {
    const match = words.exec(sentence);
    return (
      match &&
      !DENIED_BEFORE.test(sentence.slice(0, match.index)) &&
      !DENIED_AFTER.test(sentence.slice(match.index + match[0].length))
    );
  });
}
