import type { ModelStatus, Status, WorkerStatus } from '../../protocol/index.ts';
import type { Store } from '../redis/store.ts';
import { countHeld, measureBacklog } from '../turns/queue/measure.ts';
import { askWorkers, type Member, type Report } from './reports.ts';

/** The backlog, the workers and the models, as they are now. */
export async function readStatus(store: Store): Promise<Status> {
  const [backlog, members, held] = await Promise.all([
    measureBacklog(store),
    askWorkers(store),
    countHeld(store),
  ]);
  const names = new Set([...members.map(({ name }) => name), ...held.keys()]);
  const views = members.flatMap(({ report }) => report?.models ?? []);
  const modelNames = [...new Set(views.map(({ name }) => name))];
  return {
    backlog: { count: backlog.count, oldest_age_ms: backlog.oldestMs },
    workers: [...names].sort().map((name) =>
      toWorker(
        name,
        held.get(name) ?? 0,
        members.find((member) => member.name === name),
      ),
    ),
    models: await Promise.all(
      modelNames.map((name) =>
        toModel(
          store,
          name,
          views.filter((view) => view.name === name),
        ),
      ),
    ),
  };
}

function toWorker(name: string, turns: number, member?: Member): WorkerStatus {
  if (!member?.report) return { name, state: 'silent', turns };
  return { name, state: member.isDraining ? 'draining' : 'serving', turns, capacity: member.report.capacity };
}

/** `views` are what each worker has seen of it. */
async function toModel(store: Store, name: string, views: Report['models']): Promise<ModelStatus> {
  const pausedUntil = Number(await store.call((redis) => redis.hget(store.keys.model(name), 'paused')));
  const sum = (field: 'running' | 'waiting'): number => views.reduce((total, view) => total + view[field], 0);
  const [running, waiting] = [sum('running'), sum('waiting')];
  const failure = views.find((view) => view.failure)?.failure;
  const limit = views[0]?.limit;
  const facts = { name, running, waiting, max_concurrent: limit, failure };

  if (pausedUntil > Date.now())
    return { ...facts, state: 'rate_limited', retry_at: new Date(pausedUntil).toISOString() };
  if (views.some((view) => view.isResting)) return { ...facts, state: 'resting' };
  if (failure) return { ...facts, state: 'failing' };
  return { ...facts, state: limit && running >= limit ? 'busy' : 'ready' };
}
