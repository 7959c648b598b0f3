import { PromptId } from '@turnwire/core/protocol';
import { z } from 'zod';
import { absent, FunctionSpec, INERT } from '../request/fields.ts';
import { Echoed, type Parameters } from '../request/parameters.ts';
import { Input } from './input.ts';

/** Their calls are for the client to run, and come as items that no worker reads. */
const CLIENT_RUN = /^(custom|namespace|computer|local_shell|shell|apply_patch|tool_search)/;

const FunctionTool = FunctionSpec.extend({
  type: z.literal('function'),
  defer_loading: z.literal(false).nullish(),
});
const HostedTool = z.looseObject({ type: z.string().min(1).max(64) });

const Tool = HostedTool.superRefine((tool, context) => {
  if (CLIENT_RUN.test(tool.type)) {
    const message = 'only functions, and tools that the provider runs, are supported.';
    context.addIssue({ code: 'custom', path: ['type'], message });
  }
  if (tool.type !== 'function') return;
  for (const issue of FunctionTool.safeParse(tool).error?.issues ?? []) context.addIssue({ ...issue });
}).describe('A function as at OpenAI, or a tool that the provider runs.');

/** Each asks for more of an item that a response here never has, or for what the server keeps itself. */
const INCLUDABLE = [
  'reasoning.encrypted_content',
  'web_search_call.action.sources',
  'web_search_call.results',
  'file_search_call.results',
  'code_interpreter_call.outputs',
];
const NOT_INCLUDABLE = `may have only ${INCLUDABLE.join(', ')}.`;
const isIncludable = (names: string | string[]): boolean =>
  [names].flat().every((name) => INCLUDABLE.includes(name));

/** `include`, as the SDKs spell it in a query. */
export const IncludeQuery = z.strictObject({
  'include[]': z
    .union([z.string(), z.array(z.string())])
    .refine(isIncludable, NOT_INCLUDABLE)
    .optional(),
});

export const CreateBody = Echoed.extend({
  input: Input,
  conversation: z.union([PromptId, z.strictObject({ id: PromptId })]).nullish(),
  stream: z.boolean().nullish(),
  stream_options: z.strictObject({ include_obfuscation: z.boolean().nullish() }).nullish(),
  tools: z.array(Tool).max(256).nullish(),
  include: z.array(z.string()).refine(isIncludable, NOT_INCLUDABLE).nullish(),
  context_management: z.array(z.unknown()).max(0, 'is not supported.').nullish(),
  ...INERT,
  prompt: absent,
});
export type CreateBody = z.infer<typeof CreateBody>;

export const RetrieveQuery = IncludeQuery.extend({
  stream: z.stringbool().optional(),
  starting_after: z.coerce.number().int().min(-1).optional(),
  include_obfuscation: z.stringbool().optional(),
});

export function parametersOf(body: CreateBody): Parameters {
  const functions = body.tools?.flatMap((tool) =>
    tool.type === 'function' ? FunctionSpec.strip().parse(tool) : [],
  );
  return {
    ...Echoed.strip().parse(body),
    store: body.store ?? true,
    functions: functions?.length ? functions : undefined,
  };
}

export function conversationIdOf({ conversation }: CreateBody): string | undefined {
  return typeof conversation === 'string' ? conversation : conversation?.id;
}
