import { z } from 'zod';
import {
  absent,
  Common,
  Effort,
  type FunctionSpec,
  Name,
  NamedSchema,
  only,
  PlainFormat,
  params,
} from './fields.ts';

const Mode = z.enum(['auto', 'none', 'required']);
const NamedFunction = z.strictObject({ type: z.literal('function'), name: Name });

const ToolChoice = z.union(
  [
    z.string().pipe(Mode),
    z.discriminatedUnion('type', [
      NamedFunction,
      z.strictObject({
        type: z.literal('allowed_tools'),
        mode: Mode.default('auto'),
        tools: z.array(NamedFunction),
      }),
    ]),
  ],
  'must be auto, none, required, a function or allowed_tools.',
);

/** What a response repeats of its request. A chat completion is put in these terms too. */
export const Echoed = Common.extend({
  instructions: z.string().nullish(),
  previous_response_id: z.string().nullish(),
  background: z.boolean().nullish(),
  store: z.boolean().nullish(),
  max_output_tokens: params.maxOutputTokens.nullable(),
  max_tool_calls: z.int().min(0).nullish(),
  tool_choice: ToolChoice.nullish(),
  truncation: z.enum(['auto', 'disabled']).nullish(),
  reasoning: z
    .strictObject({
      effort: Effort,
      summary: params.reasoningSummary.nullable(),
      generate_summary: absent,
      context: only('auto'),
      mode: only('standard'),
    })
    .nullish(),
  text: z
    .strictObject({
      format: z
        .discriminatedUnion('type', [PlainFormat, NamedSchema.extend({ type: z.literal('json_schema') })])
        .nullish(),
      verbosity: params.verbosity.nullable(),
    })
    .nullish(),
});
export type Echoed = z.infer<typeof Echoed>;

/** What a request of either protocol asks for, beside its messages. */
export interface Parameters extends Echoed {
  store: boolean;
  stop?: string[];
  seed?: number;
  functions?: FunctionSpec[];
  /** The items of a stored response's input, unless that was plain text. */
  input?: object[];
}

/** What is stored of a request, beside its turns. */
export interface Asked extends Parameters {
  /** Its system and developer messages and those of its ancestors. Unlike `instructions`, they are handed down. */
  system: string[];
  /** The conversation that holds its turn, and that one's cursor before the turn. */
  conversation?: { id: string; origin: string };
  /** The body's hash, by which an Idempotency-Key is held to one request. */
  fingerprint?: string;
}

export function wantsJson({ text }: Echoed): boolean {
  return (text?.format?.type ?? 'text') !== 'text';
}
