import type { Message } from '@turnwire/core/protocol';
import type { Agent } from '../../agents/types.ts';
import { finishReasonFrom } from '../../models/ai-sdk/translate.ts';
import { enforceBound } from '../../models/reply/bounds.ts';
import { MOST_SOURCES, sourceOf } from '../../models/reply/cited-source.ts';
import { decodeImage } from '../../models/reply/generated-image.ts';
import { TurnFailure } from '../endings.ts';
import { ReplyImages } from '../reply/reply-images.ts';
import type { Turn } from '../turn.ts';
import type { CheckedDraft } from './checked-draft.ts';
import type { Part } from './parts.ts';
import { ReportedCalls } from './reported-calls.ts';
import type { RunTab } from './run-tab.ts';

const IMAGE_TYPE = /^image\/(png|jpeg|webp|gif)$/;

/** Puts an agent's stream parts into the reply. Those that a reply has no place for are passed over. */
export class PartSink {
  readonly images: ReplyImages;
  private readonly calls: ReportedCalls;
  private imageCount = 0;
  private beforeStep?: Message;
  private model?: string;
  private ending?: Part;

  constructor(
    private readonly turn: Turn,
    private readonly draft: CheckedDraft,
    private readonly tab: RunTab,
    limits: Agent['limits'],
  ) {
    this.images = new ReplyImages(turn);
    this.calls = new ReportedCalls(draft, limits);
  }

  take(part: Part): void {
    const { draft, calls, tab } = this;
    switch (part.type) {
      case 'ai': // A message of LangChain's, or a chunk of one.
      case 'text':
      case 'text-delta':
        this.write('text', part);
        break;
      case 'reasoning':
      case 'reasoning-delta':
        this.write('reasoning', part);
        break;
      case 'tool-call':
      case 'tool-input-available':
        calls.begin(part);
        break;
      case 'tool-input-error':
        calls.begin(part);
        calls.fail(part);
        break;
      case 'tool-result':
      case 'tool-output-available':
        calls.complete(part);
        break;
      case 'tool-error':
      case 'tool-output-error':
        calls.fail(part);
        break;
      case 'tool-output-denied':
        calls.fail(part, 'declined');
        break;
      case 'source':
      case 'source-url':
        this.cite(part);
        break;
      case 'file':
        this.addFile(part);
        break;
      case 'start-step':
        this.beforeStep = draft.reply;
        tab.stepStarted();
        break;
      case 'reset-step':
        if (this.beforeStep) draft.restartAt(this.beforeStep);
        calls.restarted();
        break;
      case 'finish-step':
        if (typeof part.response?.modelId === 'string') this.model = part.response.modelId;
        tab.stepFinished(part);
        break;
      case 'finish':
        this.ending = part;
        tab.finished(part);
        break;
      case 'error':
        throw part.error ?? new Error(part.errorText);
      case 'abort':
        throw new TurnFailure('agent_failed', 'The agent broke off its own stream.');
    }
  }

  /** Throws where the stream said that it broke off. */
  end(): Pick<Message, 'model' | 'finish_reason'> {
    this.draft.settle();
    this.calls.failOpen();
    const { finishReason, rawFinishReason } = this.ending ?? {};
    return { model: this.model, finish_reason: finishReasonFrom(finishReason ?? 'stop', rawFinishReason) };
  }

  private write(kind: 'text' | 'reasoning', { text, delta }: Part): void {
    const piece = text ?? delta;
    if (typeof piece !== 'string')
      throw new TurnFailure('agent_failed', `The agent’s \`run\` gave a ${kind} part that has no text.`);
    if (!piece) return;
    this.tab.wrote(piece);
    this.draft[kind](piece);
  }

  private cite(part: Part): void {
    const source = sourceOf(part);
    const { id, sources = [] } = this.turn.draft.replySoFar;
    if (source && sources.length < MOST_SOURCES && sources.every(({ url }) => url !== source.url))
      this.draft.emit({ type: 'reply.source', reply_id: id, source });
  }

  private addFile({ file, url, mediaType = file?.mediaType ?? '' }: Part): void {
    const encoded = IMAGE_TYPE.test(mediaType) && (file?.base64 ?? (url?.startsWith('data:') && url));
    if (!encoded) {
      this.turn.log.warn('An agent gave a file that holds no image, so it is left out');
      return;
    }
    enforceBound('images', ++this.imageCount);
    this.draft.settle();
    this.images.add(decodeImage(encoded));
  }
}
