// Scripted servers that enforce what real providers are reported to, each in that provider's words.
import type { RecordedRequest, Script } from '../../support/scripted-model.ts';
import type { ScriptedReply } from '../../support/scripted-reply.ts';
import type { Json } from '../../support/visitor.ts';

interface Dialect {
  /** The first rule that the request breaks. */
  refuse(body: Json, model: string): string | false | undefined;
  callId(serial: number): string;
  /** What comes before the text or the calls. */
  think?(reply: ScriptedReply, model: string): void;
  /** What it adds to a step's first call. */
  sign?(model: string): object;
}

const repliesIn = (body: Json): Json[] => body.messages.filter(({ role }: Json) => role === 'assistant');
const callsIn = (body: Json): Json[] => repliesIn(body).flatMap(({ tool_calls = [] }) => tool_calls);
const delta = (fields: object) => ({ choices: [{ index: 0, delta: fields }] });
const STAND_IN = 'skip_thought_signature_validator';

function unknownField(body: Json, ...allowed: string[]): string | undefined {
  const known = ['role', 'content', 'tool_calls', 'id', 'type', 'function', ...allowed];
  return [...repliesIn(body), ...callsIn(body)].flatMap(Object.keys).find((name) => !known.includes(name));
}

function unsupported(field: string | undefined): string | undefined {
  return field && `'messages.1' : for 'role:assistant' property '${field}' is unsupported`;
}

export const DIALECTS: Record<string, Dialect> = {
  openai: {
    callId: (serial) => `call_${String(serial).padStart(24, 'x')}`,
    refuse: (body) =>
      (callsIn(body).some(({ id }) => id.length > 40) &&
        "Invalid 'messages[1].tool_calls[0].id': string too long.") ||
      (body.max_tokens && "'max_tokens' is not supported. Use 'max_completion_tokens' instead.") ||
      unsupported(unknownField(body)),
  },
  mistral: {
    callId: (serial) => String(serial).padStart(9, 'M'),
    refuse: (body) =>
      (body.stream_options && 'stream_options: Extra inputs are not permitted') ||
      (callsIn(body).some(({ id }) => !/^[a-z\d]{9}$/i.test(id)) &&
        'Tool call id must be a-z, A-Z, 0-9, with a length of 9.') ||
      unsupported(unknownField(body)),
  },
  deepseek: {
    callId: (serial) => `call_00_${String(serial).padStart(60, 'd')}`,
    think: (reply, model) => reply.event(delta({ reasoning_content: `${model} thinks` })),
    refuse: (body) =>
      (body.response_format?.type === 'json_schema' && 'This response_format type is unavailable now') ||
      (repliesIn(body).some(({ reasoning_content }) => typeof reasoning_content !== 'string') &&
        'The `reasoning_content` in the thinking mode must be passed back to the API.'),
  },
  gemini: {
    callId: (serial) => `function-call-${serial}`,
    sign: (model) => ({ extra_content: { google: { thought_signature: `by ${model}` } } }),
    refuse(body, model) {
      const steps = repliesIn(body).filter(({ tool_calls }) => tool_calls);
      const signatures = steps.map(({ tool_calls }) => tool_calls[0].extra_content?.google.thought_signature);
      if (signatures.includes(undefined))
        return 'Function call is missing a thought_signature in functionCall parts.';
      return (
        signatures.some((one) => one !== STAND_IN && one !== `by ${model}`) && 'Corrupted thought signature.'
      );
    },
  },
  groq: {
    callId: (serial) => `functions.add:${serial}`,
    think: (reply) => reply.reasoning('Groq thinks'),
    refuse: (body) =>
      (body.tools && body.response_format && 'json mode cannot be combined with tool/function calling') ||
      unsupported(unknownField(body)),
  },
  gemma: {
    callId: () => 'call_0',
    refuse: (body) => body.messages[0].role === 'system' && 'System role not supported',
  },
  'openai-responses': {
    callId: (serial) => `call_${String(serial).padStart(24, 'r')}`,
    think(reply, model) {
      const item = { type: 'reasoning', id: 'rs_1', summary: [], encrypted_content: `by ${model}` };
      reply.event({ type: 'response.output_item.done', item });
    },
    refuse: ({ input, reasoning }, model) =>
      (reasoning?.summary && 'Your organization must be verified to generate reasoning summaries.') ||
      (input.some(({ call_id = '' }) => call_id.length > 64) &&
        "Invalid 'input[2].call_id': string too long.") ||
      (input.some(
        ({ type, encrypted_content }: Json) => type === 'reasoning' && encrypted_content !== `by ${model}`,
      ) &&
        'The encrypted content could not be verified.'),
  },
  'llama-responses': {
    callId: (serial) => `fc_${serial}`,
    refuse: ({ input }) =>
      (input.some(({ role, type }: Json) => role === 'assistant' && !type) &&
        "Cannot determine type of 'item'") ||
      (input.some(({ type }: Json) => type === 'reasoning') && "item['content'] is not an array"),
  },
};

/**
 * Speaks the dialect that the model's id starts with. A prompt of `steps: 2 1` gets a step of two calls and a step of
 * one. Then it counts the results that it can see, in JSON where a format makes it.
 */
export function speakDialects(onRefusal: (request: RecordedRequest, rule: string) => void): Script {
  let serial = 0;
  return (reply, request) => {
    const { body } = request;
    const dialect = DIALECTS[body.model.split('/')[0]] as Dialect;
    const rule = dialect.refuse(body, body.model);
    if (rule) {
      onRefusal(request, rule);
      return reply.fail(400, { message: rule, type: 'invalid_request_error' });
    }

    const items: Json[] = body.messages ?? body.input;
    const isResult = ({ role, type }: Json): boolean => role === 'tool' || type === 'function_call_output';
    const turn = items.slice(items.findLastIndex(({ role }) => role === 'user'));
    let done = turn.filter(isResult).length;
    const steps = /steps:(.*)/.exec(request.prompt)?.[1]?.match(/\d/g) ?? [];
    const wanted = steps.map(Number).find((count) => {
      done -= count;
      return done < 0;
    });

    dialect.think?.(reply, body.model);
    const results = items.filter(isResult).length;
    if (body.response_format ?? body.text) return reply.text(JSON.stringify({ results }));
    if (!wanted || !body.tools) return reply.text(`${results} results`);
    for (let call = 0; call < wanted; call++)
      reply.toolCall(
        'add',
        { a: ++serial, b: 1 },
        dialect.callId(serial),
        call === 0 ? dialect.sign?.(body.model) : {},
      );
  };
}
