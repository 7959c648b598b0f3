import { isFinished, type Message, Refusal } from '@turnwire/core/protocol';
import { addTurns, emptyReply, selectVersion } from '@turnwire/core/store';
import type { Access } from '../../../auth/access.ts';
import { sendPrompt } from '../../commands.ts';
import type { Gateway } from '../../gateway.ts';
import { Attachments } from '../request/attachments.ts';
import type { RunInput } from '../request/input.ts';
import type { TurnSettings } from '../request/turn-settings.ts';
import type { Target } from '../run/run.ts';
import { giveDecisions, giveResults } from './answer-calls.ts';
import { compare } from './compare.ts';
import { pastTurns } from './past-turns.ts';
import { formerVersion, promptId } from './prompt-ids.ts';
import { readThread, whenIdle } from './stored-thread.ts';

/** A round selects a version, adds earlier turns, or learns that an id is taken. */
const MAX_ROUNDS = 16;

/**
 * Makes the stored thread what the client has, and returns the reply to follow.
 * Each step is safe to repeat, so a copy of the run that races with this one ends at the same reply.
 */
export async function startRun(
  gateway: Gateway,
  access: Access,
  input: RunInput,
  { send, instructions, isExact }: TurnSettings,
): Promise<Target> {
  const { store } = gateway;
  const { ref } = access;
  const attachments = new Attachments(store, ref.owner);
  const taken = new Set<string>();

  for (let round = 0; round < MAX_ROUNDS; round++) {
    const { cursor, messages: branch } = await readThread(store, ref, input.messages);
    let { fresh, replaced, known } = compare(input.messages, branch, isExact);
    const version = fresh[0] && formerVersion(fresh[0], branch);
    if (version) {
      await whenIdle(store, ref, branch, () => selectVersion(store, ref, version));
      continue;
    }

    // A client that keeps no history sends only its answers, which are then to the newest turn.
    const hasPrompt = input.messages.some(({ role }) => role === 'user');
    const prompt = hasPrompt ? known?.prompt : branch.findLast(({ role }) => role === 'user');
    const reply = prompt && (branch.find(({ reply_to }) => reply_to === prompt.id) ?? emptyReply(prompt.id));
    const answers = known?.turn.answers ?? (hasPrompt ? [] : input.messages);
    await giveResults(store, ref, reply, answers);

    if (known && reply && fresh.length === 0) {
      const isDiscarded = isExact && isFinished(reply) && answers.length === 0 && !input.resume?.length;
      if (isDiscarded || isWorthRetrying(reply, branch)) [fresh, replaced] = [[known.turn], prompt];
    }
    // The ids of its versions are taken, and to learn that one by one would cost a round each.
    for (const id of replaced?.versions ?? []) taken.add(id);
    const last = hasPrompt ? fresh.at(-1) : undefined;
    if (!last) {
      if (!reply) throw new Refusal('invalid_request', 'messages: there is no user message.');
      await giveDecisions(store, ref, reply, input.resume);
      return { cursor, reply, answers };
    }

    if (fresh.length > 1) {
      const past = await pastTurns(fresh.slice(0, -1), taken, attachments);
      const clashes = await whenIdle(store, ref, branch, () => addTurns(store, ref, past, replaced?.id));
      for (const id of clashes ?? []) taken.add(id);
      continue;
    }
    const id = promptId(last, taken);
    // An edit would otherwise keep the files of the prompt that it replaces.
    const files = (await attachments.take(last.attachments))?.map((file) => file.id) ?? (replaced && []);
    const receipt = await sendPrompt(
      gateway,
      access,
      { ...send, id, text: last.text, files, replaces: replaced?.id, when_busy: 'interrupt' },
      { instructions, clientId: last.clientId },
    );
    if (receipt.type === 'message.accepted')
      return { cursor: receipt.cursor, reply: emptyReply(id), answers: [] };
    taken.add(id);
  }
  throw new Refusal('busy', 'The thread keeps changing. Retry, or give the message a new id.', 1000);
}

/** Running again after an error means "try again", unless a tool might then run twice. */
function isWorthRetrying(reply: Message, branch: Message[]): boolean {
  return reply.status === 'failed' && !reply.tool_calls?.length && reply === branch.at(-1);
}
