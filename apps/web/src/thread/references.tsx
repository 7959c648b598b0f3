import type { FileInfo, Source } from '@turnwire/client';
import { FileText, Image } from 'lucide-react';
import type { ReactNode } from 'react';
import { Link } from '../markdown/elements.tsx';

export function FileNames({ files }: { files?: FileInfo[] }): ReactNode {
  if (!files?.length) return null;
  return (
    <ul className="files" aria-label="Files">
      {files.map(({ id, filename, media_type }) => (
        <li key={id}>
          {media_type.startsWith('image/') ? <Image /> : <FileText />} <bdi>{filename}</bdi>
        </li>
      ))}
    </ul>
  );
}

export function Sources({ sources }: { sources?: Source[] }): ReactNode {
  if (!sources?.length) return null;
  return (
    <ol className="sources" aria-label="Sources">
      {sources.map(({ url, title }) => (
        <li key={url}>
          <Link href={url}>
            <bdi>{title ?? url}</bdi>
          </Link>
        </li>
      ))}
    </ol>
  );
}
