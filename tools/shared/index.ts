import askUser from './ask-user.ts';
import check from './check.ts';
import readGuide from './read-guide.ts';
import status from './status.ts';

export const sharedTools = [status, check, askUser, readGuide];
