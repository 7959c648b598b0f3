import { ModelError } from '../errors/model-error.ts';

/** What one answer of a model may hold beside its text, which MAX_REPLY_CHARS bounds. docs/models.md lists them. */
const BOUNDS = {
  'characters in one event': 3_000_000,
  'characters of images in one event': 32_000_000,
  'lines in one event': 50_000,
  'levels of nested JSON': 1000,
  images: 10,
  'bytes of images': 24_000_000,
  'previews of images': 100,
  'tool calls': 1000,
  'characters in a tool’s name': 256,
  'characters of tool calls and provider state': 1_000_000,
  'fragments of tool calls and provider state': 150_000,
};

export function enforceBound(what: keyof typeof BOUNDS, count: number): void {
  if (count <= BOUNDS[what]) return;
  const message = `The model’s answer has more than ${BOUNDS[what].toLocaleString('en')} ${what}.`;
  throw new ModelError('reply_too_long', message, {}, message);
}
