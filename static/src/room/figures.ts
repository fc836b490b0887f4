import { decimal, formatLots, formatMoney } from "../figures/decimal";

export function money(amount: string | null): string {
  return amount === null ? "–" : formatMoney(decimal(amount));
}

export function signed(text: string): string {
  return /^[^-].*[1-9]|^[1-9]/.test(text) ? `+${text}` : text.replace("-", "−");
}

export function signedLots(lots: number): string {
  return signed(formatLots(lots));
}

export function toneOf(amount: string | null): string {
  return Number(amount) > 0 ? "tone up" : Number(amount) < 0 ? "tone down" : "";
}
