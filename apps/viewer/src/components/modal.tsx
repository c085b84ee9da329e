import type { ComponentChildren } from 'preact';
import { useLayoutEffect, useRef } from 'preact/hooks';

interface Props {
  title: string;
  wide?: boolean;
  children: ComponentChildren;
  onClose(): void;
}

/** A dialog that is open while it is mounted. The browser keeps the focus in it, and gives it back. */
export function Modal({ title, wide = false, children, onClose }: Props) {
  const dialog = useRef<HTMLDialogElement>(null);
  useLayoutEffect(() => dialog.current?.showModal(), []);
  return (
    <dialog ref={dialog} class={wide ? 'modal wide' : 'modal'} aria-label={title} onClose={onClose}>
      <div class="row">
        <strong>{title}</strong>
        <button type="button" onClick={() => dialog.current?.close()}>
          Close
        </button>
      </div>
      {children}
    </dialog>
  );
}
