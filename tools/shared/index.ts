import askUser from './ask-user.ts';
import check from './check.ts';
import readGuide from './read-guide.ts';
import status from './status.ts';
import trace from './trace.ts';
import verifySources from './verify-sources.ts';

export const sharedTools = [status, check, askUser, readGuide, trace, verifySources];
