/** V8 gives a position, or else quotes the text from this many characters before the fault. */
const QUOTED_BEFORE = 10;

/** Where in `text` the fault lies that a message of `JSON.parse` describes. */
export function jsonFaultIn(text: string, message: string): number | undefined {
  const [, token, cut, quoted] = /^Unexpected token '(.)', (\.{3})?"(.*)"/s.exec(message) ?? [];
  if (token) return cut ? text.indexOf(quoted) + QUOTED_BEFORE : text.indexOf(token);
  if (/end of JSON/.test(message)) return text.length;
  const position = /position (\d+)/.exec(message)?.[1];
  return position === undefined ? undefined : Number(position);
}
