import { inTiles, type Rect, TILE } from '../../frame/bands.ts';
import type { Frame } from '../../frame/frame.ts';
import { combineOutcomes, type Outcome } from '../../frame/outcome.ts';
import { countLayers, survey, surveyedOutcome } from '../../frame/survey.ts';
import { placeByCounters } from '../s-buffer.ts';
import { renderCounted } from '../stages/bins.ts';
import { drawFrontToBack } from './front-to-back.ts';
import { drawInOnePass } from './one-pass.ts';
import { allocateSlots, resolveSlots } from './slot-passes.ts';
import { MOST_LAYERS, planSlots, type SlotPlan } from './slot-plan.ts';
import type { Strategy } from './strategy.ts';
import type { TileDepths } from './tile-depths.ts';

/** Draws one frame into slots, band by band, and notes how deep its tiles turned out. */
export class SlotDrawer {
  readonly measured: TileDepths;

  constructor(
    private readonly frame: Frame,
    private readonly strategy: Strategy,
    /** The share of the last frame's work that could not be seen. */
    private readonly cullable: number,
  ) {
    const { width, height } = inTiles(frame.whole);
    this.measured = { width, height, depths: new Uint32Array(width * height) };
  }

  /** Draws whole rows of tiles. `expected` affects the time and the memory, never the image. */
  async draw(rows: Rect, expected: TileDepths, isRetry = false): Promise<Outcome> {
    const outcomes: Outcome[] = [];
    for (const { band, room } of planSlots(this.frame, rows, expected)) {
      const drawn = room ? this.drawInSlots({ band, room }, isRetry) : this.drawInBins(band);
      outcomes.push(await drawn);
    }
    return outcomes.reduce(combineOutcomes);
  }

  private async drawInSlots(plan: Required<SlotPlan>, isRetry: boolean): Promise<Outcome> {
    const { frame } = this;
    const { band, room } = plan;
    const culls = this.strategy === 'front-to-back';
    const setup = allocateSlots(frame, plan);
    let culledTriangles = 0;
    frame.skippedFragments = 0;
    const spilled = await frame.readWord(async (spilled) => {
      const resources = { ...setup.resources, spilled };
      const store = { ...setup, name: 'store', shader: 'auto/store', shades: true, resources };
      if (culls) culledTriangles = await drawFrontToBack(frame, store, this.cullable);
      else await drawInOnePass(frame, store);
    });

    const counted = await this.survey(band, culls);
    const stored = counted.tileDepths;
    const tooDeep = stored.some((depth) => depth > MOST_LAYERS);
    if (spilled > room.nodes || tooDeep) {
      frame.resetTallies(band);
      if (isRetry || (tooDeep && !culls)) return this.drawInBins(band);
      // Fragments that spilled could not saturate their pixels, so a second try may cull more.
      const depths = stored.map((depth) => Math.min(depth, MOST_LAYERS));
      return this.draw(band, { ...inTiles(band), depths }, true);
    }
    const tally = culls ? 'admittedTally' : 'layerTally';
    await resolveSlots(frame, setup, { stored, tally });
    const hidden = counted.hidden + frame.skippedFragments;
    return { ...surveyedOutcome({ ...counted, hidden }, 1), reason: null, culledTriangles };
  }

  /** The S-buffer takes whatever slots cannot. */
  private async drawInBins(band: Rect): Promise<Outcome> {
    const { frame } = this;
    await countLayers(frame, band);
    return renderCounted(frame, placeByCounters(frame), await this.survey(band, false), band);
  }

  private async survey(band: Rect, culls: boolean) {
    const counted = await survey(this.frame, { band, culls });
    this.measured.depths.set(counted.tileDepths, (band.y / TILE) * this.measured.width);
    return counted;
  }
}
