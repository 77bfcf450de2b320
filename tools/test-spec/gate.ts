import { testSpec } from '../../src/workflows/test-spec/workflow.ts';
import { gateTool } from '../shared/gate.ts';

export default gateTool(testSpec);
