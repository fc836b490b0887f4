/** Exact arithmetic on prices and money, which are held as whole ten-thousandths. */

import { t } from "../language";

const DECIMALS = 4;
export const SCALE = 10n ** BigInt(DECIMALS);
const SEN = SCALE / 100n;
const NUMBER = /^([+-]?)(?=\.?\d)(\d*)(?:\.(\d*))?$/;

export function isNumber(text: string): boolean {
  return NUMBER.test(text);
}

/** Null unless the text is a plain decimal number that a price can hold. */
export function tryDecimal(text: string): bigint | null {
  const match = NUMBER.exec(text.trim());
  if (!match) return null;
  const fraction = (match[3] ?? "").replace(/0+$/, "");
  if (fraction.length > DECIMALS) return null;
  const size = BigInt(`${match[2]}${fraction.padEnd(DECIMALS, "0")}`);
  return match[1] === "-" ? -size : size;
}

/** Reads a figure that the server wrote. */
export function decimal(text: string): bigint {
  const value = tryDecimal(text);
  if (value === null) throw new RangeError(`${text} is not a decimal number`);
  return value;
}

/** Writes at least this many decimals, and more only where the value has more. */
export function formatDecimal(value: bigint, decimals: number): string {
  const size = value < 0n ? -value : value;
  const digits = `${size % SCALE}`.padStart(DECIMALS, "0").replace(/0+$/, "");
  const fraction = digits.padEnd(decimals, "0");
  return `${value < 0n ? "-" : ""}${size / SCALE}${fraction && "."}${fraction}`;
}

/** An average has one decimal more than its prices, so that a column of them lines up. */
export function formatAverage(average: string, priceDecimals: number): string {
  const decimals = Math.min(priceDecimals + 1, DECIMALS);
  const unit = 10n ** BigInt(DECIMALS - decimals);
  return formatDecimal(roundTo(decimal(average), unit), decimals);
}

export function formatMoney(value: bigint): string {
  return formatDecimal(value, 2).replace(/\d(?=(\d{3})+\.)/g, "$&,");
}

export function formatLots(lots: number): string {
  return `${lots}`.replace(/\d(?=(\d{3})+$)/g, "$&,");
}

/** "1 lot", or "2,500 shares". */
export function counted(count: number, unit: "lot" | "share"): string {
  if (count === 1) return unit === "lot" ? t("1 lot") : t("1 share");
  const many = { count: formatLots(count) };
  return unit === "lot" ? t("%(count)s lots", many) : t("%(count)s shares", many);
}

/** What lots at a price are worth, to the sen. Halves round up, as the engine's do. */
export function worth(lots: number, price: bigint, pointValue: bigint): bigint {
  const unit = SCALE * SEN;
  return floorDivide(2n * BigInt(lots) * price * pointValue + unit, 2n * unit) * SEN;
}

/** Moves by whole ticks. From a price off the tick, the first step is onto it. */
export function stepByTick(price: bigint, tick: bigint, ticks: number): bigint {
  const from = ticks > 0 ? floorDivide(price, tick) : -floorDivide(-price, tick);
  return (from + BigInt(ticks)) * tick;
}

/** To the nearest whole `unit`. Halves round up. */
export function roundTo(value: bigint, unit: bigint): bigint {
  return floorDivide(2n * value + unit, 2n * unit) * unit;
}

/** A Greek or a volatility: a model's estimate, so the only figures that are floats. */
export function formatEstimate(value: number, decimals: number): string {
  return value.toFixed(decimals).replace(/^-(?=[0.]+$)/, "");
}

function floorDivide(value: bigint, divisor: bigint): bigint {
  return value / divisor - (value % divisor < 0n ? 1n : 0n);
}
