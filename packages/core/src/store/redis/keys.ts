import { createHash } from 'node:crypto';

/** Where a conversation lives. Its owner is part of every key, so no other owner can name it. */
export interface ConversationRef {
  owner: string;
  id: string;
  partition: number;
  /** It holds one response of OpenAI's API: see responses.ts. */
  isResponse: boolean;
  /** The conversation's state, and the name of its pub/sub channel. */
  meta: string;
  log: string;
  turns: string;
  ids: string;
  /** The keys that a script on a whole conversation declares, in the order that the scripts expect. */
  keys: string[];
}

interface OwnerKeys {
  partition: number;
  record: string;
  list: string;
  responses: string;
  sessions: string;
  sockets: string;
  /** Deletions that have yet to reach the archive. */
  deleted: string;
}

export function layoutKey(prefix: string): string {
  return `${prefix}:layout`;
}

/** Names every key. An owner's keys share a hash tag with the prompt stream of its partition. */
export class Keys {
  readonly catalog: string;
  /** The workers that can be watched. Each listens on the channel `ROLL:WORKER`, in the same slot. */
  readonly roll: string;
  /** BullMQ's prefix. */
  readonly jobs: string;

  constructor(
    private readonly prefix: string,
    readonly partitions: number,
  ) {
    this.catalog = `${prefix}:catalog`;
    this.roll = `${this.tag(0)}:workers`;
    this.jobs = `${prefix}:{jobs}`;
  }

  queue(partition: number): string {
    return `${this.tag(partition)}:prompts`;
  }

  /** The prompt stream and what shares it fairly, in the order that _queue.lua expects. */
  queueKeys(partition: number): string[] {
    const tag = this.tag(partition);
    return [this.queue(partition), `${tag}:waiting`, `${tag}:places`, `${tag}:loads`];
  }

  /** `marker` exists once the archive is on. The others list what must be copied, what may leave when, and who has left. */
  archive(partition: number): { marker: string; changed: string; idle: string; dormant: string } {
    const marker = `${this.tag(partition)}:archive`;
    return { marker, changed: `${marker}:changed`, idle: `${marker}:idle`, dormant: `${marker}:dormant` };
  }

  /** The operator's lists of users and of replies that were rated down, in the order that _directory.lua expects. */
  directory(partition: number): [deadlines: string, joined: string, rated: string, ratedBy: string] {
    const directory = `${this.tag(partition)}:directory`;
    return [directory, `${directory}:joined`, `${directory}:rated`, `${directory}:rated-by`];
  }

  /** Where workers answer one question about their state. */
  reports(question: string): string {
    return `${this.roll}:reports:${question}`;
  }

  barrier(partition: number): string {
    return `${this.tag(partition)}:barrier`;
  }

  /** The living gateways that have sockets of the partition's owners. */
  gateways(partition: number): string {
    return `${this.tag(partition)}:gateways`;
  }

  session(partition: number, token: string): string {
    return `${this.tag(partition)}:session:${createHash('sha256').update(token).digest('hex')}`;
  }

  /** Who is using a model, or waiting for it. */
  model(name: string): string {
    return `${this.prefix}:model:${name}`;
  }

  answers(agent: string): [answers: string, expiries: string] {
    const answers = `${this.prefix}:{answers}:${agent}`;
    return [answers, `${answers}:expiries`];
  }

  address(address: string): string {
    return `${this.prefix}:address:${address}`;
  }

  owner(owner: string): OwnerKeys {
    // Owner ids are random or a hash, so their last digits spread evenly.
    const partition = Number.parseInt(owner.slice(-6), 16) % this.partitions;
    const record = `${this.tag(partition)}:${owner}`;
    return {
      partition,
      record,
      list: `${record}:conversations`,
      responses: `${record}:responses`,
      sessions: `${record}:sessions`,
      sockets: `${record}:sockets`,
      deleted: `${record}:deleted`,
    };
  }

  /** An owner's files, in the order that _files.lua expects. */
  files(owner: string): [owner: string, records: string, uses: string, checks: string] {
    const { partition, record } = this.owner(owner);
    return [record, `${record}:files`, `${record}:uses`, this.fileChecks(partition)];
  }

  /** A file's bytes, where Redis holds them. */
  file(owner: string, id: string): string {
    return `${this.files(owner)[1]}:${id}`;
  }

  /** When each of the partition's files must next be looked at. */
  fileChecks(partition: number): string {
    return `${this.tag(partition)}:file-checks`;
  }

  /** The partition's account of waiting webhooks, and their list. */
  webhooks(partition: number): [account: string, notes: string] {
    const account = `${this.tag(partition)}:webhooks`;
    return [account, `${account}:notes`];
  }

  webhookBodies(owner: string): string {
    return `${this.owner(owner).record}:webhooks`;
  }

  conversation(owner: string, id: string): ConversationRef {
    return this.ref(owner, 'c', id);
  }

  response(owner: string, id: string): ConversationRef {
    return this.ref(owner, 'r', id);
  }

  /** The inverse of a ref's `meta`, which is what the prompt stream holds. */
  conversationAt(meta: string): ConversationRef {
    const [owner = '', kind = '', id = ''] = meta.split(':').slice(-3);
    return this.ref(owner, kind, id);
  }

  private ref(owner: string, kind: string, id: string): ConversationRef {
    const { partition, record, list, responses } = this.owner(owner);
    const isResponse = kind === 'r';
    const meta = `${record}:${kind}:${id}`;
    const [log, turns, ids] = [`${meta}:log`, `${meta}:turns`, `${meta}:ids`];
    const { marker, changed } = this.archive(partition);
    const index = isResponse ? responses : list;
    const keys = [meta, log, turns, ids, record, index, ...this.queueKeys(partition), marker, changed];
    return { owner, id, partition, isResponse, meta, log, turns, ids, keys };
  }

  tag(partition: number): string {
    return `${this.prefix}:{${partition}}`;
  }
}
