import analyzeInputs from './analyze-inputs.ts';
import gate from './gate.ts';
import start from './start.ts';
import validateData from './validate-data.ts';
import writeEnvironment from './write-environment.ts';
import writeScenarios from './write-scenarios.ts';
import writeScripts from './write-scripts.ts';

export const testSpecTools = [start, analyzeInputs, writeEnvironment, writeScenarios, validateData, writeScripts, gate];
