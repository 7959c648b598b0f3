import type { FileInfo, Session } from '@turnwire/client';
import { ImageOff } from 'lucide-react';
import { type CSSProperties, type ReactNode, useEffect, useRef, useState } from 'react';
import { GONE, readPicture } from '../../state/file-content.ts';
import { hasCode } from '../../state/notice.ts';
import { Viewer } from './viewer.tsx';

const FAILED = 'Could not be loaded. Try again';

interface Props {
  session: Session;
  file: FileInfo;
  onDownload(): void;
}

/** Has its final size before it is loaded, and is loaded once it comes near the view. */
export function Picture({ session, file, onDownload }: Props): ReactNode {
  const frame = useRef<HTMLButtonElement>(null);
  const [url, setUrl] = useState<string>();
  const [problem, setProblem] = useState<string>();
  const [open, setOpen] = useState(false);
  const { filename, width = 512, height = 512 } = file;

  // biome-ignore lint/correctness/useExhaustiveDependencies: each event brings a new `file` with the same id
  useEffect(() => {
    if (problem || !frame.current) return;
    const abort = new AbortController();
    let made = '';
    async function load(): Promise<void> {
      observer.disconnect();
      const content = await readPicture(session, file, abort.signal);
      abort.signal.throwIfAborted();
      made = URL.createObjectURL(content);
      setUrl(made);
    }
    const fail = (error: unknown): void => {
      if (!abort.signal.aborted) setProblem(hasCode(error, 'not_found') ? GONE : FAILED);
    };
    const observer = new IntersectionObserver(
      (entries) => entries.some((entry) => entry.isIntersecting) && load().catch(fail),
      { root: frame.current.closest('.viewport'), rootMargin: '100%' },
    );
    observer.observe(frame.current);
    return () => {
      observer.disconnect();
      abort.abort();
      URL.revokeObjectURL(made);
      setUrl(undefined);
    };
  }, [session, file.id, problem]);

  return (
    <>
      <button
        ref={frame}
        type="button"
        className="picture"
        style={{ '--width': width, '--ratio': width / height } as CSSProperties}
        title={filename}
        aria-label={problem ? undefined : `Open ${filename}`}
        onClick={() => (problem ? setProblem(undefined) : setOpen(true))}
      >
        {url && <img src={url} alt={filename} onError={() => setProblem(FAILED)} />}
        {problem && (
          <span>
            <ImageOff /> <bdi>{filename}</bdi> {problem}
          </span>
        )}
      </button>
      {open && (
        <Viewer url={url} filename={filename} onDownload={onDownload} onClose={() => setOpen(false)} />
      )}
    </>
  );
}
