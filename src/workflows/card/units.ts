import { once } from '../../base/memo.ts';

// Only units of measure are compared. What is counted has too many names: "keys" may well be "items".

/** Each unit, with its other spellings. */
const UNITS = [
  'bit',
  'byte',
  'kilobyte kb',
  'megabyte mb',
  'gigabyte gb',
  'terabyte tb',
  'nanosecond ns',
  'microsecond µs μs',
  'millisecond ms',
  'second sec',
  'minute min',
  'hour hr',
  'day',
  'week',
  'month',
  'year yr',
  'millimetre millimeter mm',
  'centimetre centimeter cm',
  'metre meter',
  'kilometre kilometer km',
  'inch inches',
  'foot feet ft',
  'mile',
  'milligram mg',
  'gram',
  'kilogram kilo kg',
  'tonne ton',
  'millilitre milliliter ml',
  'litre liter',
  'gallon',
  'watt',
  'kilowatt kw',
  'megawatt mw',
  'dollar usd',
  'euro eur',
];

const spellings = once(
  (units: string[]) =>
    new Map(
      units.flatMap((unit) => unit.split(' ').flatMap((name) => [[name, unit] as const, [`${name}s`, unit] as const])),
    ),
);

/** Equal for all spellings of one unit, and `undefined` for any other word. */
export function unitOf(word: string): string | undefined {
  return spellings(UNITS).get(word.toLowerCase());
}
