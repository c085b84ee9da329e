import type { DeviceInfo, FrameHeader, Quality, Stats } from '@pellucid/core/protocol';
import type { Picture } from '../hooks/use-picture.ts';
import { formatBytes, formatCount, formatMs, formatName, formatShare } from '../model/format.ts';
import { Fold } from './fields.tsx';
import { Section } from './section.tsx';
import { TrafficPlots } from './traffic-plots.tsx';

interface FigureProps {
  label: string;
  value: number | null;
  format?(value: number): string;
}

function Figure({ label, value, format = formatCount }: FigureProps) {
  return (
    <div>
      <dt>{label}</dt>
      {value === null ? <dd class="hint">not measured</dd> : <dd>{format(value)}</dd>}
    </div>
  );
}

function PassTimes({ passes, renderMs }: Stats) {
  return passes.map(({ name, ms }) => (
    <div class="part" key={name}>
      <dt>{formatName(name)}</dt>
      <dd class="timed">
        <span class="bar" style={{ '--share': Math.min(1, ms / renderMs) }} />
        {formatMs(ms)}
      </dd>
    </div>
  ));
}

function QualityFigures({ epr, psnr, ssim, flip, maxError }: Quality) {
  const decibels = (value: number) => `${value === Infinity ? '∞' : value.toFixed(1)} dB`;
  return (
    <>
      <Figure label="Wrong pixels (EPR)" value={epr} format={formatShare} />
      <Figure label="PSNR" value={psnr ?? Infinity} format={decibels} />
      <Figure label="SSIM" value={ssim} format={(value) => value.toFixed(4)} />
      {flip !== undefined && (
        <Figure label="FLIP" value={flip} format={(value) => value.toFixed(4)} />
      )}
      <Figure label="Largest error" value={maxError} format={(steps) => `${steps} / 255`} />
    </>
  );
}

function MainFigures({ frame: { stats, width, height } }: { frame: FrameHeader }) {
  return (
    <dl class="figures">
      <div>
        <dt>Frame</dt>
        <dd>{`${stats.method}, ${width} × ${height}`}</dd>
      </div>
      <Figure label="Rendering" value={stats.renderMs} format={formatMs} />
      <Figure label="Fragments" value={stats.fragments.generated} />
      <Figure label="Memory" value={stats.memoryBytes} format={formatBytes} />
      {stats.quality && <QualityFigures {...stats.quality} />}
    </dl>
  );
}

function FurtherFigures(stats: Stats) {
  const { stored, culled, dropped } = stats.fragments;
  return (
    <dl class="figures">
      <Figure label="Stored fragments" value={stored} />
      <Figure label="Culled fragments" value={culled} />
      <Figure label="Dropped fragments" value={dropped} />
      <Figure label="Most layers" value={stats.maxLayers} />
      <Figure label="Covered pixels" value={stats.coveredPixels} />
      {stats.bands > 1 && <Figure label="Bands" value={stats.bands} />}
      <Figure label="Geometry passes" value={stats.geometryPasses} />
      <PassTimes {...stats} />
      <Figure label="Encoding" value={stats.encodeMs} format={formatMs} />
    </dl>
  );
}

/** What each frame on the page measured, and how its stream is doing. */
export function StatsSection({ pictures, device }: { pictures: Picture[]; device: DeviceInfo }) {
  return (
    <Section title="Statistics">
      {pictures.map(({ frame, traffic }, index) =>
        frame ? (
          <div class="stack" key={index}>
            <TrafficPlots samples={traffic} />
            <MainFigures frame={frame} />
            <Fold title="Passes and counts">
              <FurtherFigures {...frame.stats} />
              <p class="hint">
                Rendered by {device.adapter} on {device.backend}.
                {device.software && " That is the server's CPU: as exact as a GPU, but slower."}
              </p>
            </Fold>
          </div>
        ) : (
          <p class="hint" key={index}>
            Waiting for the first frame…
          </p>
        ),
      )}
    </Section>
  );
}
