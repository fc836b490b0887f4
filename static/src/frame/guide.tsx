/** The guided first trade. It has a place of its own, so it covers nothing. */

import { useEffect } from "preact/hooks";
import { bestOf } from "../figures/best";
import { formatLots } from "../figures/decimal";
import { PHASES } from "../figures/terms";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import type { Desk } from "../state/desk";
import { featureOf } from "../state/features";
import { FirstTrade, guiding, STEPS, type Step, type Trade } from "../state/first-trade";
import type { Side } from "../wire/objects";
import { goTo, type PanelName, pointed } from "./navigation";
import "../styles/terminal/guide.css";

interface Advice {
  title: string;
  text: string;
  panel?: PanelName;
  action?: [label: string, run: () => void];
}

export function Guide() {
  const step = featureOf(useDesk(), FirstTrade).step.value;
  return step && <GuideAt step={step} />;
}

function GuideAt({ step }: { step: Step }) {
  const desk = useDesk();
  const guide = featureOf(desk, FirstTrade);
  const { title, text, panel, action } = adviceFor(step, guide, desk);
  useEffect(() => {
    pointed.value = panel ?? null;
    guiding.value = step !== "done";
    return () => {
      pointed.value = null;
      guiding.value = false;
    };
  }, [panel, step]);
  const count = { step: STEPS.indexOf(step) + 1, steps: STEPS.length - 1 };
  return (
    <section class="guide" aria-label={t("Your first trade")}>
      {step !== "done" && <span class="guide-count">{t("%(step)s of %(steps)s", count)}</span>}
      <p aria-live="polite">
        <b>{title}</b> {text}
      </p>
      <div class="guide-buttons">
        {panel && (
          <button type="button" class="quiet" onClick={() => goTo(panel)}>
            {t("Show me")}
          </button>
        )}
        {action && (
          <button type="button" class="quiet accented" onClick={action[1]}>
            {action[0]}
          </button>
        )}
        <button type="button" class="quiet" onClick={() => guide.finish()}>
          {step === "done" ? t("Finish") : t("Skip")}
        </button>
      </div>
    </section>
  );
}

function adviceFor(step: Step, guide: FirstTrade, desk: Desk): Advice {
  const trade = guide.trade.value;
  const symbol = desk.ticket.symbol.value;
  if (step === "done") {
    return {
      title: t("That is a round trip."),
      text: t("Positions has your realised profit or loss. Help lists every key."),
    };
  }
  if (trade && step === "see") {
    const values = { symbol: trade.symbol, quantity: formatLots(Math.abs(trade.net)) };
    return {
      title: t("See your position."),
      text:
        trade.net > 0
          ? t("You bought %(quantity)s %(symbol)s. You gain if its price rises.", values)
          : t("You sold %(quantity)s %(symbol)s. You gain if its price falls.", values),
      panel: "positions",
      action: [t("Next"), () => guide.next()],
    };
  }
  const hindrance = desk.hindrance.value;
  if (hindrance || !symbol) {
    return {
      title: t("Nothing can be traded just now."),
      text: t("The bottom line says why. Look around: this guide goes on when the market does."),
    };
  }
  if (trade) return closing(trade, desk);
  const board = desk.stocks.has(symbol) ? "stocks" : "quotes";
  if (step === "choose") {
    return {
      title: t("Your first trade: choose a contract."),
      text: t("Click its symbol. The other panels follow it."),
      panel: board,
      action: [t("Use %(symbol)s", { symbol }), () => guide.next()],
    };
  }
  return (
    obstacle(symbol, "buy", desk) ?? {
      title: t("Buy %(symbol)s.", { symbol }),
      text: t(
        "Fill the ticket with the offer, the sellers' lowest price. Then press its big button.",
      ),
      panel: "ticket",
      action: [t("Fill the ticket"), () => fillTicket(symbol, "buy", desk)],
    }
  );
}

function closing({ symbol, account, net }: Trade, desk: Desk): Advice {
  const side = net > 0 ? "sell" : "buy";
  const values = { symbol, quantity: formatLots(Math.abs(net)) };
  const fill = () => {
    desk.chosenAccount.value = account;
    fillTicket(symbol, side, desk);
    desk.ticket.edit({ quantity: `${Math.abs(net)}` });
  };
  return (
    obstacle(symbol, side, desk) ?? {
      title: t("Close it."),
      text:
        net > 0
          ? t("Sell %(quantity)s %(symbol)s at the bid, the buyers' highest price.", values)
          : t("Buy %(quantity)s %(symbol)s at the offer, the sellers' lowest price.", values),
      panel: "ticket",
      action: [t("Fill the ticket"), fill],
    }
  );
}

/** Why an order would not trade at once. */
function obstacle(symbol: string, side: Side, desk: Desk): Advice | undefined {
  if (desk.blotter.working.value.some((one) => one.symbol === symbol && one.side === side)) {
    return {
      title: t("Your order is waiting."),
      text: t("It trades when someone meets its price. You can amend or cancel it in Orders."),
      panel: "orders",
    };
  }
  const contract = desk.contracts.get(symbol);
  if (!contract) return undefined;
  if (contract.phase !== "open") {
    const phase = PHASES[desk.contracts.phaseOf(contract)].name;
    return {
      title: t("%(symbol)s is not open: %(phase)s.", { symbol, phase }),
      text: t("Wait for it to open, or choose another contract. The top bar says what comes next."),
    };
  }
  if (bestOf(contract, side === "buy" ? "ask" : "bid")) return undefined;
  return {
    title:
      side === "buy"
        ? t("Nobody is selling %(symbol)s yet.", { symbol })
        : t("Nobody is buying %(symbol)s yet.", { symbol }),
    text: t("Name your own price in the ticket, and your order waits for someone to meet it."),
    panel: "ticket",
    action: [t("Fill the ticket"), () => fillTicket(symbol, side, desk)],
  };
}

/** It sends nothing: the student presses the button. */
function fillTicket(symbol: string, side: Side, { contracts, ticket }: Desk): void {
  const contract = contracts.get(symbol);
  const best = contract && bestOf(contract, side === "buy" ? "ask" : "bid");
  ticket.leaveAmendment();
  ticket.pick(symbol, best?.price ?? contracts.markOf(symbol) ?? "", side);
  goTo("ticket");
}
