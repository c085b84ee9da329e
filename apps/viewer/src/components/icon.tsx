const EYE = 'M2 10Q10 0 18 10Q10 20 2 10ZM10 8a2 2 0 1 0 0 4a2 2 0 1 0 0-4';

/** Strokes on a grid of 20. */
const PATHS = {
  shown: EYE,
  hidden: `${EYE}M4 17L16 3`,
  next: 'M8 5l5 5-5 5',
  previous: 'M12 5l-5 5 5 5',
  close: 'M5 5l10 10M15 5L5 15',
  undo: 'M7 4L3 8l4 4M3 8h9a4 4 0 0 1 0 8H9',
  redo: 'M13 4l4 4-4 4M17 8H8a4 4 0 0 0 0 8h3',
  panel: 'M3 4h14v12H3ZM12 4v12',
};

export function Icon({ name }: { name: keyof typeof PATHS }) {
  return (
    <svg class="icon" viewBox="0 0 20 20" aria-hidden="true">
      <path d={PATHS[name]} />
    </svg>
  );
}

interface Props {
  icon: keyof typeof PATHS;
  label: string;
  disabled?: boolean;
  onClick(): void;
}

export function IconButton({ icon, label, disabled, onClick }: Props) {
  return (
    <button type="button" class="bare" aria-label={label} title={label} {...{ disabled, onClick }}>
      <Icon name={icon} />
    </button>
  );
}
