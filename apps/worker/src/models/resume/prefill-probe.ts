import { APPENDED, HOSTED, NOT_WORTH_ASKING, type Prefill, VLLM } from '../dialect/prefill.ts';
import type { Endpoint } from '../http/endpoint.ts';
import { chatRequest } from '../providers/chat/chat-request.ts';
import type { Prompt } from '../types.ts';

const REMEMBER_MS = 60_000;
const QUICK_MS = 500;

/** Finds out whether a server will go on from a prefill. One that will not may still answer 200, and start again. */
export class PrefillProbe {
  private owner?: { name: Promise<string | undefined>; until: number };

  constructor(private readonly endpoint: Endpoint) {}

  /** `prompt` ends with the kept text. With `resume: 'prefill'`, the operator vouches for a server that is not known. */
  async formFor(prompt: Prompt): Promise<Prefill | undefined> {
    const { api, baseURL, model, resume, startsInReasoning } = this.endpoint.spec;
    // The kept text would land inside the thought that the template opens.
    if (resume === 'ask' || startsInReasoning) return undefined;
    const isVouched = resume === 'prefill';
    if (api === 'ai-sdk') return isVouched ? {} : undefined;
    const hosted = HOSTED.find(({ honours }) => api === 'chat' && honours.test(`${baseURL} ${model}`));
    // Beside tools, hosted models refuse a prefill, or write prose in place of a call.
    if (hosted) return isVouched || !prompt.tools?.length ? hosted.prefill : undefined;

    const owner = NOT_WORTH_ASKING.test(new URL(baseURL).hostname) ? '' : ((await this.ownerOfModel()) ?? '');
    if (owner === 'llamacpp') return (await this.leavesOpen(prompt)) ? APPENDED : undefined;
    if (owner === 'vllm' && api === 'chat') return VLLM;
    return isVouched ? (HOSTED.find((host) => host.owner.test(owner))?.prefill ?? {}) : undefined;
  }

  /** All the turns of a dead worker ask at once, and share one request. */
  private ownerOfModel(): Promise<string | undefined> {
    if (this.owner && this.owner.until > Date.now()) return this.owner.name;
    const askedAt = Date.now();
    const name = this.endpoint.listModels().then((listed) => {
      // The server may only be down for now. But one that is slow to give no list must not hold up every reply.
      if (!listed && Date.now() - askedAt < QUICK_MS) this.owner = undefined;
      return (listed?.find(({ id }) => id === this.endpoint.spec.model) ?? listed?.[0])?.owned_by;
    });
    this.owner = { name, until: askedAt + REMEMBER_MS };
    return name;
  }

  /** That depends on llama.cpp's flags, its build and the model's template, so it is shown the very request. */
  private async leavesOpen(prompt: Prompt): Promise<boolean> {
    const kept = prompt.messages.at(-1)?.text ?? '';
    const rendered = await this.endpoint.applyTemplate(chatRequest(this.endpoint.spec, prompt));
    return Boolean(rendered?.endsWith(kept)) && !/<think>\s*$/.test(rendered?.slice(0, -kept.length) ?? '');
  }
}
