/**
 * A report's content security policy: it may load nothing, and run only the script that
 * `scriptSource` names, if any.
 */
export function reportPolicy(scriptSource = "'none'"): string {
  return [
    "default-src 'none'",
    'img-src data:',
    "style-src 'unsafe-inline'",
    `script-src ${scriptSource}`,
    "base-uri 'none'",
    "form-action 'none'",
  ].join('; ');
}
