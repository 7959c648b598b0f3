import { createLogger } from '@turnwire/core/runtime';
import type { Settings } from '@turnwire/core/settings';
import { outliveRejections, startWorker } from '@turnwire/worker';
import { serve } from '../serve.ts';

export function run(settings: Settings): Promise<number> {
  const log = createLogger(settings);
  outliveRejections(settings, log);
  return serve(settings, log, (runtime) => startWorker(runtime, { standIn: false }));
}
