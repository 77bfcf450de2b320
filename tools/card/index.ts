import publish from './publish.ts';
import render from './render.ts';
import runGates from './run-gates.ts';
import searchRegistry from './search-registry.ts';
import start from './start.ts';
import write from './write.ts';
import writeBreakdown from './write-breakdown.ts';

export const cardTools = [start, searchRegistry, writeBreakdown, write, runGates, render, publish];
