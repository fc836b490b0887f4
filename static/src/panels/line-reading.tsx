import { useLayoutEffect, useMemo } from "preact/hooks";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { describeOrder } from "../state/descriptions";
import { featureOf } from "../state/features";
import { LineReader, type Reading } from "../state/line-reader";
import { settings } from "../state/settings";
import { exitProblem, priceWarning, sizeWarning, tickProblem } from "../state/warnings";
import type { Instrument } from "../wire/objects";

const MARKS = { good: "✓", warning: "!", danger: "✕", hint: "…" };
const NAMES_AN_ORDER = ["amend", "cancel", "deactivate", "activate"];

interface Props {
  reading: Reading;
  /** The last word is still being typed, so a fault in it is no news. */
  midWord: boolean;
}

/** What the server made of the line, and anything about it that the screen already knows is off. */
export function LineReading({ reading, midWord }: Props) {
  const desk = useDesk();
  const { problem, summary, symbols = [], terms = [], exits = [], action, account } = reading;
  const { contract, gone } = useContract(symbols[0]);
  const show = (tone: keyof typeof MARKS, text: string, more?: string | null | false) => (
    <p data-tone={tone === "danger" && midWord ? "hint" : tone} title={text}>
      <b aria-hidden="true">{MARKS[tone === "danger" && midWord ? "hint" : tone]}</b>
      <span>
        {text} {more && <span class="reading-more">{more}</span>}
      </span>
    </p>
  );

  if (problem) return show(reading.unfinished ? "hint" : "danger", problem);
  const unlisted = symbols.find((symbol, at) => (at ? !desk.catalogue.entry(symbol) : gone));
  if (unlisted) return show("danger", t("%(symbol)s is not listed.", { symbol: unlisted }));
  if (NAMES_AN_ORDER.includes(action ?? "")) {
    const order = featureOf(desk, LineReader).orderOf(reading);
    if (order) return show("good", `${summary}.`, describeOrder(order));
    return show("danger", t("You have no working order %(name)s.", { name: reading.order ?? "" }));
  }
  for (const { symbol, side, ...figures } of terms) {
    if (!contract || symbol !== contract.symbol || !side) continue;
    const intent = { symbol, side, ...figures };
    const fault = [
      tickProblem(intent, contract),
      ...exits.map((exit) => exitProblem(exit, intent, contract)),
    ].find(Boolean);
    if (fault) return show("danger", fault);
    const warning =
      sizeWarning(intent, desk.stocks.has(symbol), settings.value) ??
      priceWarning(intent, contract, settings.value);
    if (warning) return show("warning", `${summary}.`, warning);
  }
  const several = desk.blotter.several.value;
  return show(
    "good",
    `${summary}.`,
    several && t("Account %(account)s.", { account: account ?? "" }),
  );
}

/** Watching it now also spares the safety gate a wait for its prices. */
function useContract(symbol: string | undefined) {
  const { feeds, instruments, catalogue } = useDesk();
  // Only these can be listed without being in the catalogue.
  const possible = symbol && (catalogue.entry(symbol) || /[:-]/.test(symbol));
  const stream = possible && !instruments.has(symbol) ? `instrument:${symbol}` : null;
  const feed = useMemo(() => (stream ? feeds.watch<Instrument>(stream) : null), [feeds, stream]);
  useLayoutEffect(() => () => void (stream && feeds.release(stream)), [feeds, stream]);
  const contract = feed ? feed.data.value : instruments.get(symbol ?? "");
  return { contract, gone: feed ? feed.gone.value : !contract };
}
