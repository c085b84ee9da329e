import type { ComponentChildren } from 'preact';

interface Props {
  tone: 'info' | 'caution' | 'error';
  title: string;
  children?: ComponentChildren;
  onDismiss?(): void;
}

export function Notice({ tone, title, children, onDismiss }: Props) {
  return (
    <div class={`notice ${tone}`} role={tone === 'error' ? 'alert' : 'status'}>
      <div class="stack tight">
        <strong>{title}</strong>
        {children}
      </div>
      {onDismiss && (
        <button type="button" class="quiet" aria-label="Dismiss" onClick={onDismiss}>
          ×
        </button>
      )}
    </div>
  );
}
