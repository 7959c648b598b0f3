import { type FileInfo, MAX_PROMPT_FILES, type Message } from '@turnwire/core/protocol';
import { type GivenStep, givenProgress, type StoredTurn } from '@turnwire/core/store';
import { BadParameter } from '../errors.ts';

/** Stands in for a missing prompt, since roles must alternate. */
export const NO_PROMPT = '(The conversation goes on.)';
const HAS_FILES = "(The result's files are attached to the user's message.)";

/** One item of an input, as both Responses and Chat Completions are read. */
export type Utterance =
  | { role: 'system' | 'user' | 'assistant'; text: string; files?: FileInfo[] }
  | { role: 'call'; id: string; name: string; arguments: string }
  | { role: 'result'; id: string; text: string; files?: FileInfo[] };

/** A prompt and the tool steps behind it, with no answer yet. */
export interface OpenTurn {
  prompt: Message;
  steps: GivenStep[];
}

export interface Dialogue extends OpenTurn {
  system: string[];
  turns: StoredTurn[];
}

interface Draft {
  asked: string[];
  files: FileInfo[];
  steps: GivenStep[];
  /** What the assistant has said since the last step. */
  said: string[];
}

type Call = GivenStep['calls'][number];

/**
 * Splits an input into instructions, finished turns and the turn to answer. Neighbours of one role are joined.
 * `open` is a stored turn that waits for the input's function outputs.
 */
export function readDialogue(utterances: Utterance[], open?: OpenTurn): Dialogue {
  const system: string[] = [];
  const drafts: Draft[] = [];
  const waiting = new Map<string | undefined, Call>();
  if (open) {
    drafts.push({ asked: [open.prompt.text], files: open.prompt.files ?? [], steps: open.steps, said: [] });
    for (const call of unanswered(open.steps)) waiting.set(call.clientId, call);
  }

  for (const utterance of utterances) {
    if (utterance.role === 'system') {
      system.push(utterance.text);
      continue;
    }
    let draft = drafts.at(-1);
    if (!draft || (utterance.role === 'user' && draft.said.length + draft.steps.length > 0)) {
      draft = { asked: [], files: [], steps: [], said: [] };
      drafts.push(draft);
    }
    if (utterance.role === 'call') {
      // Some clients repeat the calls of the response that they continue.
      if (!waiting.has(utterance.id)) waiting.set(utterance.id, addCall(draft, utterance));
      continue;
    }
    const { text, files = [] } = utterance;
    draft.files.push(...files);
    if (utterance.role === 'result') {
      const call = waiting.get(utterance.id);
      if (!call)
        throw new BadParameter('input', `no call with the id "${utterance.id}" waits for an output.`);
      waiting.delete(utterance.id);
      call.result = files.length > 0 ? `${text}\n${HAS_FILES}`.trim() : text;
      const step = draft.steps.at(-1);
      if (step) step.text = joined([step.text, ...draft.said.splice(0)]);
    } else if (utterance.role === 'user') draft.asked.push(text);
    else if (text.trim()) draft.said.push(text);
  }

  for (const id of waiting.keys()) throw new BadParameter('input', `the call "${id}" has no output.`);
  const last = drafts.pop();
  if (!last || last.said.length > 0)
    throw new BadParameter('input', 'must end with a user message or a function output.');
  const prompt = promptOf(last, last.steps.length > 0 ? NO_PROMPT : '');
  return { system, turns: drafts.map(finished), prompt, steps: last.steps };
}

function unanswered(steps: GivenStep[]): Call[] {
  return steps.flatMap(({ calls }) => calls.filter(({ result }) => result === undefined));
}

/** Calls with no output or text between them are one step. */
function addCall({ steps, said }: Draft, { id, name, arguments: json }: Omit<Call, 'result'>): Call {
  const call = { id, clientId: id, name, arguments: json };
  const step = steps.at(-1);
  if (said.length === 0 && step?.calls.every(({ result }) => result === undefined)) step.calls.push(call);
  else steps.push({ text: joined(said.splice(0)), calls: [call] });
  return call;
}

function finished(draft: Draft): StoredTurn {
  const { steps: given, said } = draft;
  return {
    prompt: promptOf(draft, NO_PROMPT),
    reply: message('assistant', joined(said)),
    progress: givenProgress(given),
  };
}

function promptOf({ asked, files }: Draft, standIn: string): Message {
  if (files.length > MAX_PROMPT_FILES)
    throw new BadParameter('input', `one turn may have at most ${MAX_PROMPT_FILES} files.`);
  const text = joined(asked);
  return files.length > 0 ? { ...message('user', text), files } : message('user', text || standIn);
}

function message(role: Message['role'], text: string): Message {
  return { id: role, role, text, status: 'completed', created_at: new Date().toISOString() };
}

function joined(texts: string[]): string {
  return texts.filter(Boolean).join('\n\n').toWellFormed();
}
