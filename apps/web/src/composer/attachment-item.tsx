import type { Session } from '@turnwire/client';
import { CircleAlert, X } from 'lucide-react';
import { type ReactNode, useEffect, useState } from 'react';
import { IconButton } from '../shell/icon-button.tsx';
import { describeSize } from '../state/describe-size.ts';
import type { Attachment } from '../state/drafts.ts';
import { isPicture, readPicture } from '../state/file-content.ts';
import { FileChip } from '../thread/files/file-chip.tsx';

interface Props {
  session: Session;
  attachment: Attachment;
  onRemove(): void;
  onRetry(): void;
}

export function AttachmentItem({ session, attachment, onRemove, onRetry }: Props): ReactNode {
  const { info, upload } = attachment;
  const filename = info?.filename ?? upload?.file.name ?? '';
  const picture = usePicture(session, attachment);
  const [undrawable, setUndrawable] = useState<string>();
  const remove = <IconButton icon={X} label={`Remove ${filename}`} className="remove" onClick={onRemove} />;

  if (upload?.failure) {
    return (
      <li className="failed-upload">
        <CircleAlert />
        <p role="alert">
          <bdi>{filename}</bdi> was not attached. {upload.failure.message}
        </p>
        {upload.failure.canRetry && (
          <button type="button" className="button" aria-label={`Retry ${filename}`} onClick={onRetry}>
            Retry
          </button>
        )}
        {remove}
      </li>
    );
  }

  return (
    <li className="attachment" title={filename}>
      {picture && picture !== undrawable ? (
        <img src={picture} alt={filename} onError={() => setUndrawable(picture)} />
      ) : (
        <FileChip
          filename={filename}
          mediaType={info?.media_type ?? upload?.file.type ?? ''}
          note={describeSize(info?.bytes ?? upload?.file.size ?? 0)}
        />
      )}
      {upload && <progress aria-label={`Uploading ${filename}`} value={upload.progress} />}
      {remove}
    </li>
  );
}

/** The address of a preview. A HEIC has one only once the gateway has made a JPEG of it. */
function usePicture(session: Session, { info, upload }: Attachment): string | undefined {
  const [address, setAddress] = useState<string>();
  const file = upload?.file;

  useEffect(() => {
    const reading = new AbortController();
    function show(content: Blob): void {
      if (!reading.signal.aborted) setAddress(URL.createObjectURL(content));
    }
    if (file && isPicture(file.type)) show(file);
    // Without a preview there is still the chip.
    if (info && isPicture(info.media_type)) readPicture(session, info, reading.signal).then(show, () => {});
    return () => reading.abort();
  }, [session, info, file]);

  useEffect(() => (address ? () => URL.revokeObjectURL(address) : undefined), [address]);
  return address;
}
