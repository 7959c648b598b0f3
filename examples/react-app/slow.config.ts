// An agent that is slow enough to kill by hand, and says which process to kill.
import { setTimeout as sleep } from 'node:timers/promises';
import { defineConfig } from 'turnwire';

export default defineConfig({
  agents: {
    default: {
      async *run({ prompt, step }) {
        const cups = Number.parseInt(prompt.text, 10) || 30;
        for (let cup = 1; cup <= cups; cup++) {
          const brewer = await step(`cup ${cup}`, ({ signal }) => sleep(1000, process.pid, { signal }));
          yield `Cup ${cup}, brewed by process ${brewer}\n`;
        }
      },
    },
  },
});
