// Import this dynamically: only rendering and publishing need git.
export { type Contents, catchUpIndex, commitOnly, inTurn, push } from './commit.ts';
export { type Destination, findDestination } from './destination.ts';
export { GitFailure, Repository } from './repository.ts';
