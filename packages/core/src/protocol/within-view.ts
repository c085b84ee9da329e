const WITHIN_VIEW = ['method', 'view', 'heatmap', 'compare', 'format', 'quality'];

/** Requests that differ only in such fields are of one view, and have the same exact image. */
export const isWithinView = (field: string): boolean => WITHIN_VIEW.includes(field);
