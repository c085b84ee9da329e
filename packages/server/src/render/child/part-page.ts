import { listParts, type PartInfo, type Scene } from '@pellucid/core';

export interface PartsQuery {
  match?: string;
  /** The least id. */
  from: number;
  limit: number;
}

export interface PartPage {
  items: PartInfo[];
  /** The id that the next page starts with, if there is one. */
  cursor?: number;
}

export function pageOfParts(scene: Scene, { match, from, limit }: PartsQuery): PartPage {
  const rest = listParts(scene, match).filter(({ id }) => id >= from);
  return { items: rest.slice(0, limit), cursor: rest.at(limit)?.id };
}
