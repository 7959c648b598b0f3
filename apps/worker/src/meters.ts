import { Counter, Gauge, Histogram, type Registry } from 'prom-client';

export interface Meters {
  running: Gauge;
  turns: Counter<'status'>;
  errors: Counter<'code'>;
  takeovers: Counter;
  resumes: Counter<'how' | 'outcome'>;
  tokens: Counter<'model' | 'kind'>;
  firstToken: Histogram;
}

export function createMeters(registry: Registry): Meters {
  const registers = [registry];
  const counter = <Label extends string>(
    name: string,
    help: string,
    labelNames: Label[] = [],
  ): Counter<Label> => new Counter({ name, help, labelNames, registers });

  return {
    running: new Gauge({ name: 'turnwire_turns_running', help: 'Turns that this worker holds.', registers }),
    turns: counter('turnwire_turns_total', 'Turns that this worker finished, by status.', ['status']),
    errors: counter('turnwire_reply_errors_total', 'Failed replies, by error code.', ['code']),
    takeovers: counter('turnwire_takeovers_total', 'Turns taken over from a worker that lost its lease.'),
    resumes: counter('turnwire_resumes_total', 'Tries at going on with a reply that was cut.', [
      'how',
      'outcome',
    ]),
    tokens: counter('turnwire_tokens_total', 'Tokens used by replies.', ['model', 'kind']),
    firstToken: new Histogram({
      name: 'turnwire_time_to_first_token_seconds',
      help: "From a prompt's acceptance to its reply's first token, the wait in the queue included.",
      buckets: [0.01, 0.05, 0.1, 0.25, 0.5, 1, 2.5, 5, 10, 30, 60],
      registers,
    }),
  };
}
