import type { PixelLayer, PixelResult } from '@pellucid/core/protocol';
import { formatCount } from '../model/format.ts';

export function Swatch({ color }: { color: string }) {
  return (
    <span class="swatch" role="img" aria-label={color} title={color} style={{ '--fill': color }} />
  );
}

function ShareCell({ share }: { share: number }) {
  return (
    <td class="share" style={{ '--share': `${100 * share}%` }}>
      {share > 0 && share < 0.001 ? '<0.1' : (100 * share).toFixed(1)}%
    </td>
  );
}

function LayerRow({ layer, opaque = false }: { layer: PixelLayer; opaque?: boolean }) {
  const { depth, part, triangle, facing, color, alpha, coverage, share } = layer;
  const notes = [opaque && 'opaque', facing, coverage < 1 && `covers ${100 * coverage}%`];
  return (
    <tr>
      <th scope="row" title={`${part}, triangle ${triangle}`}>
        <Swatch color={color} />
        {part || 'Unnamed'}
        <span class="hint">
          {notes.filter(Boolean).join(', ')} · #{triangle}
        </span>
      </th>
      <td title={String(depth)}>{depth.toPrecision(5)}</td>
      <td>{alpha.toFixed(2)}</td>
      <ShareCell share={share} />
    </tr>
  );
}

function SummaryRow({ name, color, share }: { name: string; color?: string; share: number }) {
  return (
    <tr>
      <th scope="row" colSpan={3}>
        {color && <Swatch color={color} />}
        {name}
      </th>
      <ShareCell share={share} />
    </tr>
  );
}

/** All that makes up a pixel, nearest first. The shares sum to 100%. */
export function LayerTable({ result }: { result: PixelResult }) {
  const { layers, omitted, opaque, absorbed, background } = result;
  return (
    <table>
      <thead>
        <tr>
          <th scope="col">Part</th>
          <th scope="col">Depth</th>
          <th scope="col">Alpha</th>
          <th scope="col">Share</th>
        </tr>
      </thead>
      <tbody>
        {layers.map((layer, index) => (
          <LayerRow key={index} layer={layer} />
        ))}
        {omitted.count > 0 && (
          <SummaryRow name={`${formatCount(omitted.count)} more`} share={omitted.share} />
        )}
        {absorbed > 0 && <SummaryRow name="Absorbed" share={absorbed} />}
        {opaque.map((layer) => (
          <LayerRow key={layer.triangle} layer={layer} opaque />
        ))}
        <SummaryRow name="Background" {...background} />
      </tbody>
    </table>
  );
}
