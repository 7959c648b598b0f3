import { isOpenCall } from '@turnwire/core/protocol';
import type { FileUIPart, ToolUIPart, UIMessage, UIMessageChunk } from 'ai';
import type { FileInfo, Message, ToolCall } from '../index.ts';
import { fileIdOf, filePartsOf } from './file-parts.ts';
import { textOf, toolPartsOf, toSourcePart, toToolPart } from './messages.ts';

type Kind = 'text' | 'reasoning';
/** `attached` has the ids of files and the URLs of sources. */
type Written = Record<Kind, string> & { attached: string[] };
export type LoadFile = (file: FileInfo) => Promise<FileUIPart>;

/** Knows what the page shows of one reply, and writes the chunks that bring it up to date. */
export class ChunkWriter {
  #shown: Written = { text: '', reasoning: '', attached: [] };
  /** What the page showed when the step under way began. There is none between a tool call and the next text. */
  #beforeStep: Written | undefined;
  #open: { kind: Kind; id: string } | undefined;
  #partCount = 0;
  #hasSteps = false;
  readonly #calls = new Map<string, ToolUIPart['state']>();

  /** `shown` is the reply as the page has it, where a stream continues it after an approval or an output. */
  constructor(shown?: UIMessage) {
    if (!shown) return;
    const attached = [
      ...filePartsOf(shown).flatMap((part) => fileIdOf(part) ?? []),
      ...shown.parts.flatMap((part) => (part.type === 'source-url' ? part.url : [])),
    ];
    this.#shown = { text: textOf(shown, 'text'), reasoning: textOf(shown, 'reasoning'), attached };
    this.#hasSteps = true;
    // The gateway's word on the page's own call is still to come. It ends the call for `sendAutomaticallyWhen`.
    for (const { toolCallId, state, providerExecuted } of toolPartsOf(shown))
      this.#calls.set(toolCallId, providerExecuted ? state : 'input-available');
  }

  /** False where the page shows parts of an attempt that was abandoned. */
  canReach(message: Message): boolean {
    return startsWith(message, this.#shown);
  }

  /** Forgets the step under way, as the page does on `reset-step`. Returns false where that is not enough. */
  resetStep(message: Message): boolean {
    if (!this.#beforeStep || !startsWith(message, this.#beforeStep)) return false;
    this.#shown = { ...this.#beforeStep };
    this.#open = undefined;
    return true;
  }

  *advance({ text, reasoning = '', tool_calls: calls = [] }: Message): Generator<UIMessageChunk> {
    const known = calls.filter(({ id }) => this.#calls.has(id));
    const fresh = calls.slice(known.length);
    for (const call of known) yield* this.#call(call);
    yield* this.#write('reasoning', reasoning);
    for (const call of fresh) {
      yield* this.#write('text', text.slice(0, call.text_offset));
      if (!this.#hasSteps) yield* this.#startStep();
      yield* this.endPart();
      this.#beforeStep = undefined;
      yield* this.#call(call);
    }
    yield* this.#write('text', text);
  }

  /** Adds the reply's new files and sources. A text part stays open around them. */
  async *attach(message: Message, loadFile: LoadFile): AsyncGenerator<UIMessageChunk> {
    const { attached } = this.#shown;
    const files = message.files?.filter(({ id }) => !attached.includes(id)) ?? [];
    const sources = message.sources?.filter(({ url }) => !attached.includes(url)) ?? [];
    if (files.length + sources.length === 0) return;
    // The AI SDK looks for approvals in the last step alone.
    if (!this.#beforeStep && !message.tool_calls?.some(isOpenCall)) yield* this.#startStep();
    this.#shown.attached = attachedTo(message);
    for (const file of files) yield await loadFile(file);
    yield* sources.map(toSourcePart);
  }

  *endPart(): Generator<UIMessageChunk> {
    if (this.#open) yield { type: `${this.#open.kind}-end`, id: this.#open.id };
    this.#open = undefined;
  }

  *#write(kind: Kind, whole: string): Generator<UIMessageChunk> {
    const delta = whole.slice(this.#shown[kind].length);
    if (!delta) return;
    if (!this.#beforeStep) yield* this.#startStep();
    if (this.#open?.kind !== kind) {
      yield* this.endPart();
      this.#open = { kind, id: `${kind}-${this.#partCount++}` };
      yield { type: `${kind}-start`, id: this.#open.id };
    }
    this.#shown[kind] = whole;
    yield { type: `${kind}-delta`, id: this.#open.id, delta };
  }

  *#startStep(): Generator<UIMessageChunk> {
    this.#beforeStep = { ...this.#shown };
    this.#hasSteps = true;
    yield { type: 'start-step' };
  }

  *#call(call: ToolCall): Generator<UIMessageChunk> {
    const part = toToolPart(call);
    const { toolCallId, state, input, providerExecuted } = part;
    const before = this.#calls.get(toolCallId);
    if (before === state || (before === 'approval-responded' && state === 'approval-requested')) return;
    this.#calls.set(toolCallId, state);

    const named = { toolCallId, toolName: call.name, providerExecuted };
    if (!before && state === 'input-streaming') {
      yield { type: 'tool-input-start', ...named };
      yield { type: 'tool-input-delta', toolCallId, inputTextDelta: JSON.stringify(input) };
    } else if (!before) yield { type: 'tool-input-available', ...named, input };
    if (state === 'approval-requested' || (state === 'output-denied' && !before)) {
      yield { type: 'tool-approval-request', toolCallId, approvalId: toolCallId };
    }
    if (state === 'output-denied') yield { type: 'tool-output-denied', toolCallId };
    if (state === 'output-available')
      yield { type: 'tool-output-available', toolCallId, output: part.output, providerExecuted };
    if (state === 'output-error')
      yield { type: 'tool-output-error', toolCallId, errorText: part.errorText, providerExecuted };
  }
}

function startsWith(message: Message, start: Written): boolean {
  const { text, reasoning = '' } = message;
  const attached = attachedTo(message);
  return (
    text.startsWith(start.text) &&
    reasoning.startsWith(start.reasoning) &&
    start.attached.every((key) => attached.includes(key))
  );
}

function attachedTo({ files = [], sources = [] }: Message): string[] {
  return [...files.map(({ id }) => id), ...sources.map(({ url }) => url)];
}
