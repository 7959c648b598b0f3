import { fileURLToPath } from 'node:url';
import { calls, resultsIn, startAgentStack } from '../../support/agents.ts';
import type { Stack } from '../../support/stack.ts';

/**
 * Its model obeys the prompt, so that tests can run side by side: "a b; c" calls a and b, and then c.
 * At last it tells all results in the history, having checked them as a provider does. Claims last 4 seconds.
 */
export async function startClientToolStack(): Promise<Stack> {
  const TURNWIRE_CONFIG = fileURLToPath(new URL('client-tools-config.mjs', import.meta.url));
  const stack = await startAgentStack({ TURNWIRE_CONFIG, LEASE_MS: 800 }, { gateways: 2 });
  stack.model.script((reply, request) => {
    const roles: string[] = request.body.messages.map(({ role }: { role: string }) => role);
    const step = roles.slice(roles.lastIndexOf('user')).filter((role) => role === 'assistant').length;
    const names = request.prompt.split('; ')[step];
    if (names && names !== 'hello') return calls(...names.split(' '))(reply, request);
    return reply.text(`Saw ${resultsIn(request).join(' | ')}`);
  });
  return stack;
}
