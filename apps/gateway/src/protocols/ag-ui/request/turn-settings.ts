import { MAX_FRAME_BYTES, Refusal, type Send } from '@turnwire/core/protocol';
import type { Session } from '@turnwire/core/store';
import { agentIn, type ModelCatalog } from '../../model-catalog.ts';
import type { RunInput, RunQuery } from './input.ts';

export interface TurnSettings {
  send: Pick<Send, 'agent' | 'model' | 'tools' | 'context'>;
  instructions?: string;
  /** The client's history is all that the thread should hold. */
  isExact: boolean;
}

/** What a run sets for a turn that it starts. A refusal comes before anything is stored. */
export async function turnSettings(
  modelCatalog: ModelCatalog,
  session: Session,
  { history, ...asked }: RunQuery,
  { messages, tools, context, state, forwardedProps }: RunInput,
): Promise<TurnSettings> {
  const choice = await modelCatalog.resolve(session, asked);
  const instructions = messages
    .flatMap((message) =>
      message.role === 'system' || message.role === 'developer' ? message.content || [] : [],
    )
    .join('\n\n');
  if (instructions.length > MAX_FRAME_BYTES)
    throw new Refusal('prompt_too_large', `messages: instructions may have ${MAX_FRAME_BYTES} characters.`);
  if (instructions && !session.isOperator) {
    const agent = agentIn(await modelCatalog.catalog(), choice.agent);
    if (!agent?.allowOverrides) {
      const message =
        'messages: system and developer messages are instructions. This needs the admin key, or an agent with allowOverrides.';
      throw new Refusal('invalid_request', message);
    }
  }
  const clientTools = tools?.map(({ name, description, parameters }) => ({
    name,
    description: description || undefined,
    parameters: parameters ?? undefined,
  }));
  return {
    instructions: instructions || undefined,
    isExact: history === 'exact',
    send: {
      ...choice,
      tools: clientTools?.length ? clientTools : undefined,
      context: { context: context ?? [], state, forwardedProps },
    },
  };
}
