import type { ComponentChildren } from 'preact';
import type { Reference, RiskGrid } from '../../api.ts';
import { Jump } from '../notes.tsx';
import { ExhibitFrame } from './frame.tsx';

const GRADES = ['Low', 'Medium', 'High'];

export function Risks({ grid: { summary, cells, ungraded } }: { grid: RiskGrid }): ComponentChildren {
  return (
    <ExhibitFrame title="Risk grid" summary={summary}>
      <table class="risks">
        <thead>
          <tr>
            <td />
            {GRADES.map((grade) => (
              <th key={grade} scope="col">
                {grade} impact
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {GRADES.toReversed().map((grade, row) => (
            <tr key={grade}>
              <th scope="row">
                <span>{grade} probability</span>
              </th>
              {cells[row]?.map(({ level, risks }, column) => (
                <td key={GRADES[column]} class={level.toLowerCase()}>
                  <p class="level">{level}</p>
                  {risks.map((risk) => (
                    <Risk key={risk.id} risk={risk} status={risk.status} />
                  ))}
                </td>
              ))}
            </tr>
          ))}
        </tbody>
      </table>
      {ungraded.length > 0 && (
        <div class="ungraded">
          <p class="label">Without a probability or an impact that can be read</p>
          {ungraded.map((risk) => (
            <Risk key={risk.id} risk={risk} status="" />
          ))}
        </div>
      )}
    </ExhibitFrame>
  );
}

function Risk({ risk, status }: { risk: Reference; status: string }): ComponentChildren {
  return (
    <Jump to={risk} look="risk" title={risk.text}>
      <strong>{risk.id}</strong> <span class="name">{risk.text}</span> <span class="fine">{status}</span>
    </Jump>
  );
}
