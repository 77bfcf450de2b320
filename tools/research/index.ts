import addFacts from './add-facts.ts';
import addSources from './add-sources.ts';
import assessCriteria from './assess-criteria.ts';
import compare from './compare.ts';
import frameQuestion from './frame-question.ts';
import gate from './gate.ts';
import lookup from './lookup.ts';
import reason from './reason.ts';
import start from './start.ts';
import validate from './validate.ts';
import writeDraft from './write-draft.ts';
import writeFollowup from './write-followup.ts';

export const researchTools = [
  start,
  assessCriteria,
  frameQuestion,
  addSources,
  addFacts,
  lookup,
  compare,
  reason,
  validate,
  writeDraft,
  writeFollowup,
  gate,
];
