import { isIPv6 } from 'node:net';

/** What the limit on new sessions counts by. One IPv6 client holds a whole /64. */
export function clientAddress(address: string): string {
  // Some proxies forward the client's port too, which differs for each connection.
  const ip = address.replace(/^([\d.]+):\d+$|^\[(.+)\](?::\d+)?$/, '$1$2').replace(/%.*/, '');
  if (!isIPv6(ip)) return ip.slice(0, 64);
  if (ip.includes('.')) return ip.slice(ip.lastIndexOf(':') + 1);
  const [head = [], tail = []] = ip.split('::').map((half) => half.split(':').filter(Boolean));
  const groups = [...head, ...Array<string>(8 - head.length - tail.length).fill('0'), ...tail];
  return groups
    .slice(0, 4)
    .map((group) => Number.parseInt(group, 16).toString(16))
    .join(':');
}
