import { Refusal } from '../../../protocol/index.ts';
import { describe } from '../../redis/errors.ts';

/** SQLSTATEs that time may mend: the connection, a rollback, resources, a shutdown, a standby, an idle transaction. */
const PASSING = /^(08|40|53|57|58|25006|25P03|55P03)/;

export function archiveAway(error: Error): Refusal {
  if (error instanceof Refusal) return error;
  const message = 'Archived history is not reachable at the moment. Try again.';
  return new Refusal('unavailable', message, 1000, { cause: describe(error) });
}

/** Keeps only the message and the code of the server's error: its other fields quote rows, and so chat text. */
export function explain(error: Error & { code?: string; severity?: string }): never {
  if (!error.severity || PASSING.test(error.code ?? '')) throw archiveAway(error);
  throw Object.assign(new Error(`PostgreSQL refused a statement: ${error.message}`), { code: error.code });
}
