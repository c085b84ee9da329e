import type { SceneSource } from './messages.ts';
import type { Station } from './station.ts';

/** The first of those with the least to do, and then with the fewest scenes if `spread`. */
function leastBusy(stations: Station[], spread: boolean): Station {
  const room = (a: Station, b: Station) => (spread ? a.scenes.size - b.scenes.size : 0);
  return stations.toSorted((a, b) => a.backlog - b.backlog || room(a, b))[0];
}

/**
 * Work goes where its scene is, so that no viewer waits for a second copy. When it has to queue
 * there, an idle station loads the scene meanwhile, and shares the work from then on.
 */
export function chooseStation(all: Station[], source: SceneSource): Station {
  const ready = all.length === 1 ? all : all.filter((station) => station.ready);
  const stations = ready.length > 0 ? ready : all;
  const holders = stations.filter((station) => station.holds(source));
  if (holders.length === 0) return leastBusy(stations, true).expect(source);
  const chosen = leastBusy(holders, false);
  if (chosen.backlog > 0) stations.find(({ backlog }) => backlog === 0)?.fetch(source);
  return chosen;
}
