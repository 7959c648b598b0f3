import type {
  LanguageModelV3Message,
  LanguageModelV3StreamPart,
  SharedV3ProviderOptions,
} from '@ai-sdk/provider';

/** A hosted tool may fetch a whole document. Beyond this, a step goes back without what such tools did. */
const MOST_HOSTED_CHARS = 500_000;

type Content = Extract<LanguageModelV3Message, { role: 'assistant' }>['content'][number];

/** A part of the assistant's message. The reply holds its text already, so a text has only its length here. */
export type Block = Content & { length?: number };

type Written = Extract<Block, { type: 'text' | 'reasoning' }>;

/** An answer in the order that it came, with the signatures and the like that its provider wants back. */
export class Blocks {
  private hostedChars = 0;
  private readonly list: Block[] = [];
  private readonly open = { text: new Map<string, Written>(), reasoning: new Map<string, Written>() };

  /** `keep` is told how many characters are held. */
  constructor(private readonly keep: (characters: number) => void) {}

  add(part: LanguageModelV3StreamPart): void {
    switch (part.type) {
      case 'text-start':
      case 'reasoning-start':
      case 'text-delta':
      case 'reasoning-delta':
      case 'text-end':
      case 'reasoning-end': {
        const type = part.type.startsWith('text') ? 'text' : 'reasoning';
        const going = part.type.endsWith('start') ? undefined : this.open[type].get(part.id);
        const block = going ?? this.begin(type, part.id);
        if (part.type === 'text-delta') block.length = (block.length ?? 0) + part.delta.length;
        if (part.type === 'reasoning-delta') block.text += part.delta;
        if (part.providerMetadata)
          block.providerOptions = merged(block.providerOptions, part.providerMetadata);
        break;
      }
      case 'tool-call': {
        const { type, toolCallId, toolName, providerExecuted, providerMetadata: providerOptions } = part;
        if (!providerExecuted) break;
        this.pushHosted({
          type,
          toolCallId,
          toolName,
          input: inputOf(part.input),
          providerExecuted,
          providerOptions,
        });
        break;
      }
      case 'tool-result': {
        const { type, toolCallId, toolName, providerMetadata: providerOptions } = part;
        const output = { type: part.isError ? 'error-json' : 'json', value: part.result } as const;
        if (!part.preliminary) this.pushHosted({ type, toolCallId, toolName, output, providerOptions });
      }
    }
  }

  /**
   * A step with calls goes back whole. A last step goes back only for its signatures, and not with what a hosted tool
   * found: that may be many times the reply, and the window does not count it.
   */
  toGiveBack(hasCalls: boolean): Block[] | undefined {
    const { list, hostedChars } = this;
    const options = list.flatMap(({ providerOptions }) => providerOptions ?? []);
    if (!hasCalls && (options.length === 0 || hostedChars > 0)) return undefined;
    this.keep(JSON.stringify(options).length);
    return hostedChars > MOST_HOSTED_CHARS ? list.filter((block) => 'text' in block) : list;
  }

  private begin(type: Written['type'], id: string): Written {
    const block = { type, text: '' };
    this.keep(0);
    this.open[type].set(id, block);
    this.list.push(block);
    return block;
  }

  private pushHosted(block: Block): void {
    this.keep(0);
    this.hostedChars += JSON.stringify(block).length;
    if (this.hostedChars <= MOST_HOSTED_CHARS) this.list.push(block);
  }
}

/** The message's parts before its calls. A text that is no longer as it came, as after a cut, goes plain. */
export function contentOf(text: string, blocks: Block[] = []): Content[] {
  const isAsItCame = blocks.reduce((sum, { length = 0 }) => sum + length, 0) === text.length;
  const parts = isAsItCame
    ? blocks
    : [...blocks.filter(({ type }) => type !== 'text'), { type: 'text' as const, text, length: text.length }];
  let [start, end] = [0, 0];
  return parts.flatMap(({ length = 0, ...part }): Content[] => {
    if (part.type !== 'text') return [part];
    end += length;
    const piece = text.slice(start, end);
    // Anthropic refuses a block that is blank, so that joins the next one.
    if (!piece.trim()) return [];
    start = end;
    return [{ ...part, text: piece.toWellFormed() }];
  });
}

/** Later options win, field by field. */
export function merged(...all: (object | undefined)[]): SharedV3ProviderOptions {
  const result: SharedV3ProviderOptions = {};
  for (const [provider, options] of all.flatMap((one) => Object.entries(one ?? {})))
    result[provider] = { ...result[provider], ...options };
  return result;
}

function inputOf(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return {};
  }
}
