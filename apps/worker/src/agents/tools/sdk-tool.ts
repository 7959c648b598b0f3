// The AI SDK's `tool()`, versions 6 and 7, known by its shape: `ai` need not be installed.
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import type { JsonSchema } from '../json-schema/subschemas.ts';
import type { ToolContext } from '../types.ts';

type SdkFunction = (input: unknown, options: object) => unknown;

interface SdkTool {
  type?: string;
  description?: unknown;
  inputSchema: unknown;
  needsApproval?: boolean | SdkFunction;
  execute?: SdkFunction;
  toModelOutput?(call: { toolCallId: string; input: unknown; output: unknown }): Promise<{ value?: unknown }>;
  idempotent?: unknown;
  timeoutMs?: unknown;
}

/** What `jsonSchema()` and `zodSchema()` return. */
interface SdkSchema {
  jsonSchema: JsonSchema;
  validate?(value: unknown): Promise<{ success: true; value: unknown } | { success: false; error: Error }>;
}

export function isSdkTool(tool: unknown): tool is SdkTool {
  return 'inputSchema' in Object(tool);
}

/** The same tool as the config would have it. */
export function fromSdkTool(tool: SdkTool): object {
  const { description, inputSchema, needsApproval, execute, idempotent, timeoutMs } = tool;
  return {
    description,
    parameters: schemaOf(inputSchema),
    idempotent,
    timeoutMs,
    needsApproval:
      typeof needsApproval === 'function'
        ? (input: unknown, context: ToolContext) => needsApproval(input, optionsOf(context))
        : needsApproval,
    execute: typeof execute === 'function' ? run : execute,
  };

  async function run(input: unknown, context: ToolContext): Promise<unknown> {
    const output = await lastOf(tool.execute?.(input, optionsOf(context)), context.signal);
    const told = await tool.toModelOutput?.({ toolCallId: context.callId, input, output });
    return told ? (told.value ?? told) : output;
  }
}

/** Such tools trust their context, so it is ours, and not the JSON that the client sent. */
function optionsOf(context: ToolContext): object {
  return {
    toolCallId: context.callId,
    abortSignal: context.signal,
    messages: [{ role: 'user', content: context.prompt.text }],
    experimental_context: context,
    context,
  };
}

/** All that a generator yields before its last value is preliminary. */
async function lastOf(result: unknown, signal: AbortSignal): Promise<unknown> {
  if (!(Symbol.asyncIterator in Object(result))) return result;
  let last: unknown;
  for await (last of result as AsyncIterable<unknown>) signal.throwIfAborted();
  return last;
}

function schemaOf(given: unknown): unknown {
  const schema = typeof given === 'function' && !('~standard' in given) ? given() : given;
  if (!(Symbol.for('vercel.ai.schema') in Object(schema))) return schema;
  const { jsonSchema, validate } = schema as SdkSchema;
  if (!validate) return jsonSchema;
  const standard: StandardSchemaV1.Props & StandardJSONSchemaV1.Props = {
    version: 1,
    vendor: 'ai',
    jsonSchema: { input: () => jsonSchema, output: () => jsonSchema },
    async validate(value) {
      const result = await validate(value);
      return result.success ? { value: result.value } : { issues: [{ message: result.error.message }] };
    },
  };
  return { '~standard': standard };
}
