import type { Runtime } from '@turnwire/core/runtime';
import type { Hub, SocketCounter } from '@turnwire/core/store';
import type { Meters } from '../meters.ts';
import type { Connections } from './connections.ts';
import type { Intake } from './intake.ts';

/** What a socket or an event stream needs of its gateway. */
export interface Live extends Runtime {
  hub: Hub;
  connections: Connections;
  socketCounter: SocketCounter;
  intake: Intake;
  meters: Meters;
}
