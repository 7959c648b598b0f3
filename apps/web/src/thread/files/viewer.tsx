import { Download, X } from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import { IconButton } from '../../shell/icon-button.tsx';

interface Props {
  url?: string;
  filename: string;
  onDownload(): void;
  onClose(): void;
}

/** An image as large as the window lets it be. */
export function Viewer({ url, filename, onDownload, onClose }: Props): ReactNode {
  const dialog = useRef<HTMLDialogElement>(null);
  useEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} className="viewer" aria-label={filename} closedby="any" onClose={onClose}>
      <div className="actions">
        <bdi>{filename}</bdi>
        <IconButton icon={Download} label="Download" onClick={onDownload} />
        <IconButton icon={X} label="Close" onClick={() => dialog.current?.close()} />
      </div>
      {url && <img src={url} alt={`${filename}, enlarged`} />}
    </dialog>
  );
}
