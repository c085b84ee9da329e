import type { PellucidClient } from '@pellucid/client';
import { depthSimRequestSchema, validate } from '@pellucid/core/protocol';
import { depthSimReport, reportDocument } from '@pellucid/report';
import { useEffect, useState } from 'preact/hooks';
import { messageOf } from '../../model/explain.ts';

/** Runs one simulation at a time. The last report stays until another replaces it. */
export function useSimulation(client: PellucidClient) {
  const [running, setRunning] = useState<AbortController>();
  const [report, setReport] = useState<{ sceneName: string; markup: string; page: string }>();
  const [error, setError] = useState<string>();
  useEffect(() => () => running?.abort(), [running]);

  async function run(sceneName: string, fields: object) {
    const controller = new AbortController();
    setRunning(controller);
    setError(undefined);
    try {
      const request = validate(depthSimRequestSchema, fields);
      const result = await client.depthSim(request, { signal: controller.signal });
      const markup = depthSimReport(request, result);
      const page = reportDocument(`Depth culling: ${sceneName}`, markup);
      setReport({ sceneName, markup: markup.toString(), page });
    } catch (cause) {
      if (!controller.signal.aborted) setError(messageOf(cause));
    } finally {
      setRunning(undefined);
    }
  }

  return { running: running !== undefined, report, error, run, cancel: () => running?.abort() };
}
