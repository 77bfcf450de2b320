import type { ComponentChildren } from 'preact';
import { useContext } from 'preact/hooks';
import { shortName } from '../../engine/short-name.ts';
import type { Exhibit, ShownFile, View } from '../api.ts';
import { DeskContext } from './desk.ts';
import { Card } from './exhibits/card.tsx';
import { Coverage } from './exhibits/coverage.tsx';
import { Diagram } from './exhibits/drawing.tsx';
import { Risks } from './exhibits/risks.tsx';
import { FileView } from './file.tsx';
import { useReadingKeys } from './keys.ts';
import { SelectionButton } from './selection.tsx';

/** Beyond these, files open when they are asked for. */
const OPEN_AT_FIRST = 8;
const MOST_INDEXED = 20;

/** `seen` are the files as the person last saw them, if they have changed since. */
export function Documents({ view, seen }: { view: View; seen: ShownFile[] | undefined }): ComponentChildren {
  const { goTo } = useContext(DeskContext);
  const { files, findings, exhibits, run } = view;
  useReadingKeys();
  const isNew = ({ change, role }: ShownFile): boolean =>
    change !== undefined || ((role === 'work' || role === 'companion') && view.state !== 'stale');
  const open = (files.some(isNew) ? files.filter(isNew) : files).slice(0, OPEN_AT_FIRST);
  const paths = files.map(({ path }) => path);
  const shownFiles = (some: ShownFile[]) =>
    some.map((file) => (
      <FileView
        key={file.path}
        file={file}
        findings={findings.filter((finding) => finding.file === file.path)}
        startsOpen={open.includes(file)}
        seenLines={seen && (seen.find(({ path }) => path === file.path)?.lines ?? [])}
      />
    ));

  return (
    <>
      {files.length > 1 && files.length <= MOST_INDEXED && (
        <ul class="index" aria-label="Files">
          {files.map(({ path, change }) => (
            <li key={path}>
              <button
                type="button"
                class={change ? 'chip changed' : 'chip'}
                title={path}
                onClick={() => goTo({ file: path, line: 0 })}
              >
                {shortName(path, paths)}
              </button>
            </li>
          ))}
        </ul>
      )}
      {[
        ...shownFiles(files.filter(isEdited)),
        ...exhibits.map((exhibit) => (
          <ExhibitView key={'file' in exhibit ? exhibit.file : exhibit.kind} {...{ exhibit, run }} />
        )),
        ...shownFiles(files.filter((file) => !isEdited(file))),
      ]}
      {files.length === 0 && <p class="panel empty">No file has been written yet.</p>}
      <SelectionButton />
    </>
  );
}

function isEdited({ change }: ShownFile): boolean {
  return change?.isNew === false;
}

function ExhibitView({ exhibit, run }: { exhibit: Exhibit; run: string }): ComponentChildren {
  switch (exhibit.kind) {
    case 'coverage':
      return <Coverage matrix={exhibit} />;
    case 'risks':
      return <Risks grid={exhibit} />;
    case 'drawing':
      return <Diagram drawing={exhibit} />;
    case 'card':
      return <Card card={exhibit} run={run} />;
  }
}
