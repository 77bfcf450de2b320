import { research } from '../../src/workflows/research/workflow.ts';
import { gateTool } from '../shared/gate.ts';

export default gateTool(research);
