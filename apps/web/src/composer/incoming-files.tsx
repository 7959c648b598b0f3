import { FileUp, Paperclip } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useRef, useState } from 'react';
import { IconButton } from '../shell/icon-button.tsx';

interface Props {
  onFiles(files: File[]): void;
}

export function AttachButton({ onFiles }: Props): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  return (
    <>
      <IconButton icon={Paperclip} label="Attach files" onClick={() => input.current?.click()} />
      <input
        ref={input}
        type="file"
        multiple
        hidden
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // Or the same file could not be picked again.
          target.value = '';
        }}
      />
    </>
  );
}

/** Takes a paste or a drop anywhere on the page. A drop that missed would make the browser leave for that file. */
export function PasteAndDrop({ onFiles }: Props): ReactNode {
  const [isShown, setShown] = useState(false);
  const take = useEffectEvent(onFiles);

  useEffect(() => {
    // A picture that is dragged within the page counts as a file too.
    let isFromPage = false;
    let entered: EventTarget | null = null;
    function onDrag(event: DragEvent): void {
      const { type, target, dataTransfer } = event;
      if (type === 'dragstart' || type === 'dragend') isFromPage = type === 'dragstart';
      if (isFromPage || !dataTransfer?.types.includes('Files')) return;
      event.preventDefault();
      // The next element is entered before the last is left.
      if (type === 'dragenter' || type === 'dragover') entered = target;
      else if (type !== 'dragleave' || target === entered) entered = null;
      setShown(entered !== null);
      if (type === 'drop') take([...dataTransfer.files]);
    }
    function onPaste(event: ClipboardEvent): void {
      const files = pastedFiles(event);
      if (files.length === 0) return;
      event.preventDefault();
      take(files);
    }
    const listening = new AbortController();
    const options = { capture: true, signal: listening.signal };
    addEventListener('paste', onPaste, options);
    for (const type of ['dragstart', 'dragend', 'dragenter', 'dragover', 'dragleave', 'drop'] as const) {
      addEventListener(type, onDrag, options);
    }
    return () => listening.abort();
  }, []);

  if (!isShown) return null;
  return (
    <p className="drop-target">
      <FileUp /> Drop files to attach them
    </p>
  );
}

/** Word and Excel add a picture of the text that was copied. A file manager adds the names of its files. */
function pastedFiles({ clipboardData, target }: ClipboardEvent): File[] {
  const isElsewhere = target instanceof Element && target.closest('dialog, input, .text-form');
  if (!clipboardData || isElsewhere) return [];
  const files = [...clipboardData.files];
  const text = clipboardData.getData('text/plain').trim();
  const isPictureOfText = ({ type, name }: File): boolean =>
    text !== '' && type.startsWith('image/') && !text.includes(name);
  return files.every(isPictureOfText) ? [] : files;
}
