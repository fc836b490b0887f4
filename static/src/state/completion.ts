/** Words to offer for the end of a quick-entry line. It guesses at places, and parses nothing. */

import { t } from "../language";
import { describeOrder } from "./descriptions";
import type { Desk } from "./desk";
import { type Entry, search } from "./search";

export const MOST_OFFERED = 8;

export interface Completion {
  word: string;
  about: string;
  /** The text, with the word in the place of what was typed of it. */
  text: string;
}

const VERBS: Record<string, string> = {
  buy: t("buy QUANTITY SYMBOL @ PRICE"),
  sell: t("sell QUANTITY SYMBOL @ PRICE"),
  amend: t("Change an order"),
  cancel: t("Cancel an order"),
  "cancel-all": t("Cancel many orders"),
  flatten: t("Close a position"),
  reverse: t("Turn a position round"),
  "spread:": t("List a spread"),
  quote: t("Make a bid and an offer"),
  rfq: t("Ask for a quote"),
  exercise: t("Exercise an option"),
  abandon: t("Let an option lapse"),
  tender: t("Tender for a delivery"),
  deactivate: t("Take an order off the book"),
  activate: t("Put it back"),
  "keep-orders": t("After a site failure"),
};

const VERB = /^\s*(?:(\S+)\s+)?(\S+)$/;
const ORDER = /(?:^|\s)(?:amend|cancel|deactivate|activate)\s+(\S*)$/i;
const AFTER_QUANTITY = /(?:^|[\s:,])(?:buy|sell|exercise|abandon|rfq)\s+[\d.]+\s+((?:\S+ )?\S*)$/i;
const AFTER_VERB =
  /(?:^|\s)(?:(?:rfq|cancel-all)(?:\s+(?:buy|sell))?|quote|flatten|reverse)\s+(?![\d.]+(?: |$))((?:\S+ )?\S*)$/i;

export function completions(text: string, desk: Desk): Completion[] {
  const offer = (typed: string, words: [word: string, about: string][]) => {
    const start = text.slice(0, text.length - typed.length);
    return words
      .slice(0, MOST_OFFERED)
      .map(([word, about]) => ({ word, about, text: `${start}${word} ` }));
  };
  const starts = (word: string, typed: string) =>
    word.toLowerCase().startsWith(typed.toLowerCase());

  const symbol = (AFTER_QUANTITY.exec(text) ?? AFTER_VERB.exec(text))?.[1];
  if (symbol !== undefined) {
    const found = contracts(symbol, desk).slice(0, MOST_OFFERED);
    return offer(
      symbol,
      found.map(({ symbol: word, terms, name }) => [word, `${terms} · ${name}`]),
    );
  }
  const name = ORDER.exec(text)?.[1];
  if (name !== undefined) {
    const orders = desk.blotter.working.value.toReversed().flatMap((order): [string, string][] => {
      const word = [`${order.id}`, order.label].find((one) => one && starts(one, name));
      return word ? [[word, describeOrder(order)]] : [];
    });
    return offer(name, orders);
  }
  const [, account, verb] = VERB.exec(text) ?? [];
  const accounts = desk.blotter.accounts.value.map((one) => one.toLowerCase());
  if (!verb || (account && !accounts.includes(account.toLowerCase()))) return [];
  return offer(
    verb,
    Object.entries(VERBS).filter(([word]) => starts(word, verb)),
  );
}

/** Those whose symbol starts so, the chosen one first. Failing any, those that a word describes. */
function contracts(typed: string, { catalogue, ticket }: Desk): Entry[] {
  const [entries, start] = [catalogue.entries(), typed.toUpperCase()];
  const starting = entries.filter(({ symbol }) => symbol.toUpperCase().startsWith(start));
  if (starting.length === 0) return typed.includes(" ") ? [] : search(entries, typed);
  const rank = ({ symbol }: Entry) =>
    symbol.toUpperCase() === start ? 0 : symbol === ticket.symbol.value ? 1 : 2;
  return search(starting, "").sort((a, b) => rank(a) - rank(b));
}
