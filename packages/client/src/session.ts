import type { SessionInfo } from '@turnwire/core/protocol';
import type { Chat, ChatOptions } from './chat/chat.ts';
import { Client } from './client.ts';
import type { GetToken } from './http/bearer.ts';
import { Http } from './http/http.ts';
import type { ToolTypes } from './tools/tools.ts';

export interface NewSession {
  url: string | URL;
  /** Defaults to `userId`. */
  name?: string;
  /** Needed where the gateway has one. It belongs on your server, never in a browser. */
  adminKey?: string;
  userId?: string;
  variables?: Record<string, string>;
  /** This user's own limits, in place of the gateway's settings. 0 is no limit. */
  limits?: { tokens_per_day?: number; prompts_per_minute?: number };
  /** The agents that the token may pick. */
  agents?: string[];
}

export interface Access {
  /** In a browser, it may be a path such as `/chat`. */
  url: string | URL;
  /** A session token or a JWT, or a function that gives one. Without it, your app's cookie says who is calling. */
  token?: string | GetToken;
}

export async function createSession({
  url,
  name,
  adminKey,
  userId,
  variables,
  limits,
  agents,
}: NewSession): Promise<Session> {
  const body = { name, user_id: userId, variables, limits, agents };
  const { token, messages, ...info } = await new Http(url, adminKey ?? '').request<
    SessionInfo & { token: string; messages: [] }
  >('POST', 'token', body);
  return new Session(new Http(url, token), info);
}

/** Rejects with the code `unauthorized` where the token has expired or was revoked, or nobody is signed in. */
export async function restoreSession({ url, token }: Access): Promise<Session> {
  return sessionOf(new Http(url, token));
}

/** As `restoreSession`, but at once: it asks the gateway nothing, and so has no `info`. */
export function createClient({ url, token }: Access): Client {
  return new Client(new Http(url, token));
}

/** For your server, in Node: the operator's view of one user, whose sends may have `hidden` and `reply`. Its `token` is empty. */
export async function actAsUser({
  url,
  adminKey,
  userId,
}: {
  url: string | URL;
  adminKey: string;
  userId: string;
}): Promise<Session> {
  return sessionOf(new Http(url, adminKey, userId));
}

async function sessionOf(http: Http): Promise<Session> {
  return new Session(http, await http.get('v1/session'));
}

export class Session extends Client {
  readonly info: SessionInfo;

  constructor(http: Http, info: SessionInfo) {
    super(http);
    this.info = info;
  }

  /** By default, the user's first conversation. */
  override open<Tools extends ToolTypes = ToolTypes>(
    conversationId: string = this.info.conversation_id,
    options: ChatOptions<NoInfer<Tools>> = {},
  ): Chat {
    return super.open<Tools>(conversationId, options);
  }
}
