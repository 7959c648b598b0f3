import { Refusal } from '@turnwire/core/protocol';
import type { FastifyRequest } from 'fastify';
import type { WebSocket } from 'ws';
import type { Access } from '../auth/access.ts';
import { checkOrigin } from '../auth/origin.ts';
import { refusalFrom } from '../refusals.ts';
import { Connection } from './connection.ts';
import type { Live } from './live.ts';
import type { Translate, Wire } from './wire.ts';

/** What tells the two socket protocols apart. */
interface SocketProtocol {
  access(): Promise<Access>;
  after?: string;
  translate: Translate;
  /** Handles one text frame, and may answer it. */
  receive(text: string, access: Access): Promise<string | undefined>;
  refuse(refusal: Refusal): string;
}

const MAX_WAITING_FRAMES = 4;
const AS_TEXT = { binary: false };
const CLOSE = { policy: 1008, restart: 1012, tryLater: 1013 };

export function serveSocket(
  live: Live,
  socket: WebSocket,
  request: FastifyRequest,
  protocol: SocketProtocol,
): void {
  const connection = new Connection(live, socketWire(socket, request), protocol.translate);

  async function open(): Promise<Access | undefined> {
    try {
      checkOrigin(live.settings, request);
      const access = await protocol.access();
      await connection.open(access, protocol.after);
      return access;
    } catch (error) {
      connection.end(refusalFrom(live, error));
      return undefined;
    }
  }

  async function answerTo(data: Buffer, isBinary: boolean, access: Access): Promise<string | undefined> {
    try {
      if (isBinary) throw new Refusal('binary_frame', 'Binary frames are not accepted. Send text.');
      const receive = () => protocol.receive(data.toString(), access);
      return await live.intake.frame(access.session.owner, data.length, receive);
    } catch (error) {
      return protocol.refuse(refusalFrom(live, error));
    }
  }

  async function handle(data: Buffer, isBinary: boolean, access: Access): Promise<void> {
    const answer = await answerTo(data, isBinary, access);
    if (!answer) return;
    connection.send(answer);
    // The next frame waits for the peer to read, or its answers would pile up.
    await connection.room();
  }

  // Frames are handled one at a time behind the token check, so none is lost and none overtakes.
  let line = live.connections.draining ? Promise.resolve(void connection.end()) : open();
  let waiting = 0;
  socket.on('message', (data: Buffer, isBinary) => {
    if (++waiting > MAX_WAITING_FRAMES) socket.pause();
    line = line.then(async (access) => {
      // A peer can go on sending after it was told to close.
      if (access && !connection.isRefused) await handle(data, isBinary, access);
      connection.isAlive = true;
      if (--waiting === 0) socket.resume();
      return access;
    });
  });
  // A peer that reads nothing must not make pongs pile up.
  socket.on('ping', (data) => request.socket.writableNeedDrain || socket.pong(data));
  socket.on('close', () => void line.then(() => connection.dispose()));
}

function socketWire(socket: WebSocket, request: FastifyRequest): Wire {
  return {
    stream: request.socket,
    socket: request.socket,
    write: (data) => socket.send(data, AS_TEXT),
    probe(answered) {
      socket.removeAllListeners('pong').once('pong', answered).ping();
    },
    close(reason) {
      if (!reason) return socket.close(CLOSE.restart, 'The gateway is restarting.');
      const code = reason.retryAfterMs ? CLOSE.tryLater : CLOSE.policy;
      // A close reason holds 123 bytes, and these are ASCII.
      socket.close(code, `${reason.code}: ${reason.message}`.slice(0, 123));
    },
    terminate: () => socket.terminate(),
  };
}
