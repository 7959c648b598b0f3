import type { ModelStatus, WorkerStatus } from '@turnwire/core/protocol';
import type { ReactNode } from 'react';
import { count, seconds } from './format.ts';
import { Problem, Table } from './parts.tsx';
import { Plot } from './plot.tsx';
import { useStatus } from './use-status.ts';

type State = (ModelStatus | WorkerStatus)['state'];

const STATES: Record<State, [label: string, tone: 'good' | 'warning' | 'danger']> = {
  serving: ['Serving', 'good'],
  draining: ['Draining', 'warning'],
  silent: ['No answer', 'danger'],
  ready: ['Ready', 'good'],
  busy: ['Full', 'warning'],
  rate_limited: ['Rate limited', 'warning'],
  failing: ['Failing', 'danger'],
  resting: ['Resting', 'danger'],
};

export function Overview(): ReactNode {
  const { status, samples, problem } = useStatus();
  return (
    <>
      <h1>Overview</h1>
      <Problem text={problem} />
      <div className="plots">
        <Plot
          title="Backlog: waiting for a worker"
          samples={samples}
          field="count"
          least={10}
          format={count}
        />
        <Plot
          title="Age of the backlog"
          samples={samples}
          field="oldest_age_ms"
          least={2000}
          format={seconds}
        />
      </div>
      {status && <Workers workers={status.workers} />}
      {status && <Models models={status.models} />}
    </>
  );
}

function Workers({ workers }: { workers: WorkerStatus[] }): ReactNode {
  return (
    <>
      <h2>Workers</h2>
      {workers.length === 0 && <p className="empty">No worker is running. Prompts wait until one starts.</p>}
      <Table label="Workers" columns={['Worker', 'State', 'Turns']}>
        {workers.map(({ name, state, turns, capacity }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>
              <Badge state={state} />
            </td>
            <td>{share(turns, capacity)}</td>
          </tr>
        ))}
      </Table>
    </>
  );
}

function Models({ models }: { models: ModelStatus[] }): ReactNode {
  return (
    <>
      <h2>Models</h2>
      {models.length === 0 && <p className="empty">Only workers know the models, and none has answered.</p>}
      <Table label="Models" columns={['Model', 'State', 'Waiting', 'Running']}>
        {models.map(({ name, state, running, waiting, max_concurrent, failure, retry_at }) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            <td>
              <Badge state={state} />
              <small>{retry_at ? `until ${new Date(retry_at).toLocaleTimeString()}` : failure}</small>
            </td>
            <td>{count(waiting)}</td>
            <td>{share(running, max_concurrent)}</td>
          </tr>
        ))}
      </Table>
    </>
  );
}

function Badge({ state }: { state: State }): ReactNode {
  const [label, tone] = STATES[state];
  return <span className={`badge ${tone}`}>{label}</span>;
}

function share(used: number, most: number | undefined): string {
  return most ? `${count(used)} of ${count(most)}` : count(used);
}
