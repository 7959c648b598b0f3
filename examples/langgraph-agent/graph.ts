import { randomInt } from 'node:crypto';
import { SystemMessage } from '@langchain/core/messages';
import { FakeListChatModel } from '@langchain/core/utils/testing';
import { Annotation, MessagesAnnotation, START, StateGraph } from '@langchain/langgraph';
import { ChatOpenAI } from '@langchain/openai';
import type { RunContext } from 'turnwire';

const { OPENAI_API_KEY, MODEL = 'gpt-5.4-mini' } = process.env;

const model = OPENAI_API_KEY
  ? new ChatOpenAI({ model: MODEL })
  : new FakeListChatModel({ responses: ['I am a stand-in. Set `OPENAI_API_KEY` in `.env`.'], sleep: 20 });

const State = Annotation.Root({ ...MessagesAnnotation.spec, ticket: Annotation<number> });

/** Your help desk goes here. Pass it the step's `idempotencyKey`, in case a worker dies during the call. */
async function openTicket(): Promise<number> {
  const ticket = randomInt(1000, 10_000);
  console.log(`Opened ticket ${ticket}`);
  return ticket;
}

/** It needs no checkpointer: Turnwire keeps the history, and `step` keeps what must not happen twice. */
export function createGraph(step: RunContext['step']) {
  return new StateGraph(State)
    .addNode('file', async () => ({ ticket: await step('open a ticket', openTicket) }))
    .addNode('answer', async ({ messages, ticket }, config) => {
      const system = new SystemMessage(`You work at a help desk. Say that this request is ticket ${ticket}.`);
      return { messages: [await model.invoke([system, ...messages], config)] };
    })
    .addEdge(START, 'file')
    .addEdge('file', 'answer')
    .compile();
}
