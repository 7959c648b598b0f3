import { FileText, Image } from 'lucide-react';
import type { ReactNode } from 'react';

interface Props {
  filename: string;
  mediaType: string;
  /** The second line: its size, or what is happening to it. */
  note: ReactNode;
}

/** A file's face. It is a span, so that a button can hold it. */
export function FileChip({ filename, mediaType, note }: Props): ReactNode {
  return (
    <span className="file-chip">
      {mediaType.startsWith('image/') ? <Image /> : <FileText />}
      <bdi>{filename}</bdi>
      <small>{note}</small>
    </span>
  );
}
