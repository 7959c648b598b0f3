import { setImmediate } from 'node:timers/promises';
import { depthOf } from '../../models/reply/json-nesting.ts';
import { isObject } from '../json-schema/subschemas.ts';
import { MAX_SCHEMA_DEPTH } from '../json-schema/validator.ts';
import { cut } from '../tools/result.ts';
import type { McpServerConfig } from './server-config.ts';
import type { Session } from './session.ts';

const MAX_PAGES = 100;
const MAX_LISTED = 5000;
const MAX_NAME_CHARS = 500;
const MAX_DESCRIPTION_CHARS = 20_000;
const MAX_SCHEMA_CHARS = 100_000;
const MAX_TOTAL_CHARS = 2_000_000;

interface RemoteTool {
  name: string;
  description?: string;
  inputSchema: unknown;
}

export interface Listing {
  /** Of all the server's tools. */
  names: string[];
  /** Those that the operator chose, and that are within the limits. */
  tools: RemoteTool[];
  problems: string[];
}

export function covers(choice: boolean | string[], name: string): boolean {
  return Array.isArray(choice) ? choice.includes(name) : choice;
}

/** Keeps what fits the limits, so neither one odd tool nor a list without end costs the others. */
export async function listTools(
  session: Session,
  config: McpServerConfig,
  timeout: number,
): Promise<Listing> {
  const names = new Set<string>();
  const tools: RemoteTool[] = [];
  const problems = new Set<string>();
  let room = MAX_TOTAL_CHARS;

  for await (const { name, description, inputSchema, execution } of entriesOf(session, timeout, problems)) {
    if (typeof name !== 'string' || name.length > MAX_NAME_CHARS) {
      problems.add(`A tool is left out, because it has no name of at most ${MAX_NAME_CHARS} characters`);
      continue;
    }
    if (names.has(name)) continue;
    names.add(name);
    // Tools that run only as MCP tasks cannot be called with a plain request.
    if (!covers(config.tools, name) || Object(execution).taskSupport === 'required') continue;

    const schemaChars = measure(inputSchema);
    if (schemaChars > MAX_SCHEMA_CHARS) {
      const limit = `${MAX_SCHEMA_CHARS} characters or ${MAX_SCHEMA_DEPTH} levels`;
      problems.add(`${name} is left out, because its input schema has more than ${limit}`);
      continue;
    }
    const shown = typeof description === 'string' ? cut(description, MAX_DESCRIPTION_CHARS) : undefined;
    room -= name.length + schemaChars + (shown?.length ?? 0);
    if (room >= 0) tools.push({ name, description: shown, inputSchema });
    else
      problems.add(
        `Tools past ${MAX_TOTAL_CHARS} characters in all are left out. Choose some with \`tools\``,
      );
    await setImmediate();
  }
  return { names: [...names], tools, problems: [...problems] };
}

async function* entriesOf(
  session: Session,
  timeout: number,
  problems: Set<string>,
): AsyncGenerator<Record<string, unknown>> {
  let cursor: unknown;
  let room = MAX_LISTED;
  for (let pages = 0; pages < MAX_PAGES && room >= 0; pages++) {
    const { tools, nextCursor } = await session.request(
      { method: 'tools/list', params: { cursor } },
      { timeout },
    );
    const entries = Array.isArray(tools) ? tools : [];
    yield* entries.slice(0, room).filter(isObject);
    room -= entries.length;
    if (room >= 0 && (!nextCursor || nextCursor === cursor)) return;
    cursor = nextCursor;
  }
  problems.add(`Tools past the first ${MAX_LISTED}, or past ${MAX_PAGES} pages of the list, are left out`);
}

/** The length of a value's JSON. One that is nested too deeply counts as endless. */
function measure(value: unknown): number {
  try {
    const json = JSON.stringify(value ?? {});
    return json.length > MAX_SCHEMA_CHARS || depthOf(json) <= MAX_SCHEMA_DEPTH ? json.length : Infinity;
  } catch {
    return Infinity;
  }
}
