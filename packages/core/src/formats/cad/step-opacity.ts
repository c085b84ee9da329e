/**
 * The library gives each face's colour but not its opacity. So in the bytes that it reads, each
 * see-through style gets a colour that no file uses, by which its faces are known afterwards.
 */
import type { Color } from 'occt-import-js';
import { linearToSrgb, srgbToLinear } from '../../scene/color.ts';
import { BARE_COLOR, type Rgba } from '../../scene/scene.ts';
import { clamp01 } from '../mesh/colors.ts';
import type { StepFile } from '../text/step-file.ts';
import { listOf, nameOf, numberOf, type Value } from '../text/step-values.ts';

export const SIDE_STYLE = 'SURFACE_SIDE_STYLE';

/** A marker's red and green count the styles in these steps, and its blue is `MARK`. */
const STEPS = 256;
const MARK = 0.123457;

/** The colours that STEP knows by name, in the order that makes red, green and blue their bits. */
const NAMED = ['black', 'red', 'green', 'yellow', 'blue', 'magenta', 'cyan', 'white'];

function rgbOf(step: StepFile, color: Value | undefined): number[] | undefined {
  const [{ type, values } = { type: '', values: [] }] = step.partsOf(color);
  if (type === 'COLOUR_RGB' && values.length === 4) {
    return values.slice(1).map((value) => srgbToLinear(clamp01(numberOf(value))));
  }
  const bits = NAMED.indexOf(nameOf(values[0]).toLowerCase());
  return bits < 0 ? undefined : [bits & 1, (bits >> 1) & 1, bits >> 2];
}

/** A side style's colour, if it is see-through. */
function glassOf(step: StepFile, side: number): Rgba | undefined {
  const styles = listOf(step.valuesOf(side)[1]);
  const first = (among: Value[], type: RegExp) =>
    among.map((style) => step.valuesOf(style, type)).find(({ length }) => length > 0) ?? [];
  const [, shade, properties] = first(styles, /^SURFACE_STYLE_RENDERING_WITH/);
  const transparency = clamp01(
    numberOf(first(listOf(properties), /^SURFACE_STYLE_TRANSPARENT$/)[0]),
  );
  if (transparency === 0) return undefined;
  const [area] = first(styles, /^SURFACE_STYLE_FILL_AREA$/);
  const [, fill] = first(listOf(step.valuesOf(area)[1]), /^FILL_AREA_STYLE_COLOUR$/);
  const [red, green, blue] = rgbOf(step, fill) ?? rgbOf(step, shade) ?? BARE_COLOR;
  return [red, green, blue, 1 - transparency];
}

function markerStyle(id: number, marker: number): string {
  const rgb = [marker % STEPS, Math.floor(marker / STEPS)].map((n) => (n / STEPS).toFixed(8));
  return [
    `${SIDE_STYLE}('',(#${id}))`,
    `#${id}=SURFACE_STYLE_FILL_AREA(#${id + 1})`,
    `#${id + 1}=FILL_AREA_STYLE('',(#${id + 2}))`,
    `#${id + 2}=FILL_AREA_STYLE_COLOUR('',#${id + 3})`,
    `#${id + 3}=COLOUR_RGB('',${rgb},${MARK})`,
  ].join(';\n');
}

/** The bytes for the library, and what its colours then stand for. */
export async function markGlass(step: StepFile) {
  const markers = new Map<string, number>();
  const glasses: Rgba[] = [];
  const pieces: (Uint8Array | string)[] = [];
  let copied = 0;
  step.all(SIDE_STYLE).forEach((side, i) => {
    const [glass, span] = [glassOf(step, side), step.spanOf(side)];
    if (!glass || !span || span[0] < copied) return;
    const marker = markers.get(`${glass}`) ?? glasses.push(glass) - 1;
    markers.set(`${glass}`, marker);
    pieces.push(
      step.bytes.subarray(copied, span[0]),
      markerStyle(step.highestId + 1 + 4 * i, marker),
    );
    copied = span[1];
  });
  const whole = new Blob([...pieces, step.bytes.subarray(copied)] as BlobPart[]);
  return {
    bytes: new Uint8Array(await whole.arrayBuffer()),
    colorOf(color: Color): Rgba {
      const [low, high, mark] = color.map(linearToSrgb);
      const marker = Math.round(low * STEPS) + STEPS * Math.round(high * STEPS);
      return (Math.abs(mark - MARK) < 1e-6 && glasses[marker]) || [...color, 1];
    },
  };
}
