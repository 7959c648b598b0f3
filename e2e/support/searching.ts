import { ADMIN_KEY } from './openai-client.ts';
import { type Json, request, Visitor } from './visitor.ts';

/** A user who searches and exports, and whose history the operator writes without a model. */
export class Searcher extends Visitor {
  readonly userId: string;

  constructor({ url, token, conversationId }: Visitor, userId: string) {
    super(url, token, conversationId);
    this.userId = userId;
  }

  static async signIn(gateway: { url: string }, userId: string = crypto.randomUUID()): Promise<Searcher> {
    return new Searcher(await Visitor.arrive(gateway, { user_id: userId }, ADMIN_KEY), userId);
  }

  /** Resolves once the prompt is accepted. */
  async send(fields: Json, conversationId = this.conversationId): Promise<void> {
    const headers = { authorization: `Bearer ${ADMIN_KEY}`, 'turnwire-user': this.userId };
    const answer = await request(
      `${this.url}${this.in(conversationId).path}/messages`,
      'POST',
      fields,
      headers,
    );
    if (answer.status !== 202) throw new Error(JSON.stringify(answer.body));
  }

  /** Resolves with the prompt's id, once the turn has finished. */
  async write(text: string, fields: Json = {}, conversationId = this.conversationId): Promise<string> {
    const id = fields.id ?? crypto.randomUUID();
    const socket = await this.in(conversationId).socket();
    await this.send({ id, text, reply: 'Noted.', ...fields }, conversationId);
    await socket.reply(id);
    socket.ws.close();
    return id;
  }

  async newConversation(fields: Json = {}): Promise<string> {
    return (await this.http('POST', '/v1/conversations', fields)).body.id;
  }

  search(q: string, more = '') {
    return this.http('GET', `/v1/search?q=${encodeURIComponent(q)}${more}`);
  }

  /** The ids of the messages that a search finds. */
  async found(q: string): Promise<string[]> {
    return (await this.search(q)).body.results.map(({ message_id }: Json) => message_id);
  }

  startExport(): Promise<Response> {
    return fetch(`${this.url}/v1/export`, { headers: { authorization: `Bearer ${this.token}` } });
  }

  async exported(): Promise<Json[]> {
    const lines = (await (await this.startExport()).text()).split('\n');
    if (lines.pop() !== '') throw new Error('The last line has no end.');
    return lines.map((line) => JSON.parse(line));
  }
}
