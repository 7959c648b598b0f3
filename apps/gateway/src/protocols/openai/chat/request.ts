import { z } from 'zod';
import {
  absent,
  Common,
  Effort,
  FunctionSpec,
  INERT,
  Name,
  NamedSchema,
  only,
  PlainFormat,
  params,
} from '../request/fields.ts';
import type { Parameters } from '../request/parameters.ts';
import { Messages } from './messages.ts';

const ONLY_FUNCTIONS = 'only functions are supported. Hosted tools are for /v1/responses.';
const outdated = (successor: string) => z.null(`is not supported. Use ${successor}.`).optional();

const Type = z.literal('function', ONLY_FUNCTIONS);
const NamedFunction = z.strictObject({
  type: z.literal('function'),
  function: z.strictObject({ name: Name }),
});

const ToolChoice = z.union(
  [
    z.string().pipe(z.enum(['auto', 'none', 'required'])),
    z.discriminatedUnion('type', [
      NamedFunction,
      z.strictObject({
        type: z.literal('allowed_tools'),
        allowed_tools: z.strictObject({ mode: z.enum(['auto', 'required']), tools: z.array(NamedFunction) }),
      }),
    ]),
  ],
  'must be auto, none, required, a function or allowed_tools.',
);

const ResponseFormat = z.discriminatedUnion('type', [
  PlainFormat,
  z.strictObject({ type: z.literal('json_schema'), json_schema: NamedSchema }),
]);

export const ChatBody = Common.extend({
  messages: Messages,
  stream: z.boolean().nullish(),
  stream_options: z
    .strictObject({ include_usage: z.boolean().nullish(), include_obfuscation: z.boolean().nullish() })
    .nullish(),
  tools: z.array(z.strictObject({ type: Type, function: FunctionSpec })).nullish(),
  tool_choice: ToolChoice.nullish(),
  response_format: ResponseFormat.nullish(),
  max_completion_tokens: params.maxOutputTokens.nullable(),
  max_tokens: params.maxOutputTokens.nullable(),
  stop: z.union([z.string().min(1).max(1000), z.array(z.string().min(1).max(1000)).max(16)]).nullish(),
  seed: params.seed.nullable(),
  reasoning_effort: Effort,
  verbosity: params.verbosity.nullable(),
  ...INERT,
  n: only(1),
  store: only(false),
  logprobs: only(false),
  logit_bias: z
    .record(z.string(), z.unknown())
    .refine((bias) => Object.keys(bias).length === 0, 'is not supported.')
    .nullish(),
  modalities: z.array(z.literal('text', 'only text is supported.')).nullish(),
  functions: outdated('tools'),
  function_call: outdated('tool_choice'),
  audio: absent,
  prediction: absent,
  web_search_options: absent,
});
export type ChatBody = z.infer<typeof ChatBody>;

/** A chat completion is a response that is not stored. */
export function parametersOf(body: ChatBody): Parameters {
  const { response_format: format, tools } = body;
  const stop = [body.stop ?? []].flat();
  return {
    ...Common.strip().parse(body),
    store: false,
    max_output_tokens: body.max_completion_tokens ?? body.max_tokens,
    stop: stop.length > 0 ? stop : undefined,
    seed: body.seed ?? undefined,
    reasoning: { effort: body.reasoning_effort },
    text: {
      format: format?.type === 'json_schema' ? { type: format.type, ...format.json_schema } : format,
      verbosity: body.verbosity,
    },
    functions: tools?.length ? tools.map((tool) => tool.function) : undefined,
    tool_choice: choiceOf(body),
  };
}

function choiceOf({ tool_choice: choice }: ChatBody): Parameters['tool_choice'] {
  const flat = (tool: z.infer<typeof NamedFunction>) => ({ type: tool.type, name: tool.function.name });
  if (!choice || typeof choice === 'string') return choice;
  if (choice.type === 'function') return flat(choice);
  const { mode, tools } = choice.allowed_tools;
  return { type: choice.type, mode, tools: tools.map(flat) };
}

/** This request's names for the parameters that shared code knows by those of Responses. */
export function namesIn(body: ChatBody): Record<string, string> {
  return {
    input: 'messages',
    'text.format': 'response_format',
    'text.format.schema': 'response_format.json_schema.schema',
    'text.verbosity': 'verbosity',
    'reasoning.effort': 'reasoning_effort',
    max_output_tokens: body.max_completion_tokens ? 'max_completion_tokens' : 'max_tokens',
  };
}
