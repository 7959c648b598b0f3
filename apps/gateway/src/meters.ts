import { Counter, Gauge, type Registry } from 'prom-client';

export interface Meters {
  prompts: Counter;
  refusals: Counter<'code'>;
  dropped: Counter<'reason'>;
}

export function createMeters(registry: Registry, connections: { size: number }): Meters {
  const registers = [registry];
  new Gauge({
    name: 'turnwire_sockets',
    help: 'Open sockets and event streams.',
    registers,
    collect() {
      this.set(connections.size);
    },
  });
  return {
    prompts: new Counter({ name: 'turnwire_prompts_total', help: 'Prompts accepted.', registers }),
    refusals: new Counter({
      name: 'turnwire_refusals_total',
      help: 'Requests and commands refused, by error code.',
      labelNames: ['code'],
      registers,
    }),
    dropped: new Counter({
      name: 'turnwire_sockets_dropped_total',
      help: 'Sockets dropped because they were dead or too slow.',
      labelNames: ['reason'],
      registers,
    }),
  };
}
