import { jsonFaultIn, messageOf, PellucidError } from '@pellucid/core/protocol';

function placeIn(text: string, at: number): string {
  const lines = text.slice(0, at).split(/\r\n?|\n/);
  return `line ${lines.length}, column ${lines[lines.length - 1].length + 1}`;
}

/** Parses JSON, or throws an error that says what is wrong with `subject`, and where. */
export function parseJson(text: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    const message = messageOf(error);
    const at = jsonFaultIn(text, message);
    const cause = message.replace(/( in JSON)? at position .*/, '').replace(/\s+/g, ' ');
    const place = at === undefined ? '' : ` (${placeIn(text, at)})`;
    throw new PellucidError('invalid-request', `${subject} is not valid JSON: ${cause}${place}`);
  }
}

/** JSON begins with an ASCII character, which in UTF-16 has a zero beside it. */
function encodingOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0)) return 'utf-16be';
  return 'utf-8';
}

/** Parses JSON in UTF-8 or UTF-16. Any other encoding would garble names, and is refused. */
export function decodeJson(bytes: Uint8Array, subject: string): unknown {
  const encoding = encodingOf(bytes);
  let text: string;
  try {
    text = new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    const garbled = new TextDecoder(encoding).decode(bytes);
    const place = placeIn(garbled, garbled.indexOf('\ufffd'));
    const detail = `${subject} is not valid ${encoding.toUpperCase()} (${place}); save it as UTF-8`;
    throw new PellucidError('invalid-request', detail);
  }
  return parseJson(text, subject);
}
