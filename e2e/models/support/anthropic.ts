import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import type { Script } from '../../support/scripted-model.ts';

/** Anthropic's events for a content block. */
export const blocks = {
  text: (text: string) => [
    { type: 'text', text: '' },
    { type: 'text_delta', text },
  ],
  thinking: (thinking: string, signature: string) => [
    { type: 'thinking', thinking: '' },
    { type: 'thinking_delta', thinking },
    { type: 'signature_delta', signature },
  ],
  call: (id: string, name: string, input: object, type = 'tool_use') => [
    { type, id, name, input: {} },
    { type: 'input_json_delta', partial_json: JSON.stringify(input) },
  ],
};

/** The events of a whole answer. Each block is its start, and then its deltas. */
export function message(content: object[][], stop_reason = 'end_turn', usage: object = {}): object[] {
  return [
    { type: 'message_start', message: { id: 'msg_1', usage: { input_tokens: 10, ...usage } } },
    ...content.flatMap(([content_block, ...deltas], index) => [
      { type: 'content_block_start', index, content_block },
      ...deltas.map((delta) => ({ type: 'content_block_delta', index, delta })),
      { type: 'content_block_stop', index },
    ]),
    { type: 'message_delta', delta: { stop_reason }, usage: { output_tokens: 5 } },
    { type: 'message_stop' },
  ];
}

export function recording(name: string): object[] {
  const lines = readFileSync(join(process.env.OUTSIDE_DATA_DIR ?? '', `anthropic-${name}.jsonl`), 'utf8');
  return JSON.parse(`[${lines.trim().split('\n')}]`);
}

export function sends(events: object[], then: 'ends' | 'stalls' = 'ends'): Script {
  return async (reply, { closed }) => {
    for (const event of events) reply.event(event);
    if (then === 'stalls') await closed;
    else reply.end();
  };
}
