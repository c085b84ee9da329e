import { DEFAULT_FRAGMENT_BUDGET } from '@pellucid/core';
import {
  adapterIds,
  defaultDataFolder,
  flagOf,
  type LimitName,
  limitTable,
  logLevels,
  MEGABYTE,
} from '@pellucid/server';
import { InvalidArgumentError, Option } from 'commander';

/** A flag that a variable can set too: `--max-upload` has `PELLUCID_MAX_UPLOAD`. */
export function setting(flags: string, description: string): Option {
  const option = new Option(flags, description);
  return option.env(`PELLUCID_${option.name().toUpperCase().replaceAll('-', '_')}`);
}

function parseMegabytes(text: string): number {
  const bytes = Math.round(Number(text) * MEGABYTE);
  if (Number.isSafeInteger(bytes) && bytes > 0) return bytes;
  throw new InvalidArgumentError('Expected a positive number of megabytes, such as 256.');
}

/** A setting that the user gives in MB, and whose value is in bytes. */
export function sizeSetting(flag: string, description: string, defaultBytes: number): Option {
  return setting(`${flag} <MB>`, description)
    .argParser(parseMegabytes)
    .default(defaultBytes, String(defaultBytes / MEGABYTE));
}

/** A size that has no plain default. Its value is in bytes. */
export function optionalSizeSetting(flag: string, description: string, { orZero = false } = {}) {
  const parse = (text: string) => (orZero && text === '0' ? 0 : parseMegabytes(text));
  return setting(`${flag} <MB>`, description).argParser(parse);
}

/** A setting that the user gives in days, and whose value is in seconds. */
export function daysSetting(flag: string, description: string): Option {
  return setting(`${flag} <days>`, description).argParser((text) => {
    if (Number(text) > 0 && Number.isFinite(Number(text))) return Number(text) * 24 * 60 * 60;
    throw new InvalidArgumentError('Expected a positive number of days, such as 30 or 0.5.');
  });
}

/** A flag that is off unless given. Its variable may say either. */
export function switchSetting(flag: string, description: string): Option {
  const parse = (text: string) => {
    if (/^(true|false|1|0)$/i.test(text)) return /^(true|1)$/i.test(text);
    throw new InvalidArgumentError('Expected true or false.');
  };
  return setting(`${flag} [true|false]`, description).preset('true').argParser(parse);
}

/** A flag that may be repeated. A variable cannot be, so commas part its values too. */
export function listSetting(flags: string, description: string, apart = /[,\s]+/): Option {
  return setting(flags, `${description}; repeatable`).argParser((text, earlier: string[] = []) => [
    ...earlier,
    ...text.split(apart).filter(Boolean),
  ]);
}

export function dataSetting(): Option {
  const description = 'where uploads, jobs, keys and shares are kept';
  return setting('--data <folder>', description).default(defaultDataFolder());
}

export function parseCount(text: string): number {
  if (/^[1-9]\d{0,14}$/.test(text)) return Number(text);
  throw new InvalidArgumentError('Expected a positive whole number, such as 100000.');
}

/** Longer than this, a timer would overflow and fire at once. */
const MAX_SECONDS = 2_000_000;

function parseSeconds(text: string): number {
  if (Number(text) > 0 && Number(text) <= MAX_SECONDS) return Number(text);
  throw new InvalidArgumentError(`Expected a number of seconds above 0, up to ${MAX_SECONDS}.`);
}

export function limitSetting(name: LimitName): Option {
  const { unit, description, default: value } = limitTable[name];
  const flag = flagOf(name);
  if (unit === 'bytes') return sizeSetting(flag, description, value);
  const option =
    unit === 'seconds'
      ? setting(`${flag} <seconds>`, description).argParser(parseSeconds)
      : setting(`${flag} <number>`, description).argParser(parseCount);
  return option.default(value);
}

export function adapterSetting(): Option {
  return setting('--adapter <id>', 'use this adapter, not the first that works').choices(
    adapterIds,
  );
}

const CARD_FLAG = '--card <name|number>';

export function cardSetting(): Option {
  return setting(CARD_FLAG, 'use this card, as `pellucid doctor` lists them');
}

export function cardsSetting(): Option {
  return listSetting(CARD_FLAG, 'use this card, as `pellucid doctor` lists them', /\s*,\s*/);
}

export function fragmentBudgetSetting(): Option {
  const description = "memory for a frame's fragments; a frame that needs more is drawn in bands";
  return sizeSetting('--fragment-budget', description, DEFAULT_FRAGMENT_BUDGET);
}

function logLevelSetting(): Option {
  return setting('--log-level <level>', 'how much to log, as JSON lines on standard error')
    .choices(logLevels)
    .default('warn');
}

/** What `serve` and `worker` share, besides limits. */
export function serviceSettings(): Option[] {
  return [adapterSetting(), fragmentBudgetSetting(), logLevelSetting()];
}
