import { format } from './markdown.ts';
import type { System } from './wires.ts';

interface Line {
  system: System;
  points: { streams: number; ms: number }[];
}

const [WIDTH, HEIGHT, LEFT, RIGHT, TOP, BOTTOM] = [760, 420, 64, 730, 76, 364];
const DECADES = [0.1, 1, 10, 100, 1000, 10_000];
/** Told apart by colour-blind readers too, and by their dashes in grey. */
const STYLES: Record<System, string> = {
  turnwire: 'stroke="#0072b2" fill="#0072b2"',
  lean: 'stroke="#000" fill="#000" stroke-dasharray="10 3 2 3"',
  released: 'stroke="#56b4e9" fill="#56b4e9" stroke-dasharray="1 2"',
  'ai-sdk': 'stroke="#cc79a7" fill="#cc79a7" stroke-dasharray="4 4"',
  cloudflare: 'stroke="#e69f00" fill="#e69f00" stroke-dasharray="14 4"',
  direct: 'stroke="#009e73" fill="#009e73" stroke-dasharray="2 4"',
  assembled: 'stroke="#d55e00" fill="#d55e00" stroke-dasharray="8 4"',
};

/** The p99 delay against streams. It has a background of its own, so it reads on light and dark pages. */
export function plot(lines: Line[], limitMs: number): string {
  const drawn = lines.map(({ system, points }) => ({ system, points: points.filter(({ ms }) => ms > 0) }));
  const points = drawn.flatMap((line) => line.points);
  const most = Math.max(1, ...points.map(({ streams }) => streams));
  const magnitude = 10 ** Math.floor(Math.log10(most));
  const step = magnitude / (most / magnitude < 2 ? 5 : most / magnitude < 5 ? 2 : 1);
  const columns = Array.from({ length: Math.ceil(most / step) + 1 }, (_, at) => at * step);
  const low = DECADES.findLast((ms) => points.every((point) => point.ms >= ms)) ?? 0.1;
  const high = DECADES.find((ms) => ms > limitMs && points.every((point) => point.ms <= ms)) ?? 10_000;

  const x = (streams: number) => Math.round(LEFT + ((RIGHT - LEFT) * streams) / (columns.at(-1) ?? most));
  const y = (ms: number) => Math.round(BOTTOM - ((BOTTOM - TOP) * Math.log(ms / low)) / Math.log(high / low));
  const rule = (ms: number, style: string) => `<path d="M${LEFT} ${y(ms)}H${RIGHT}" ${style}/>`;

  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${WIDTH} ${HEIGHT}" font-family="system-ui, sans-serif" font-size="13" fill="#24292f" role="img">`,
    '<title>Delay added to a token, p99, against streams</title>',
    `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${HEIGHT - 1}" rx="8" fill="#fff" stroke="#d0d7de"/>`,
    `<text x="20" y="30" font-size="15" font-weight="600">Delay added to a token, p99, ms. Lower is better.</text>`,
    ...DECADES.filter((ms) => low <= ms && ms <= high).flatMap((ms) => [
      rule(ms, 'stroke="#d0d7de"'),
      label(LEFT - 8, y(ms) + 4, format(ms), 'end'),
    ]),
    rule(limitMs, 'stroke="#57606a" stroke-dasharray="4 4"'),
    label(LEFT - 8, y(limitMs) + 4, format(limitMs), 'end'),
    ...columns.map((streams) => label(x(streams), BOTTOM + 20, format(streams), 'middle')),
    label((LEFT + RIGHT) / 2, BOTTOM + 42, 'Streams of 50 tokens a second', 'middle'),
    ...drawn.flatMap(({ system, points }, at) => [
      `<g ${STYLES[system]} stroke-width="2">`,
      `<polyline fill="none" points="${points.map(({ streams, ms }) => `${x(streams)},${y(ms)}`).join(' ')}"/>`,
      ...points.map(({ streams, ms }) => `<circle cx="${x(streams)}" cy="${y(ms)}" r="3" stroke="none"/>`),
      `<path d="M${LEFT + 96 * at} 52h24"/></g>`,
      label(LEFT + 28 + 96 * at, 56, system, 'start'),
    ]),
    '</svg>\n',
  ].join('\n');
}

function label(x: number, y: number, text: string, anchor: string): string {
  return `<text x="${x}" y="${y}" text-anchor="${anchor}">${text}</text>`;
}
