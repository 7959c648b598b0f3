import { randomBytes } from 'node:crypto';
import type { ModelToolCall, Sealed } from '../types.ts';
import { enforceBound } from './bounds.ts';
import { JsonNesting } from './json-nesting.ts';
import { TextBuffer } from './text-buffer.ts';

export interface CallFragment {
  index?: number;
  id?: string | null;
  function?: { name?: string | null; arguments?: string | object | null };
}

interface StartedCall {
  index?: number;
  id: string;
  name: string;
  arguments: TextBuffer;
  nesting: JsonNesting;
  extra?: Sealed;
}

/** Puts tool calls together from their fragments, however a server numbers them. */
export class ToolCalls {
  private readonly started: StartedCall[] = [];

  /** `keep` is told how many characters each fragment adds. */
  constructor(private readonly keep: (characters: number) => void) {}

  add(fragment: CallFragment, extra?: Sealed): void {
    const given = fragment.function?.arguments;
    const text = typeof given === 'string' ? given : given ? JSON.stringify(given) : '';
    const [id, name] = [String(fragment.id ?? ''), String(fragment.function?.name ?? '')];
    enforceBound('characters in a tool’s name', name.length);

    const call = this.continued(fragment.index, id, name, text) ?? this.start(fragment.index);
    this.keep(text.length + (call.id ? 0 : id.length) + (extra ? JSON.stringify(extra).length : 0));
    call.id ||= id;
    call.name ||= name;
    call.extra = extra ?? call.extra;
    if (hasPlaceholder(call) && text.trim()) Object.assign(call, noArguments());
    call.arguments.append(text);
    call.nesting.feed(text);
  }

  /** Every call has a name, arguments and an id of its own. One that the server sent twice is listed once. */
  list(): ModelToolCall[] {
    const calls = new Map<string, ModelToolCall>();
    const ids = new Set(['']);
    for (const { id, name, arguments: buffer, extra } of this.started) {
      const given = buffer.toString().trim();
      const args = given || '{}';
      const identity = [id || calls.size, name, args.replace(/("(?:[^"\\]+|\\.)*"?)|\s+/g, '$1')].join(' ');
      const isAnnouncement = id && !given && this.started.some((other) => isFuller(other, id, name));
      if (!name || isAnnouncement || calls.has(identity)) continue;
      calls.set(identity, { id: ids.has(id) ? newCallId() : id, name, arguments: args, extra });
      ids.add(id);
    }
    return [...calls.values()];
  }

  /**
   * Gemini sends no index, Ollama always 0, and others a new id with each fragment. So a name begins a call,
   * unless it is that of an unfinished one.
   */
  private continued(
    index: number | undefined,
    id: string,
    name: string,
    text: string,
  ): StartedCall | undefined {
    const isHere = (call: StartedCall): boolean => index == null || call.index === index;
    const same = this.started.findLast((call) => isHere(call) && (!id || !call.id || call.id === id));
    if (same) {
      const isAnother = name && same.name && (name !== same.name || text) && same.nesting.isClosed;
      return isAnother ? undefined : same;
    }
    const last = this.started.findLast(isHere);
    if (name) return text && last?.name === name && !last.nesting.isClosed ? last : undefined;
    const open = last ?? (text ? this.started.at(-1) : undefined);
    return open && (!open.nesting.isClosed || hasPlaceholder(open)) ? open : undefined;
  }

  private start(index: number | undefined): StartedCall {
    const call = { index, id: '', name: '', ...noArguments() };
    enforceBound('tool calls', this.started.push(call));
    return call;
  }
}

/** Nine letters and digits, the only form that Mistral takes back. */
export function newCallId(): string {
  return randomBytes(5).toString('hex').slice(1);
}

/** Whether an id that a model or an agent gave can go to clients as it is. */
export function isSafeCallId(id: string): boolean {
  return /^[\w.:-]{1,128}$/.test(id);
}

function noArguments(): Pick<StartedCall, 'arguments' | 'nesting'> {
  return { arguments: new TextBuffer(), nesting: new JsonNesting() };
}

/** Some proxies open a call with `{}`, and then stream its real arguments. */
function hasPlaceholder(call: StartedCall): boolean {
  return call.arguments.length === 2 && call.arguments.toString() === '{}';
}

function isFuller(call: StartedCall, id: string, name: string): boolean {
  return call.id === id && call.name === name && call.nesting.deepest > 0;
}
