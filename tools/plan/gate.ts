import { planning } from '../../src/workflows/plan/workflow.ts';
import { gateTool } from '../shared/gate.ts';

export default gateTool(planning);
