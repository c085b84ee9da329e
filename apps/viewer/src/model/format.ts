const BYTE_UNITS = ['B', 'kB', 'MB', 'GB'];

export function formatCount(count: number): string {
  return count.toLocaleString('en');
}

export function formatBytes(bytes: number): string {
  const power = Math.min(Math.floor(Math.log10(Math.max(bytes, 1)) / 3), BYTE_UNITS.length - 1);
  return `${(bytes / 1000 ** power).toFixed(power === 0 ? 0 : 1)} ${BYTE_UNITS[power]}`;
}

export function formatBitRate(bitsPerSecond: number): string {
  const kilobits = Math.round(bitsPerSecond / 1000);
  return kilobits < 1000 ? `${kilobits} kbit/s` : `${(kilobits / 1000).toFixed(1)} Mbit/s`;
}

export function formatMs(ms: number): string {
  return `${ms < 10 ? ms.toFixed(1) : formatCount(Math.round(ms))} ms`;
}

/** As a percentage of three significant digits, so that a few wrong pixels do not read as none. */
export function formatShare(share: number): string {
  return share.toLocaleString('en', { style: 'percent', maximumSignificantDigits: 3 });
}

/** `depthRange` and `depth-range` become "Depth range". One letter is a symbol, and stays. */
export function formatName(name: string): string {
  if (name.length === 1) return name;
  const words = name.replace(/\B[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1).replaceAll('-', ' ');
}

/** "1 part", "1,200 parts". */
export const formatMany = (count: number, noun: string) =>
  `${formatCount(count)} ${noun}${count === 1 ? '' : 's'}`;

const UNIT_SYMBOLS: Partial<Record<string, string>> = {
  micrometre: 'µm',
  millimetre: 'mm',
  centimetre: 'cm',
  metre: 'm',
  kilometre: 'km',
  inch: 'in',
  foot: 'ft',
};

export const formatUnit = (unit: string | null) => (unit ? (UNIT_SYMBOLS[unit] ?? unit) : 'units');

/** To four significant digits of `whole`, or to a whole number if that is finer. */
export function formatNumber(value: number, whole = value): string {
  const digits = 3 - Math.floor(Math.log10(Math.abs(whole) || 1));
  return value.toLocaleString('en', { maximumFractionDigits: Math.min(Math.max(digits, 0), 20) });
}

export const formatLength = (length: number, unit: string | null) =>
  `${formatNumber(length)} ${formatUnit(unit)}`;
