import type { ComponentChildren } from 'preact';
import type { CoverageMatrix } from '../../api.ts';
import { Badge, spoken, Worded } from '../labels.tsx';
import { Jump } from '../notes.tsx';
import { Scroller } from '../zoomable.tsx';
import { ExhibitFrame } from './frame.tsx';

export function Coverage({ matrix: { summary, columns, rows } }: { matrix: CoverageMatrix }): ComponentChildren {
  const isGap = ({ tests }: CoverageMatrix['rows'][number]): boolean => tests.flat().length === 0;
  const gaps = rows.filter(isGap);
  return (
    <ExhibitFrame title="Coverage" summary={summary}>
      <div class="meter" aria-hidden="true">
        <span style={{ width: `${100 - (100 * gaps.length) / rows.length}%` }} />
      </div>
      <Scroller>
        <table class="coverage">
          <thead>
            <tr>
              <th scope="col">Item</th>
              {columns.map((name) => (
                <th key={name} scope="col">
                  {spoken(name)}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {[...gaps, ...rows.filter((row) => !isGap(row))].map((row) => (
              <tr key={row.id} class={isGap(row) ? 'gap' : undefined}>
                <th scope="row" title={row.text}>
                  <p>
                    <Jump to={row}>{row.id}</Jump> <Worded text={row.text} />
                  </p>
                </th>
                {isGap(row) ? (
                  <td colSpan={columns.length}>
                    <Badge tone="bad">No test</Badge>
                  </td>
                ) : (
                  row.tests.map((tests, column) => (
                    <td key={columns[column]}>
                      {tests.map((test) => (
                        <Jump key={test.id} to={test} look="chip" title={test.text}>
                          {test.id}
                        </Jump>
                      ))}
                    </td>
                  ))
                )}
              </tr>
            ))}
          </tbody>
        </table>
      </Scroller>
    </ExhibitFrame>
  );
}
