import type { FileInfo, Session, UnreadFile } from '@turnwire/client';
import { Info } from 'lucide-react';
import { type ReactNode, use, useState } from 'react';
import { describeSize } from '../../state/describe-size.ts';
import { GONE, isPicture, saveFile } from '../../state/file-content.ts';
import { hasCode, report } from '../../state/notice.ts';
import { Live } from '../live-thread.ts';
import { FileChip } from './file-chip.tsx';
import { Picture } from './picture.tsx';

const UNREAD: Record<UnreadFile['reason'], string> = {
  unsupported: 'this model cannot read such a file',
  refused: 'the provider refused it',
  too_large: 'too large for this model',
  unavailable: 'no longer available to the model',
  shortened: 'the model read only its start',
};

export function FileList({ files }: { files?: FileInfo[] }): ReactNode {
  const session = use(Live)?.session;
  if (!files?.length) return null;
  return (
    <ul className="files" aria-label="Files">
      {files.map((file) => (
        <li key={file.id}>{session ? <OwnFile session={session} file={file} /> : chipOf(file)}</li>
      ))}
    </ul>
  );
}

function OwnFile({ session, file }: { session: Session; file: FileInfo }): ReactNode {
  const [note, setNote] = useState<string>();

  async function download(): Promise<void> {
    setNote('Downloading…');
    try {
      await saveFile(session, file);
      setNote(undefined);
    } catch (error) {
      const gone = hasCode(error, 'not_found');
      setNote(gone ? GONE : undefined);
      if (!gone || isPicture(file.media_type)) report(error);
    }
  }

  if (isPicture(file.media_type)) return <Picture session={session} file={file} onDownload={download} />;
  return (
    <button type="button" title={`Download ${file.filename}`} aria-live="polite" onClick={download}>
      {chipOf(file, note)}
    </button>
  );
}

function chipOf({ filename, media_type, bytes }: FileInfo, note = describeSize(bytes)): ReactNode {
  return <FileChip filename={filename} mediaType={media_type} note={note} />;
}

/** Without this, an answer that ignores a file would look like one that has read it. */
export function UnreadFiles({ unread, files }: { unread?: UnreadFile[]; files?: FileInfo[] }): ReactNode {
  return unread?.map(({ id, reason }) => (
    <p key={id} className="unread">
      <Info /> <bdi>{files?.find((file) => file.id === id)?.filename ?? 'A file'}</bdi>: {UNREAD[reason]}.
    </p>
  ));
}
