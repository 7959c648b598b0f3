// What Linux tells of another process.
import { readdirSync, readFileSync } from 'node:fs';

/** The kernel reports times in hundredths of a second, whatever its own tick. */
const MS_PER_TICK = 10;

/** The fields of /proc/PID/stat from the third on, or none where the process has just ended. */
function stat(pid: number | string): number[] {
  try {
    const line = readFileSync(`/proc/${pid}/stat`, 'utf8');
    return line
      .slice(line.lastIndexOf(')') + 2)
      .split(' ')
      .map(Number);
  } catch {
    return [];
  }
}

/** User and system time of all threads and children, such as the one that rewrites Redis's file. */
export function cpuMs(pid: number): number {
  const children = readdirSync('/proc')
    .filter((name) => Number(name) > 0)
    .map(stat)
    .filter(([, parent]) => parent === pid);
  return [stat(pid), ...children]
    .flatMap((fields) => fields.slice(11, 15))
    .reduce((ms, ticks) => ms + ticks * MS_PER_TICK, 0);
}

function field(path: string, label: string): number {
  return Number(new RegExp(`^${label}\\s+(\\d+)`, 'm').exec(readFileSync(path, 'utf8'))?.[1]);
}

export function residentBytes(pid: number): number {
  return field(`/proc/${pid}/status`, 'VmRSS:') * 1024;
}

export function bytesRead(pid: number): number {
  return field(`/proc/${pid}/io`, 'rchar:');
}

export function openFileLimit(): number {
  return field('/proc/self/limits', 'Max open files');
}

/** Ends a process that leads a group, with its children. */
export function killGroup(pid: number): void {
  if (stat(pid).length > 0) process.kill(-pid, 'SIGKILL');
}
