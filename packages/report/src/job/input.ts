import type { Stats } from '@pellucid/core/protocol';
import type { SavedFile } from '../saving.ts';

/** A frame as a reader sees it. */
export interface ReportFrame {
  index: number;
  state: string;
  /** Names the exact image that it is measured against: the scene, the camera and so on. */
  view: string;
  /** Names what sets it apart from the other frames of its view. */
  method: string;
  /** Null until it has been rendered. */
  stats: Stats | null;
  adapter: string | null;
  /** Why it failed. */
  error: string | null;
}

/** What it takes to run a job again. */
export interface Provenance {
  version: string;
  date: string;
  /** The uploads. An id is a hash of the files. */
  models: { name: string; id: string }[];
  command: string;
  /** As JSON. */
  job: string;
  sources: { name: string; source: string; departures?: string[] }[];
}

/** A turntable's flicker by method, and a word on how it was measured, or why it was not. */
export interface Flicker {
  byMethod: Map<string, number>;
  note: string;
}

export interface Figure {
  file: SavedFile;
  caption: string;
}

export interface ReportInput<Frame extends ReportFrame> {
  title: string;
  /** How a content security policy names `JOB_REPORT_SCRIPT`: by its hash. */
  scriptSource: string;
  state: string;
  /** What all frames share, in words. */
  setting: string;
  provenance: Provenance;
  /** The top of the scale of the error heatmaps; null if they differ. */
  errorScale: number | null;
  /** Undefined unless the job has a turntable. */
  flicker(): Promise<Flicker | undefined>;
  /** The labelled figure of one view's frames. */
  figure(frames: Frame[]): Promise<Figure | undefined>;
  /** Every frame in order. It is called more than once. */
  frames(): AsyncIterable<Frame>;
  /** The size of a rendered frame's two pictures together. */
  pictureBytes(frame: Frame): Promise<number>;
  /** A rendered frame's image and error heatmap, as `data:` URLs. */
  pictures(frame: Frame): Promise<{ image: string; error: string | null }>;
}

/** What keeps a report small enough for a browser to open. It says when one applies. */
export const REPORT_LIMITS = {
  pictures: 300,
  pictureBytes: 64e6,
  rows: 5000,
  points: 2000,
};

export type ReportLimits = typeof REPORT_LIMITS;
