// Where a model's answer goes while it streams.
import type { Source, Usage, Waiting } from '@turnwire/core/protocol';

export interface GeneratedImage {
  data: Buffer;
  mediaType: string;
}

/** Takes a reply as it streams. It is called for each token, so it is synchronous. */
export interface TextSink {
  text(piece: string): void;
  reasoning(piece: string): void;
  source?(source: Source): void;
  image?(image: GeneratedImage): void;
  /** A tool call begins. Its fragments are held until the reply's end. */
  beginCall?(): void;
}

/** Hears of every request that is sent, so that each is charged however it ends. */
export interface UsageSink {
  /** `input` is an estimate. */
  opened(input: Usage, tokenPrice?: number): void;
  /** There is no usage where the model never read the request. */
  closed(usage?: Usage): void;
}

/** Lets a reply that was cut go on from its text. */
interface ResumeSink {
  /** What clients have of the step under way, or '' where it cannot go on from that. */
  kept(): string;
  tried(how: 'prefill' | 'ask', outcome: 'continued' | 'refused' | 'mismatched'): void;
}

export interface ReplySink extends TextSink {
  tab: UsageSink;
  /** Without it, a reply that is cut starts again. */
  resume?: ResumeSink;
  waiting(waiting: Waiting): void;
  /** Another try begins: what this `generate` call has sent so far is void, and `model` answers now. */
  restart(model: string): void;
}
