import { HOME_ORBIT } from '@pellucid/client/orbit';
import { VIEWS } from './display.ts';
import { DEFAULT_VIEW, LAYOUTS, type View } from './view.ts';

/** Whether a value has each of the template's fields, with the same type. */
function isLike(value: unknown, template: unknown): boolean {
  if (typeof template !== 'object' || template === null) return typeof value === typeof template;
  if (typeof value !== 'object' || value === null) return false;
  if (Array.isArray(value) !== Array.isArray(template)) return false;
  return Object.entries(template).every(([key, part]) => isLike(Reflect.get(value, key), part));
}

const POINT = HOME_ORBIT.pan;
const allLike = (values: unknown, template: unknown) =>
  Array.isArray(values) && values.every((value) => isLike(value, template));

function isPartSet(value: unknown): boolean {
  if (!isLike(value, {})) return false;
  const { ids = [], match = [], before = [] } = value as Record<string, unknown>;
  return allLike(ids, 0) && allLike(before, 0) && allLike([match].flat(), '');
}

/** Checks what the page itself relies on. The server checks the values, and names a wrong one. */
function isView(value: unknown): value is View {
  if (!isLike(value, DEFAULT_VIEW)) return false;
  const { rival, layout, display, styles, selection, sections, measurements, framing } =
    value as View;
  return (
    Object.hasOwn(LAYOUTS, layout) &&
    Object.hasOwn(VIEWS, display.view) &&
    (rival === undefined || isLike(rival, DEFAULT_VIEW.method)) &&
    (framing === undefined || isLike(framing, { camera: {} })) &&
    (selection === undefined || isPartSet(selection)) &&
    styles.every(isPartSet) &&
    allLike(sections, { point: POINT, normal: POINT }) &&
    allLike(measurements, { kind: '', pose: '' }) &&
    measurements.every(
      ({ ends }) => allLike(ends, { part: '', position: POINT, mark: POINT }) && ends.length > 0,
    )
  );
}

/** A link may leave these out: they came later, and are mostly empty. */
const { look, styles, sections, explode, measurements } = DEFAULT_VIEW;
const OPTIONAL = { look, styles, sections, explode, measurements };

/** A field of a hash such as `#share=…&view=…`, still encoded. */
export function hashField(hash: string, name: 'share' | 'view'): string | undefined {
  const fields = hash.slice(1).split('&');
  return fields.find((field) => field.startsWith(`${name}=`))?.slice(name.length + 1);
}

/** A view is kept in the hash, which browsers send to no server. So is a share's token. */
export function viewHash(view: View, shareToken?: string): string {
  const share = shareToken === undefined ? '' : `share=${shareToken}&`;
  return `#${share}view=${encodeURIComponent(JSON.stringify(view))}`;
}

/** Undefined for a hash that has no view, or is cut short or altered. */
export function parseViewHash(hash: string): View | undefined {
  try {
    const given = JSON.parse(decodeURIComponent(hashField(hash, 'view') ?? ''));
    const view: unknown = { ...OPTIONAL, ...given };
    return isView(view) ? view : undefined;
  } catch {
    return undefined;
  }
}
