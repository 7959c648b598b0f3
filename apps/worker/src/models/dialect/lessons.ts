import type { ModelError } from '../errors/model-error.ts';
import type { Prompt } from '../types.ts';
import type { Dialect } from './dialect.ts';
import { hintsOf } from './hints.ts';

const MOST_REFUSED_TOOLS = 100;

/** A change of dialect that may mend a refusal. */
export interface Lesson {
  change: Partial<Dialect>;
  /** The fault lay in this one request, so others must not be sent the lesser form. */
  once?: boolean;
}

interface Rule {
  refusal: RegExp;
  /** Returns nothing where the request had nothing to change. */
  mend(prompt: Prompt, detail: string): Partial<Dialect> | false | undefined;
  once?: boolean;
  /** A chat template that objects can come out as a 500. */
  atAnyStatus?: boolean;
}

const FORMAT = /response.?(format|schema)|json.?(schema|object|mode)|text\.format|structured.output|grammar/i;
const HINT = /prompt_cache_key|verbosity|parallel_tool_calls/;
const UNKNOWN_FIELD =
  'unsupported|not (supported|permitted|allowed)|unknown|unrecognized|unexpected|extra.(inputs|forbidden)';

/** The first that fits is tried first, so the narrow ones lead. */
const RULES: Rule[] = [
  {
    refusal:
      /system (role|and developer messages|messages?) (is |are )?not (supported|allowed)|developer instruction is not enabled/i,
    mend: () => ({ systemRole: false }),
    atAnyStatus: true,
  },
  { refusal: HINT, mend: withoutNamedHints },
  { refusal: /use .?max_completion_tokens/i, mend: () => ({ maxTokensField: 'max_completion_tokens' }) },
  {
    refusal: /tools.{0,40}reasoning|reasoning.effort.{0,40}tools/i,
    mend: ({ tools, dialect }) => Boolean(tools?.length) && nextToolReasoning(dialect),
  },
  {
    refusal: /reasoning[. _]summar|verified.{0,60}summar/i,
    mend: () => ({ reasoningSummary: false }),
  },
  {
    refusal:
      /(missing|required?).{0,60}reasoning_content|reasoning_content.{0,80}(passed back|missing|required)/i,
    mend: ({ dialect }) => ({ reasoningBack: dialect.reasoningBack === 'always' ? 'never-empty' : 'always' }),
  },
  {
    refusal: /reasoning_(content|details)|(property|field|assistant)\W{1,3}reasoning\b(?![._])/i,
    mend: (prompt) => hasReplies(prompt) && { reasoningBack: 'never' },
  },
  {
    refusal: /(missing|required?).{0,30}thought.?signature|thought.?signature.{0,30}(missing|required)/i,
    mend: () => ({ signedCalls: true }),
  },
  {
    refusal: new RegExp(`^(?=.*extra_content).*(${UNKNOWN_FIELD})`, 'is'),
    mend: () => ({ signedCalls: false }),
  },
  {
    refusal:
      /encrypted.content|decrypt|(thought|thinking|invalid).{0,3}signature|thinking\W+blocks?\b|extra_content|\bphase\b|\b(rs|srvtoolu)_\w|item with id/i,
    mend: (prompt) => hasReplies(prompt) && { ownState: false },
    once: true,
  },
  {
    refusal: /(call|tool.use)[ _.]id|tool_calls\W+\d+\W+id/i,
    mend: (prompt) => hasReplies(prompt) && { ownCallIds: false },
  },
  { refusal: /schema|parameters/i, mend: withoutNamedTool },
  {
    refusal:
      /invalid.{0,12}schema|schema.{0,40}(invalid|too )|response_schema|properties|keyword|grammar|contain the word/i,
    mend: lesserFormat,
    once: true,
  },
  {
    refusal: /tools?\b.{0,60}(response.format|json)|(response.format|json).{0,60}\b(tools?|function)\b/i,
    mend: ({ output, dialect }) =>
      output && dialect.outputFormat === 'enforced' && { outputFormat: 'schema' },
  },
  {
    refusal: new RegExp(
      `^(?=.*(${FORMAT.source})).*(${UNKNOWN_FIELD}|unavailable|not support|must be|should be)`,
      'is',
    ),
    // A server that refuses JSON without a schema may well take one.
    mend: (prompt) => prompt.output?.schema && lesserFormat(prompt),
  },
  { refusal: FORMAT, mend: lesserFormat, once: true },
  {
    refusal:
      /stream_options|include_usage|extra (inputs|fields|parameters)|(unknown|unrecognized) (field|parameter)s?\W*$/i,
    mend: () => ({ streamOptions: false }),
  },
  {
    refusal: new RegExp(
      `^(?=.*tool).*(${UNKNOWN_FIELD}|not support|invalid value|must be|should be|missing)`,
      'is',
    ),
    mend: withoutNamedHostedTool,
    atAnyStatus: true,
  },
  {
    refusal: /tool|function/i,
    mend: ({ hostedTools = [], dialect }) => hostedTools.length > 0 && refusing(hostedTools, dialect),
    once: true,
  },
];

/** The changes that a failed request suggests, the likeliest first. */
export function lessonsFrom({ code, detail, circumstances }: ModelError, prompt: Prompt): Lesson[] {
  const { status, kind } = circumstances;
  // Inside a stream, a refusal may have neither a status nor a type to tell it from an outage.
  const isRefusal =
    code === 'model_rejected' || status === 403 || (code === 'model_unavailable' && !status && !kind);
  return RULES.flatMap(({ refusal, mend, once, atAnyStatus }) => {
    const change = (isRefusal || atAnyStatus) && refusal.test(detail) && mend(prompt, detail);
    return change && !dropsEssentialTool(change, prompt) ? [{ change, once }] : [];
  });
}

function dropsEssentialTool({ refusedTools }: Partial<Dialect>, { essentialTools = [] }: Prompt): boolean {
  return essentialTools.some((tool) => refusedTools?.includes(JSON.stringify(tool)));
}

/** The Responses API comes first, since it alone keeps both the tools and the reasoning. */
export function nextToolReasoning({ toolReasoning }: Dialect): Partial<Dialect> {
  const next = { 'as-set': 'responses', responses: 'none', none: 'unset', unset: 'unset' } as const;
  return { toolReasoning: next[toolReasoning] };
}

function lesserFormat({ output, tools, dialect: { outputFormat } }: Prompt): Partial<Dialect> | undefined {
  if (!output || (tools?.length && outputFormat !== 'enforced')) return undefined;
  return { outputFormat: output.schema && /enforced|schema/.test(outputFormat) ? 'object' : 'none' };
}

function withoutNamedHints(prompt: Prompt, detail: string): Partial<Dialect> | false {
  const named = Object.keys(hintsOf(prompt)).filter((field) => detail.includes(field));
  return named.length > 0 && { refusedHints: [...prompt.dialect.refusedHints, ...named] };
}

/** Servers name the tool, or give its place in the list. */
function withoutNamedTool({ tools = [], dialect }: Prompt, detail: string): Partial<Dialect> | undefined {
  const name = /(?:function|tool) ['"`]([\w-]+)['"`]/i.exec(detail)?.[1];
  const places = [...detail.matchAll(/(?:tools|function_declarations)[[. ](\d+)/g)];
  const tool = tools.find((spec) => spec.name === name) ?? tools[Number(places.at(-1)?.[1])];
  return tool && refusing([tool], dialect);
}

/** Hosted tools follow the agent's own in the list. The place comes first, since a server may list the types it has. */
function withoutNamedHostedTool(
  { tools = [], hostedTools = [], dialect }: Prompt,
  detail: string,
): Partial<Dialect> | undefined {
  const place = /tools[[. ](\d+)/.exec(detail)?.[1];
  const tool = place
    ? hostedTools[Number(place) - tools.length]
    : hostedTools.find(({ type }) => detail.includes(type));
  return tool && refusing([tool], dialect);
}

function refusing(tools: object[], { refusedTools }: Dialect): Partial<Dialect> {
  return {
    refusedTools: [...refusedTools, ...tools.map((tool) => JSON.stringify(tool))].slice(-MOST_REFUSED_TOOLS),
  };
}

function hasReplies({ messages }: Prompt): boolean {
  return messages.some(({ role }) => role === 'assistant');
}
