import { Refusal } from '@turnwire/core/protocol';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { clientAddress } from '../src/auth/client-address.ts';
import { MAX_JSON_DEPTH, MAX_JSON_KEYS, MAX_JSON_VALUES, parseJson } from '../src/parse-json.ts';
import { parseCommand } from '../src/protocols/native/streams/socket-commands.ts';
import { readDialogue } from '../src/protocols/openai/request/dialogue.ts';
import { overridesOf } from '../src/protocols/openai/request/overrides.ts';
import { parseParameters } from '../src/protocols/openai/request/parse.ts';
import { approvalsIn } from '../src/protocols/openai/responses/approvals.ts';
import { CreateBody } from '../src/protocols/openai/responses/request.ts';

function always(arbitrary, holds, numRuns = 1000) {
  fc.assert(
    fc.property(arbitrary, (value) => void holds(value)),
    { seed: 13, numRuns },
  );
}

/** Any other error would be a 500. */
function isRefused(parse) {
  try {
    parse();
    return false;
  } catch (error) {
    expect(error).toBeInstanceOf(Refusal);
    return true;
  }
}

const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), size: 'medium' });
const punctuation = textOf(...'[]{}",:\\ \n1é');
const key = fc.oneof(punctuation, fc.constantFrom('__proto__', 'toString', 'type'));
const { json } = fc.letrec((tie) => ({
  json: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(null, true, 0, -1.5, 1e21),
    punctuation,
    fc.array(tie('json'), { maxLength: 3 }),
    fc.dictionary(key, tie('json'), { maxKeys: 3 }),
  ),
}));
/** Mostly what is expected, so that the checks behind the first one are reached. */
const mostly = (arbitrary) => fc.oneof({ arbitrary, weight: 12 }, json);
const oneOf = (...values) => mostly(fc.constantFrom(...values));

describe("JSON's limits hold exactly, whatever its strings contain", () => {
  const children = (value) => (typeof value === 'object' && value ? Object.values(value) : undefined);
  const depthOf = (value) => (children(value) ? 1 + Math.max(0, ...children(value).map(depthOf)) : 0);
  const valuesIn = (value) => (children(value) ?? []).reduce((sum, child) => sum + valuesIn(child), 1);
  const keys = (count) => Array.from({ length: count }, (_, index) => `"${index}":0`);

  test.each([
    [
      'depth',
      (text, value, over) => {
        const levels = MAX_JSON_DEPTH - depthOf(value) + over;
        return '['.repeat(levels) + text + ']'.repeat(levels);
      },
    ],
    [
      'values',
      (text, value, over) => `[${text}${',0'.repeat(MAX_JSON_VALUES - 1 - valuesIn(value) + over)}]`,
    ],
    ['keys', (text, _value, over) => `{"first":${text},${keys(MAX_JSON_KEYS - 1 + over)}}`],
  ])('for %s', (_name, pad) => {
    const holds = (value) => {
      const text = JSON.stringify(value, null, 1);
      expect([0, 1].map((over) => isRefused(() => parseJson(pad(text, value, over))))).toEqual([false, true]);
    };
    always(json, holds, 60);
  });
});

describe('is read or refused, and never fails:', () => {
  test('any text', () => always(punctuation, (text) => isRefused(() => parseJson(text))));

  test('any command', () => {
    const type = oneOf('send', 'cancel', 'approve', 'select', 'heartbeat');
    const fields = { type, id: oneOf('p1'), text: oneOf('hi'), time_zone: oneOf('UTC'), call_id: json };
    always(mostly(fc.record(fields, { requiredKeys: [] })), (frame) => isRefused(() => parseCommand(frame)));
  });

  test('any request for a response', () => {
    const part = fc.record({ type: oneOf('input_text', 'refusal'), text: oneOf('hi'), refusal: oneOf('no') });
    const content = mostly(fc.oneof(punctuation, fc.array(mostly(part), { maxLength: 2 })));
    const item = fc.oneof(
      fc.record({ role: oneOf('user', 'assistant', 'system'), content }),
      fc.record({ type: oneOf('mcp_call', 'reasoning'), name: oneOf('a'), arguments: oneOf('{}') }),
    );
    const format = fc.record({
      type: oneOf('json_schema'),
      name: oneOf('a'),
      schema: fc.record({ description: json }),
    });
    const body = fc.record({
      input: mostly(fc.array(mostly(item), { maxLength: 3 })),
      text: fc.record({ format }),
    });
    const outcomes = new Set();
    always(mostly(body), (data) => {
      const read = () => {
        const asked = parseParameters(CreateBody, data);
        approvalsIn(asked.input);
        overridesOf({ ...asked, store: true, system: [] });
      };
      outcomes.add(isRefused(read));
    });
    expect(outcomes.size).toBe(2);
  });

  test('any order of messages, calls and outputs', () => {
    const role = fc.constantFrom('system', 'user', 'assistant', 'call', 'result');
    const utterance = fc.record({ role, id: fc.constantFrom('a', 'b'), text: fc.constantFrom('', 'hi') });
    const outcomes = new Set();
    always(fc.array(utterance, { maxLength: 6 }), (utterances) => {
      const read = () => {
        const calls = readDialogue(utterances).steps.flatMap((step) => step.calls);
        expect(calls.filter(({ result }) => result === undefined)).toEqual([]);
      };
      outcomes.add(isRefused(read));
    });
    expect(outcomes.size).toBe(2);
  });

  test('any forwarded address', () => {
    const address = fc.tuple(
      fc.oneof(fc.ipV6(), fc.ipV4(), fc.constant('')),
      textOf(':', ':1', '%a', '.', '[', ']'),
    );
    always(address, (parts) => expect(clientAddress(parts.join('')).length).toBeLessThanOrEqual(64));
    expect(clientAddress('fe80::1%a:b:c:d:e:f:g:h')).toBe(clientAddress('fe80::2'));
  });
});
