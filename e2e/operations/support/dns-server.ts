import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { decode, encode } from 'dns-packet';

/** Stands in for Docker's DNS, on loopback: it answers for `name` with whatever `addresses` holds by then. */
export async function startDnsServer(name: string, addresses: string[]) {
  const socket = createSocket('udp4', (query, from) => {
    const { id, questions = [] } = decode(query);
    const isAsked = questions.some((question) => question.name === name && question.type === 'A');
    const answers = isAsked ? addresses.map((data) => ({ type: 'A' as const, name, data })) : [];
    socket.send(encode({ type: 'response', id, questions, answers }), from.port, from.address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  return { address: `127.0.0.1:${socket.address().port}`, close: () => void socket.close() };
}
