import type { ComponentType } from 'preact';
import { CutTab } from '../cut/cut-tab.tsx';
import type { ToolId } from '../hooks/tools.ts';
import { LookTab } from '../look/look-tab.tsx';
import { MeasureTab } from '../measure/measure-tab.tsx';
import { PartsTab } from '../parts/parts-tab.tsx';
import { AnalyseTab } from './analyse-tab.tsx';
import type { TaskProps } from './task-props.ts';

export interface Tab {
  title: string;
  /** What a click on the picture does when the tab is opened. */
  tool: ToolId;
  Content: ComponentType<TaskProps>;
}

/** The panel's tabs, one for each task. */
export const TABS: Tab[] = [
  { title: 'Parts', tool: 'select', Content: PartsTab },
  { title: 'Cut', tool: 'select', Content: CutTab },
  { title: 'Measure', tool: 'distance', Content: MeasureTab },
  { title: 'Look', tool: 'select', Content: LookTab },
  { title: 'Analyse', tool: 'inspect', Content: AnalyseTab },
];
