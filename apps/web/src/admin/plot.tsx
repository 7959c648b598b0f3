import type { ReactNode } from 'react';
import { type Sample, WINDOW_MS } from './use-status.ts';

interface Props {
  title: string;
  samples: Sample[];
  field: 'count' | 'oldest_age_ms';
  /** The scale never ends below this, so that a trifle looks like one. */
  least: number;
  format(value: number): string;
}

/** Nothing was measured in a longer gap, so no line crosses it. */
const GAP_MS = 5000;

export function Plot({ title, samples, field, least, format }: Props): ReactNode {
  const latest = samples.at(-1);
  if (!latest) return null;
  const peak = Math.max(...samples.map((sample) => sample[field]));
  const top = roundUp(Math.max(peak, least));
  const x = ({ at }: Sample): number => 100 - ((latest.at - at) / WINDOW_MS) * 100;
  const y = (sample: Sample): number => 100 - (sample[field] / top) * 100;

  let [line, area] = ['', ''];
  for (const [index, sample] of samples.entries()) {
    const before = samples[index - 1];
    const from = before && sample.at - before.at <= GAP_MS ? before : sample;
    const stretch = `M${x(from)} ${y(from)}L${x(sample)} ${y(sample)}`;
    line += stretch;
    area += `${stretch}V100H${x(from)}Z`;
  }

  return (
    <figure className="card plot">
      <figcaption>
        {title} <strong>{format(latest[field])}</strong>
      </figcaption>
      <span className="scale">{format(top)}</span>
      <svg
        viewBox="0 0 100 100"
        preserveAspectRatio="none"
        role="img"
        aria-label={`At most ${format(peak)} lately`}
      >
        <path className="grid" d="M0 0H100M0 50H100M0 100H100" />
        <path className="area" d={area} />
        <path className="line" d={line} />
      </svg>
      <span>{WINDOW_MS / 60_000} minutes ago</span>
      <span>now</span>
    </figure>
  );
}

/** To 1, 2 or 5 times a power of ten. */
function roundUp(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value));
  return ([1, 2, 5].find((step) => step * power >= value) ?? 10) * power;
}
