// Each client as its own manual uses it. Only the address, the key and the model's name are set.
import { createOpenAI } from '@ai-sdk/openai';
import { createOpenAICompatible } from '@ai-sdk/openai-compatible';
import { tool as langChainTool } from '@langchain/core/tools';
import { ChatOpenAI } from '@langchain/openai';
import { Agent, tool as agentTool, run, setDefaultOpenAIClient, setTracingDisabled } from '@openai/agents';
import { generateText, stepCountIs, streamText, tool } from 'ai';
import OpenAI from 'openai';
import { z } from 'zod';
import type { Json } from '../support/visitor.ts';

export interface Address {
  baseURL: string;
  apiKey: string;
}

/** One chat. Each call is its next turn, and runs the weather tool where the model asks for it. */
export interface Chat {
  ask(text: string): Promise<string>;
  stream(text: string, onText: (piece: string) => void): Promise<void>;
}

setTracingDisabled(true);

const model = 'agent:default';
const name = 'get_weather';
const description = 'The weather in a city';
const schema = z.object({ city: z.string() });
const parameters = z.toJSONSchema(schema);
const execute = ({ city }: Json) => `Sunny in ${city}`;

function chatCompletions(address: Address): Chat {
  const { completions } = new OpenAI(address).chat;
  const tools: Json = [{ type: 'function', function: { name, description, parameters } }];
  const messages: Json[] = [];
  async function turn(content: string, call: (request: Json) => Promise<Json>): Promise<string> {
    messages.push({ role: 'user', content });
    for (;;) {
      const { message } = (await call({ model, messages, tools })).choices[0];
      messages.push(message);
      if (!message.tool_calls?.length) return message.content;
      for (const { id, function: asked } of message.tool_calls)
        messages.push({ role: 'tool', tool_call_id: id, content: execute(JSON.parse(asked.arguments)) });
    }
  }
  return {
    ask: (text) => turn(text, (request) => completions.create(request)),
    async stream(text, onText) {
      await turn(text, (request) => completions.stream(request).on('content', onText).finalChatCompletion());
    },
  };
}

function responses(address: Address): Chat {
  const client = new OpenAI(address).responses;
  const tools = [{ type: 'function', name, description, parameters }];
  let previous_response_id: string | undefined;
  async function turn(input: Json, call: (request: Json) => Promise<Json>): Promise<string> {
    const response = await call({ model, input, tools, previous_response_id });
    previous_response_id = response.id;
    const results = response.output
      .filter(({ type }: Json) => type === 'function_call')
      .map(({ call_id, arguments: json }: Json) => ({
        type: 'function_call_output',
        call_id,
        output: execute(JSON.parse(json)),
      }));
    return results.length > 0 ? turn(results, call) : response.output_text;
  }
  return {
    ask: (text) => turn(text, (request) => client.create(request)),
    async stream(text, onText) {
      await turn(text, (request) =>
        client
          .stream(request)
          .on('response.output_text.delta', ({ delta }) => onText(delta))
          .finalResponse(),
      );
    },
  };
}

function aiSdk(languageModel: Json): Chat {
  const messages: Json[] = [];
  const tools = { [name]: tool({ description, inputSchema: schema, execute }) };
  const request = (content: string) => {
    messages.push({ role: 'user', content });
    return { model: languageModel, messages, tools, stopWhen: stepCountIs(3) };
  };
  return {
    async ask(text) {
      const result = await generateText(request(text));
      messages.push(...result.response.messages);
      return result.text;
    },
    async stream(text, onText) {
      const result = streamText({ ...request(text), onError() {} });
      for await (const part of result.fullStream) {
        if (part.type === 'error') throw part.error;
        if (part.type === 'text-delta') onText(part.text);
      }
      messages.push(...(await result.response).messages);
    },
  };
}

function langChain({ baseURL, apiKey }: Address, useResponsesApi?: boolean): Chat {
  const weather = langChainTool(execute, { name, description, schema });
  const chat = new ChatOpenAI({ model, apiKey, configuration: { baseURL }, useResponsesApi }).bindTools([
    weather,
  ]);
  const messages: Json[] = [];
  async function turn(content: string, call: () => Promise<Json>): Promise<string> {
    messages.push({ role: 'user', content });
    for (;;) {
      const message = await call();
      messages.push(message);
      if (!message.tool_calls?.length) return message.text;
      for (const asked of message.tool_calls) messages.push(await weather.invoke(asked));
    }
  }
  return {
    ask: (text) => turn(text, () => chat.invoke(messages)),
    async stream(text, onText) {
      await turn(text, async () => {
        let whole: Json;
        for await (const chunk of await chat.stream(messages)) {
          onText(chunk.text);
          whole = whole?.concat(chunk) ?? chunk;
        }
        return whole;
      });
    },
  };
}

/** The first agent has no tool, and hands the weather over to the second. */
function agents(address: Address): Chat {
  setDefaultOpenAIClient(new OpenAI(address));
  const tools = [agentTool({ name, description, parameters: schema, execute })];
  const forecaster = new Agent({ name: 'forecaster', model, instructions: 'Tell the weather.', tools });
  const triage = new Agent({ name: 'triage', model, instructions: 'Help.', handoffs: [forecaster] });
  let history: Json[] = [];
  return {
    async ask(content) {
      const result = await run(triage, [...history, { role: 'user', content }]);
      history = result.history;
      return result.finalOutput as string;
    },
    async stream(content, onText) {
      const result = await run(triage, [...history, { role: 'user', content }], { stream: true });
      for await (const piece of result.toTextStream()) onText(piece);
      await result.completed;
      history = result.history;
    },
  };
}

export const CLIENTS: Record<string, (address: Address) => Chat> = {
  'openai, Chat Completions': chatCompletions,
  'openai, Responses': responses,
  '@ai-sdk/openai': (address) => aiSdk(createOpenAI(address)(model)),
  '@ai-sdk/openai-compatible': (address) =>
    aiSdk(createOpenAICompatible({ name: 'turnwire', ...address })(model)),
  '@langchain/openai, Chat Completions': (address) => langChain(address),
  '@langchain/openai, Responses': (address) => langChain(address, true),
  '@openai/agents': agents,
};
