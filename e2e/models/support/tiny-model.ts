// A one-layer llama whose weights are set here, not trained, so that a real llama-server has something
// predictable to run. Each token names its successor, and one attention head spots a cue in the prompt.
import { encodeGguf, field, Matrix } from './gguf.ts';

const END = '<|im_end|>';
const WORDS = ['Start', ...Array.from({ length: 60 }, (_, n) => ` w${String(n + 1).padStart(2, '0')}`)];

/** What it answers to a prompt without a cue. */
export const USUAL_REPLY = WORDS.join('');

/** What it writes where a cue is anywhere in its prompt. A later cue in this list beats an earlier one. */
const CUES = {
  ponder: ['<think>', 'Hmm', ' so', ' yes.', '</think>', 'Start'],
  weather: [
    ...['<tool_call>', '\n{"name": "', 'get_weather', '", "arguments": {"city": '],
    ...['"Oslo"}}\n', '</tool_call>', END],
  ],
  forever: [' tick', ' tock', ' tick'],
  '<tool_response>': ['Sunny', ' today.', END],
};
const SCRIPTS = [[...WORDS, END], ...Object.values(CUES)];

/** What it prefers, the last most, where a grammar forbids its script. This brings any JSON to an end. */
const LAST_RESORTS = [END, '1', ':', ']', ',', '}', '"', '{', 'Start'];

const CHAT_TEMPLATE = `{%- if tools %}<|im_start|>system
Tools: {{ tools | tojson }}<|im_end|>
{% endif %}{%- for m in messages %}{%- if m.role == 'tool' %}<|im_start|>user
<tool_response>{{ m.content }}</tool_response><|im_end|>
{% else %}<|im_start|>{{ m.role }}
{% if m.reasoning_content %}<think>{{ m.reasoning_content }}</think>{% endif %}{{ m.content or '' }}{% for c in m.tool_calls or [] %}<tool_call>
{"name": "{{ c.function.name }}", "arguments": {{ c.function.arguments | tojson }}}
</tool_call>{% endfor %}<|im_end|>
{% endif %}{%- endfor %}{%- if add_generation_prompt %}<|im_start|>assistant
{% if enable_thinking is false %}<think></think>{% endif %}{% endif %}`;

const TOKEN_TYPE = { normal: 1, unknown: 2, control: 3, userDefined: 4, byte: 6 };
const byteToken = (byte: number) => `<0x${byte.toString(16).toUpperCase().padStart(2, '0')}>`;
const pieces = [...new Set([...Object.keys(CUES), ...SCRIPTS.flat()])].filter((piece) => piece !== END);

/** Any other text costs a token for each byte. */
const VOCABULARY = [
  { text: '<unk>', type: TOKEN_TYPE.unknown },
  { text: '<|im_start|>', type: TOKEN_TYPE.control },
  { text: END, type: TOKEN_TYPE.control },
  { text: '▁', type: TOKEN_TYPE.normal },
  ...Array.from({ length: 256 }, (_, byte) => ({ text: byteToken(byte), type: TOKEN_TYPE.byte })),
  ...pieces.map((text) => ({ text, type: TOKEN_TYPE.userDefined })),
];

function idOf(piece: string): number {
  const wanted = piece.length === 1 ? byteToken(piece.charCodeAt(0)) : piece;
  return VOCABULARY.findIndex(({ text }) => text === wanted);
}

// Each token has the dimension of its id. The last one is always on, and those before it are the cues'.
const WIDTH = 512;
const ALWAYS_ON = WIDTH - 1;
const FEED_FORWARD_WIDTH = 32;
/** The dimension of the first head that position hardly turns, so a cue counts from any distance. */
const UNROTATED = 62;

function weights(): Record<string, Matrix> {
  const embedding = new Matrix(WIDTH, VOCABULARY.length);
  const next = new Matrix(WIDTH, VOCABULARY.length);
  const [query, key, value, attended] = Array.from({ length: 4 }, () => new Matrix(WIDTH, WIDTH));
  const norm = new Matrix(WIDTH).fill(Math.sqrt(2 / WIDTH));

  for (const token of VOCABULARY.keys()) embedding.set(token, token, 1).set(token, ALWAYS_ON, 1);
  for (const script of SCRIPTS) {
    for (const [index, piece] of script.slice(1).entries()) next.set(idOf(piece), idOf(script[index]), 200);
  }
  for (const [rank, piece] of LAST_RESORTS.entries()) next.set(idOf(piece), ALWAYS_ON, 10 * (rank + 1));
  // A script that has strayed into a JSON string closes it.
  for (const piece of [WORDS[WORDS.length - 1], '<tool_call>']) next.set(idOf('"'), idOf(piece), 100);

  query.set(UNROTATED, ALWAYS_ON, 16);
  for (const [rank, [cue, [firstPiece]]] of Object.entries(CUES).entries()) {
    const cueSeen = ALWAYS_ON - 1 - rank;
    key.set(UNROTATED, idOf(cue), 12 * (rank + 1));
    value.set(rank, idOf(cue), 1);
    attended.set(cueSeen, rank, 1);
    next.set(idOf(firstPiece), cueSeen, 120);
  }

  return {
    'token_embd.weight': embedding,
    'blk.0.attn_norm.weight': norm,
    'blk.0.attn_q.weight': query,
    'blk.0.attn_k.weight': key,
    'blk.0.attn_v.weight': value,
    'blk.0.attn_output.weight': attended,
    'blk.0.ffn_norm.weight': norm,
    'blk.0.ffn_gate.weight': new Matrix(WIDTH, FEED_FORWARD_WIDTH),
    'blk.0.ffn_up.weight': new Matrix(WIDTH, FEED_FORWARD_WIDTH),
    'blk.0.ffn_down.weight': new Matrix(FEED_FORWARD_WIDTH, WIDTH),
    'output_norm.weight': norm,
    'output.weight': next,
  };
}

/** The model as the bytes of a GGUF file. */
export function tinyModel(): Buffer {
  const metadata = {
    'general.architecture': field.string('llama'),
    'llama.context_length': field.uint32(32_768),
    'llama.embedding_length': field.uint32(WIDTH),
    'llama.block_count': field.uint32(1),
    'llama.feed_forward_length': field.uint32(FEED_FORWARD_WIDTH),
    'llama.attention.head_count': field.uint32(8),
    'llama.attention.layer_norm_rms_epsilon': field.float32(1e-9),
    'llama.rope.freq_base': field.float32(1e12),
    'tokenizer.ggml.model': field.string('llama'),
    'tokenizer.ggml.tokens': field.array(VOCABULARY.map(({ text }) => field.string(text))),
    'tokenizer.ggml.token_type': field.array(VOCABULARY.map(({ type }) => field.int32(type))),
    'tokenizer.ggml.scores': field.array(VOCABULARY.map(() => field.float32(0))),
    'tokenizer.ggml.bos_token_id': field.uint32(idOf('<|im_start|>')),
    'tokenizer.ggml.eos_token_id': field.uint32(idOf(END)),
    'tokenizer.ggml.add_bos_token': field.boolean(false),
    'tokenizer.ggml.add_space_prefix': field.boolean(false),
    'tokenizer.chat_template': field.string(CHAT_TEMPLATE),
  };
  return encodeGguf(metadata, weights());
}
