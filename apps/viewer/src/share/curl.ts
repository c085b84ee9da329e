import type { RenderRequest } from '@pellucid/core/protocol';

/** Within single quotes a POSIX shell expands nothing. */
const quote = (text: string) => `'${text.replaceAll("'", `'\\''`)}'`;

/** Commands that render each request to a file. A token is named, and never written out. */
export function curlCommands(page: string, requests: RenderRequest[], needsToken: boolean): string {
  const url = new URL('v1/render', page);
  const commands = requests.map((request, index) =>
    [
      `curl --fail-with-body ${quote(url.origin + url.pathname)}`,
      ...(needsToken ? ['-H "Authorization: Bearer $PELLUCID_TOKEN"'] : []),
      "-H 'Content-Type: application/json'",
      `-d ${quote(JSON.stringify(request))}`,
      `-o view${index === 0 ? '' : `-${index + 1}`}.png`,
    ].join(' \\\n  '),
  );
  return commands.join('\n');
}
