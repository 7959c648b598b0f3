import { constants } from 'node:os';
import { type Logger, type Runtime, type Service, startTracing } from '@turnwire/core/runtime';
import {
  describeIgnoredConfigs,
  describeLoginRisks,
  describeMistyped,
  type Settings,
} from '@turnwire/core/settings';
import { MIGRATION_DUE, openRuntime } from './open-runtime.ts';
import { startOpsServer } from './ops/ops-server.ts';

type Start = (runtime: Runtime) => Promise<Service & { url?: string }>;

/** Under `npm start` one Ctrl-C arrives twice: from the terminal, and passed on by npm. */
const SIGNAL_ECHO_MS = 500;
/** What a stop may take beyond DRAIN_SECONDS, to hand turns over and close sockets. */
const STOP_GRACE_MS = 15_000;

/** The life of a process: opens the store, runs a service until SIGTERM or SIGINT, and drains it. */
export async function serve(settings: Settings, log: Logger, start: Start): Promise<number> {
  for (const warning of [...describeMistyped(process.env), ...describeLoginRisks(settings)])
    log.warn(warning);
  const ignoredConfigs = describeIgnoredConfigs(settings.TURNWIRE_CONFIG);
  if (ignoredConfigs) log.warn(ignoredConfigs);
  process.on('uncaughtException', (err) => {
    log.fatal({ err }, 'crashed');
    process.exit(1);
  });

  const { runtime, close } = await openRuntime(settings, log, await startTracing(log));
  await runUntilSignal(runtime, start).finally(close);
  log.info('stopped');
  return 0;
}

async function runUntilSignal(runtime: Runtime, start: Start): Promise<void> {
  const { settings, log } = runtime;
  const { OPS_PORT } = settings;
  let serving = false;
  const opsUrl = OPS_PORT === undefined ? undefined : await startOpsServer(runtime, OPS_PORT, () => serving);

  const signalled = firstSignal(settings, log);
  const service = await start(runtime);
  serving = true;
  if (!runtime.store.layout.isCurrent) log.warn(MIGRATION_DUE);
  log.info({ url: service.url, opsUrl }, 'ready');
  // A parent that forked this process learns the ports that PORT=0 and OPS_PORT=0 led to.
  process.send?.({ url: service.url, opsUrl });

  await signalled;
  serving = false;
  await service.stop();
}

/** Resolves at the first signal. From then on a second one, or the deadline, ends the process. */
function firstSignal({ DRAIN_SECONDS }: Settings, log: Logger): Promise<void> {
  let firstAt: number | undefined;
  const giveUp = (): void => {
    log.error('the drain did not end in time');
    process.exit(1);
  };

  return new Promise((resolve) => {
    const onSignal = (signal: NodeJS.Signals): void => {
      if (firstAt === undefined) {
        firstAt = performance.now();
        log.info({ signal }, 'draining; a second signal ends at once');
        setTimeout(giveUp, DRAIN_SECONDS * 1000 + STOP_GRACE_MS);
        resolve();
      } else if (performance.now() - firstAt > SIGNAL_ECHO_MS) {
        process.exit(128 + constants.signals[signal]);
      }
    };
    process.on('SIGTERM', onSignal).on('SIGINT', onSignal);
  });
}
