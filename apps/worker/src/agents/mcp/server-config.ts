import { z } from 'zod';
import { orCallback } from '../config-fields.ts';
import { timerMs } from '../limits.ts';
import type { ToolContext, TurnContext } from '../types.ts';

type Headers = Record<string, string>;

/** Without headers, the turn does without the server. */
type HeadersFor = (context: TurnContext) => Headers | undefined | PromiseLike<Headers | undefined>;

// biome-ignore lint/suspicious/noExplicitAny: each of a server's tools has its own
type McpApproval = (name: string, args: any, context: ToolContext) => boolean | PromiseLike<boolean>;

const allOrSome = z.union([z.boolean(), z.array(z.string())], 'must be true, false or a list of tool names');

export const McpServerConfig = z
  .strictObject({
    command: z.string().min(1).optional(),
    args: z.array(z.string()).optional(),
    env: z.record(z.string(), z.string()).optional(),
    cwd: z.string().optional(),
    url: z.url({ protocol: /^https?$/, error: 'must be an http:// or https:// URL' }).optional(),
    headers: orCallback<Headers, HeadersFor>(z.record(z.string(), z.string())).optional(),
    tools: allOrSome.default(true),
    needsApproval: orCallback<boolean | string[], McpApproval>(allOrSome).default(false),
    idempotent: allOrSome.default(false),
    timeoutMs: timerMs.optional(),
    startupMs: timerMs.default(10_000),
  })
  .superRefine((server, context) => {
    if (!server.command === !server.url) return context.addIssue('needs either `command` or `url`');
    const misplaced = server.url ? (['args', 'env', 'cwd'] as const) : (['headers'] as const);
    for (const field of misplaced.filter((name) => server[name])) {
      const message = `does not go with \`${server.url ? 'url' : 'command'}\``;
      context.addIssue({ code: 'custom', path: [field], message });
    }
  });
export type McpServerConfig = z.infer<typeof McpServerConfig>;
