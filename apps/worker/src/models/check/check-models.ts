import type { ModelParams } from '@turnwire/core/protocol';
import type { Logger } from '@turnwire/core/runtime';
import type { Model } from '../model.ts';
import type { Models } from '../models.ts';
import { unfenced } from '../reply/unfenced.ts';
import { isBaseModel } from '../setup/model-spec.ts';
import type { ModelRequest } from '../types.ts';
import { hasLoneThinkEnd, loneThinkEndFix } from './advice.ts';
import { type Check, type Finding, probe } from './probe.ts';

/** The first token proves the set-up. The rest is read only to see thoughts that are taken for text. */
const READ_MS = 10_000;
const CITY = {
  type: 'object',
  properties: { city: { type: 'string' } },
  required: ['city'],
  additionalProperties: false,
};
const TOOL = { name: 'get_weather', description: 'Tells the weather in a city.', parameters: CITY };
const TOOLS_FIX =
  'Choose a model that calls tools, or turn them on in the server: vLLM needs --enable-auto-tool-choice ' +
  'and --tool-call-parser, and llama.cpp --jinja.';

/** What an agent asks of a model beyond text. */
export interface Need {
  agent: string;
  model: string;
  params?: ModelParams;
  tools: boolean;
  output: boolean;
}

/** For `turnwire doctor`. Each model gets one short prompt, and one more for each thing that agents need of it. */
export async function checkModels(models: Models, needs: Need[], log: Logger): Promise<Check[]> {
  const fallbacksOf = (name: string): string[] =>
    models.all().find(({ spec }) => spec.name === name)?.spec.fallback ?? [];

  async function checkAll(model: Model): Promise<Check[]> {
    const { name, api } = model.spec;
    const checks = [{ name: `Model ${name}`, ...(await checkAnswer(model, log)) }];
    if (!checks[0]?.ok || api === 'demo') return checks;
    const users = needs.filter((need) => need.model === name || fallbacksOf(need.model).includes(name));
    for (const [ability, title, check] of ABILITIES) {
      const askers = users.filter((need) => need[ability]);
      const agents = askers.map(({ agent }) => agent).join(', ');
      if (agents)
        checks.push({
          name: `${title} of ${name}, for ${agents}`,
          ...(await check(model, askers[0]?.params, log)),
        });
    }
    return checks;
  }
  return (await Promise.all(models.all().map(checkAll))).flat();
}

const ABILITIES = [
  ['tools', 'Tool calls', checkTools],
  ['output', 'Structured output', checkOutput],
] as const;

async function checkAnswer(model: Model, log: Logger): Promise<Finding> {
  const { spec } = model;
  if (spec.api === 'demo') return { ok: true, detail: 'The demo stand-in, which is not a language model' };
  const sample = await probe(model, asking('Reply with OK.'), log, READ_MS);
  if ('ok' in sample) return sample;
  const detail = `${spec.model} answers at ${spec.baseURL}`;
  if (!hasLoneThinkEnd(sample.text)) return { ok: true, detail };
  const fault = `${detail}, but its thoughts are shown as its reply, up to a lone </think>`;
  return { ok: true, warning: true, detail: fault, fix: loneThinkEndFix(spec) };
}

async function checkTools(model: Model, params: ModelParams | undefined, log: Logger): Promise<Finding> {
  if (isBaseModel(model.spec)) {
    const fix = 'Give the agent a model on the "chat" or "responses" API.';
    return { ok: true, warning: true, detail: 'A base model is offered no tools', fix };
  }
  const request = { ...asking('What is the weather in Oslo? Call the tool.'), tools: [TOOL], params };
  const sample = await probe(model, request, log);
  if ('ok' in sample) return /^model_rejected/.test(sample.detail) ? { ...sample, fix: TOOLS_FIX } : sample;
  if (sample.calls?.length) return { ok: true, detail: 'It calls a tool' };
  if (sample.text.includes(`"${TOOL.name}"`))
    return { ok: false, detail: 'The server passes on a tool call as text', fix: TOOLS_FIX };
  return { ok: true, warning: true, detail: 'It was told to call a tool, and did not', fix: TOOLS_FIX };
}

async function checkOutput(model: Model, params: ModelParams | undefined, log: Logger): Promise<Finding> {
  const output = { name: 'output', schema: CITY, strict: true };
  const sample = await probe(model, { ...asking('Name the capital of Norway.'), output, params }, log);
  if ('ok' in sample) return sample;
  if (/^\s*\{.*\}\s*$/s.test(unfenced(sample.text))) return { ok: true, detail: 'It answers in JSON' };
  if (!sample.calls) return { ok: true, warning: true, detail: 'It did not finish its answer in time' };
  const fix = 'Choose a model or a server that supports structured output.';
  return { ok: false, detail: 'It was given a schema, and wrote no JSON', fix };
}

function asking(text: string): ModelRequest {
  return { history: [], messages: [{ role: 'user', text }] };
}
