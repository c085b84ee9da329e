import { CompareButton } from '../pages/jobs/compare-button.tsx';
import { DisplaySection } from './display-section.tsx';
import { MethodSection, RivalSection } from './method-section.tsx';
import { PageLinks } from './page-links.tsx';
import { StatsSection } from './stats-section.tsx';
import type { TaskProps } from './task-props.ts';

/** The methods, and what their frames cost. */
export function AnalyseTab({ server, view, actions, panes }: TaskProps) {
  const { client, device, methods, canWrite } = server;
  const [{ request }] = panes;
  return (
    <>
      {!server.session.share && <PageLinks />}
      <MethodSection methods={methods} view={view} onChange={actions.change} />
      <RivalSection methods={methods} view={view} onChange={actions.change} />
      {request && canWrite && <CompareButton {...{ client, request, methods }} />}
      <DisplaySection
        display={view.display}
        comparing={panes.length > 1}
        onChange={actions.changeDisplay}
      />
      <StatsSection pictures={panes.map(({ picture }) => picture)} device={device} />
    </>
  );
}
