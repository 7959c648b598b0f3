import type { Logger } from '@turnwire/core/runtime';
import type { Dialect } from '../dialect/dialect.ts';
import type { ModelError } from '../errors/model-error.ts';
import { tokensOf } from '../history/fit.ts';
import type { Attempt } from '../reply/attempt.ts';
import type { ModelSpec } from '../setup/model-spec.ts';
import type { HostedTool, ModelRequest } from '../types.ts';
import { promptBytes, promptTokens } from '../usage/tokens.ts';
import { advise, hasLoneThinkEnd, isSetUpFault, loneThinkEndFix } from './advice.ts';

const REPEAT_MS = 60_000;
/** Tokenizers differ, but not by this much. */
const CUT_SHARE = 0.6;
const LEAST_CUT_TOKENS = 1000;

/** Tells the operator in the log what is wrong with one model's set-up, each thing at most once a minute. */
export class Adviser {
  private readonly quietUntil = new Map<string, number>();
  private hasAnswered = false;

  constructor(private readonly spec: ModelSpec) {}

  /** No reply waits for this, since the advice may take requests of its own. */
  async failed(error: ModelError, log: Logger): Promise<void> {
    if (!isSetUpFault(error) || !this.isDue(error.code)) return;
    // An address that has answered is right, and needs no search for a better one.
    const fix = await advise(this.spec, error, { explores: !this.hasAnswered });
    log.error({ model: this.spec.name, code: error.code, fix }, 'the model’s set-up may be wrong');
  }

  /** `sent` has the history that the model really got. */
  async answered(sent: ModelRequest, { usage, written, ignored }: Attempt, log: Logger): Promise<void> {
    const { spec } = this;
    const model = spec.name;
    this.hasAnswered = true;
    if (!spec.startsInReasoning && hasLoneThinkEnd(written.toString()) && this.isDue('thoughts'))
      log.warn({ model, fix: loneThinkEndFix(spec) }, 'the model’s thoughts were shown as its reply');
    if (ignored && this.isDue('ignored'))
      log.warn({ model, ignored }, 'the model’s provider has ignored or changed a part of the request');

    // What an image or a PDF costs differs too much between models.
    if (!usage || usage.estimated || sent.files) return;
    const read = usage.input_tokens;
    const suspect = Math.max(read / CUT_SHARE, LEAST_CUT_TOKENS) - tokensOf(sent.history);
    // A token is at least a byte, so most requests need no count.
    if (read === 0 || promptBytes(sent) < suspect) return;
    const tokens = await promptTokens(sent, suspect);
    if (tokens < suspect || !this.isDue('cut')) return;
    const fix =
      'Raise the server’s context size (in Ollama, num_ctx or OLLAMA_CONTEXT_LENGTH), and set ' +
      `models.${model}.contextTokens to it. Without a config module, lower HISTORY_MAX_TOKENS.`;
    log.warn(
      { model, sent: tokens + tokensOf(sent.history), read, fix },
      'the server read far fewer tokens than were sent, so it may have cut the prompt',
    );
  }

  /** Says so where an answer had to do without hosted tools. */
  offered(wanted: HostedTool[], sent: HostedTool[] | undefined, log: Logger): void {
    const { api, name: model } = this.spec;
    const taken = api === 'chat' || api === 'responses' || api === 'ai-sdk' ? sent : [];
    const tools = wanted.filter((tool) => !taken?.includes(tool)).map(({ type, id }) => id ?? type);
    if (tools.length === 0 || !this.isDue('hosted tools')) return;
    const fix =
      'Check the agent’s hostedTools against the provider’s manual. OpenAI runs them only with api: "responses", ' +
      'and a languageModel takes only those of its own package.';
    log.warn({ model, tools, fix }, 'the model answered without hosted tools that its server does not take');
  }

  learnt({ refusedTools, ...traits }: Partial<Dialect>, log: Logger): void {
    const model = this.spec.name;
    if (Object.keys(traits).length > 0)
      log.info({ model, traits }, 'the server wants requests in another form');
    const tools = refusedTools?.map((json) => JSON.parse(json).name).filter(Boolean);
    if (tools?.length)
      log.warn({ model, tools }, 'the server refuses these tools’ schemas, so they are left out');
  }

  private isDue(topic: string): boolean {
    if ((this.quietUntil.get(topic) ?? 0) > Date.now()) return false;
    this.quietUntil.set(topic, Date.now() + REPEAT_MS);
    return true;
  }
}
