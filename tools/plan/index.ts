import assessRisks from './assess-risks.ts';
import exportEpics from './export-epics.ts';
import finish from './finish.ts';
import gate from './gate.ts';
import start from './start.ts';
import writeArchitecture from './write-architecture.ts';
import writeComponents from './write-components.ts';
import writeE2e from './write-e2e.ts';
import writeEpics from './write-epics.ts';
import writeTests from './write-tests.ts';

export const planTools = [
  start,
  writeArchitecture,
  writeComponents,
  assessRisks,
  writeTests,
  writeE2e,
  writeEpics,
  exportEpics,
  finish,
  gate,
];
