/** Every contract by name, and finding one by its symbol or by words. */

import { describeLegs, oddLotBoard, symbolOf } from "../figures/symbols";
import { KINDS, STOCK_KINDS } from "../figures/terms";
import { monthName } from "../figures/time";
import { t } from "../language";
import type { BuyingIn } from "../wire/market-requests";
import type { Kind, ListedSpread, Product, StockQuote } from "../wire/objects";

export interface Entry {
  symbol: string;
  kind: Kind;
  /** A stock is its own product. */
  product: string;
  /** The product's name. */
  name: string;
  /** What tells it from the product's other contracts. */
  terms: string;
}

const KIND_ORDER: Kind[] = [
  "future",
  "stock",
  "odd-lot",
  "buying-in",
  "strategy",
  "option",
  "calendar",
  "strip",
];
const SPREADS: Kind[] = ["strategy", "calendar", "strip"];
const LONG_MONTHS = t(
  "january february march april may june july august september october november december",
);

export function listedEntries(product: Product): Entry[] {
  const { code, name, months, strips } = product;
  const entry = (kind: Kind, symbol: string, terms: string) => ({
    kind,
    symbol,
    product: code,
    name,
    terms,
  });
  if (product.kind === "option") {
    return months.flatMap(({ symbol: chain, month, strikes }) =>
      (["call", "put"] as const).flatMap((right) =>
        strikes.map((strike) =>
          entry(
            "option",
            symbolOf({ chain, right, strike }),
            `${monthName(month)} ${strike} ${right}`,
          ),
        ),
      ),
    );
  }
  const calendars = months.flatMap((near, at) =>
    months.slice(at + 1).map((far) => {
      const terms = monthName(
        t("Buys %(near)s, sells %(far)s", { near: near.month, far: far.month }),
      );
      return entry("calendar", `${near.symbol}-${far.symbol}`, terms);
    }),
  );
  const firstMonth = (strip: string) =>
    months.find(({ symbol }) => symbol === code + strip.split(" ")[1])?.month ?? "";
  return [
    ...months.map(({ symbol, month }) => entry("future", symbol, monthName(month))),
    ...calendars,
    ...strips.map((strip) =>
      entry(
        "strip",
        strip,
        monthName(t("Four quarters from %(month)s", { month: firstMonth(strip) })),
      ),
    ),
  ];
}

export function stockEntries(stock: Pick<StockQuote, "symbol" | "name" | "kind">): Entry[] {
  const { symbol, name } = stock;
  const both = { product: symbol, name, terms: STOCK_KINDS[stock.kind] };
  return [
    { ...both, symbol, kind: "stock" },
    { ...both, symbol: oddLotBoard(symbol), kind: "odd-lot" },
  ];
}

/** A stock's buying-in board is there to be found only while the exchange buys on it. */
export function withBuyingIn(entries: Entry[], cases: BuyingIn[]): Entry[] {
  const open = cases.filter(({ state }) => state === "open");
  const boards = entries.flatMap((stock): Entry[] => {
    const board = open.find(({ symbol }) => symbol === stock.symbol)?.board;
    return board ? [{ ...stock, symbol: board, kind: "buying-in" }] : [];
  });
  return [...entries, ...boards];
}

export function madeEntry({ top, kind, product, terms }: ListedSpread, name = ""): Entry {
  return { symbol: top.symbol, kind, product, name, terms: `${terms.name} ${describeLegs(terms)}` };
}

/** Each word must be in the symbol, or start a word that describes the contract. */
export function search(entries: Entry[], text: string): Entry[] {
  const asked = text.toLowerCase().split(/\s+/).filter(Boolean);
  const whole = asked.join(" ");
  const matches = ({ symbol, kind, name, terms }: Entry) => {
    const spread = SPREADS.includes(kind) ? "spread" : "";
    const words = ` ${name} ${terms} ${kind} ${KINDS[kind]} ${spread}`.toLowerCase();
    return asked.every(
      (word) => symbol.toLowerCase().includes(word) || words.includes(` ${stem(word)}`),
    );
  };
  const rank = ({ symbol, kind }: Entry) =>
    symbol.toLowerCase() === whole ? -1 : KIND_ORDER.indexOf(kind);
  return entries.filter(matches).sort((a, b) => rank(a) - rank(b));
}

/** "June" finds "Jun", and "calls" finds "call". */
function stem(word: string): string {
  if (word.length > 3 && ` ${LONG_MONTHS}`.includes(` ${word}`)) return word.slice(0, 3);
  return word.length > 3 ? word.replace(/(ies|s)$/, "") : word;
}
