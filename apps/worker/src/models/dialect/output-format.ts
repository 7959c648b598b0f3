import type { OutputFormat } from '@turnwire/core/protocol';
import type { Prompt } from '../types.ts';

/**
 * How a request asks for JSON. Many servers ignore the format, and most others make a grammar of it that
 * rules out tool calls. So the instructions state the schema, and the format waits for a request without tools.
 */
export function askForOutput({ instructions, output, tools, dialect }: Prompt): {
  instructions?: string;
  format?: OutputFormat;
} {
  if (!output) return { instructions };
  const { outputFormat } = dialect;
  if (outputFormat === 'enforced' && output.schema) return { instructions, format: output };

  const lead = tools?.length ? 'Use the tools first where they help. Then answer' : 'Answer';
  const shape = output.schema ? `JSON for this schema: ${JSON.stringify(output.schema)}` : 'a JSON object.';
  const told = [instructions, `${lead} with only ${shape}`].filter(Boolean).join('\n\n');
  if (outputFormat === 'none' || (tools?.length && outputFormat !== 'enforced'))
    return { instructions: told };
  if (outputFormat !== 'object') return { instructions: told, format: output };
  const isObject = (output.schema?.type ?? 'object') === 'object';
  return { instructions: told, format: isObject ? { name: output.name } : undefined };
}
