import { createContext } from 'preact';
import type { Location, ShownFile } from '../api.ts';
import type { PlacedPassage } from './drafts.ts';

/** What the parts of one review share. */
export interface Desk {
  files: ShownFile[];
  passages: PlacedPassage[];
  mayComment: boolean;
  /** The id of the comment that is being written. */
  editing: string | undefined;
  /** Where the person last asked to be taken. A line of 0 is the file's head. */
  target: Location | undefined;
  goTo(target: Location): void;
  begin(at: Location, quote: string): void;
  edit(id: string | undefined): void;
  write(id: string, comment: string): void;
  remove(id: string): void;
}

const nothing = (): void => {};

export const DeskContext = createContext<Desk>({
  files: [],
  passages: [],
  mayComment: false,
  editing: undefined,
  target: undefined,
  goTo: nothing,
  begin: nothing,
  edit: nothing,
  write: nothing,
  remove: nothing,
});
