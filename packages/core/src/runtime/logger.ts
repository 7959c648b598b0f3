import { type DestinationStream, destination, type Logger, pino, stdSerializers } from 'pino';
import { PinoPretty } from 'pino-pretty';
import type { Settings } from '../settings/index.ts';

const GATHER_MS = 20;

/** JSON lines on standard output, or readable ones where that is a terminal. With a `parent`, they go where its own do. */
export function createLogger({ LOG_LEVEL }: Pick<Settings, 'LOG_LEVEL'>, parent?: Logger): Logger {
  const options = { level: LOG_LEVEL, serializers: { err: describeError } };
  if (parent) return parent.child({}, options);
  const output = process.stdout.isTTY
    ? PinoPretty({ sync: true, singleLine: true, ignore: 'pid,hostname', translateTime: 'SYS:HH:MM:ss' })
    : gatheringOutput();
  return pino(options, output);
}

/** Lines that come close together share one write. pino flushes the rest when the process exits. */
function gatheringOutput(): DestinationStream {
  const output = destination({ sync: false, minLength: 8192 });
  let isDue = false;
  const flush = (): void => {
    isDue = false;
    output.flush();
  };
  return {
    write(line) {
      output.write(line);
      if (!isDue) setTimeout(flush, GATHER_MS);
      isDue = true;
    },
  };
}

/** Leaves out an error's other fields: ioredis attaches the command's arguments, HTTP clients the headers. */
function describeError(error: unknown): unknown {
  if (!(error instanceof Error)) return error;
  const { type, message, code, stack } = stdSerializers.err(error);
  return { type, message, code, stack };
}
