/** What the exchange is buying in after failed deliveries. */

import { formatLots } from "../figures/decimal";
import { dayAndMonth, timeOfDay } from "../figures/time";
import { usePolled } from "../room/use-polled";
import type { components } from "../wire/schema";
import { t } from "./language";
import { line } from "./line";
import { API } from "./page";
import { Empty, Field, FormDialog, Headings, left, open, Part, ReasonField, Scroll } from "./parts";
import { send } from "./sending";

type Case = components["schemas"]["BuyingIn"];

const EVERY_MS = 2000;
const BOARD_LOT = 100;
const STATES = {
  open: t("Open"),
  filled: t("Filled"),
  covered: t("Covered"),
  withdrawn: t("Withdrawn"),
};
const TONES: Record<string, string> = { open: "warning", filled: "good" };
const HEADINGS = [
  ...[
    left(t("Number")),
    left(t("Stock")),
    left(t("Defaulter")),
    left(t("State")),
    left(t("Started")),
  ],
  ...[t("Shares"), t("Bought"), t("Left"), t("Bid"), t("Cap"), t("Average"), t("Actions")],
];

export function BuyingIn() {
  const cases = usePolled<{ buying_in: Case[] }>(`${API}buying-in/`, EVERY_MS).data?.buying_in;
  const tools = (
    <button
      type="button"
      class="quiet"
      disabled={!line.underWay.value}
      onClick={() => open(<StartDialog />)}
    >
      {t("Start a buying-in")}
    </button>
  );
  return (
    <Part title={t("Buying-in")} tools={tools}>
      <Scroll label={t("Cases")}>
        {cases?.length === 0 && (
          <Empty title={t("Nothing is being bought in")}>
            {t(
              "One starts by itself when a sale of shares is not delivered on its settlement day.",
            )}
          </Empty>
        )}
        {Boolean(cases?.length) && (
          <table class="desk-table">
            <Headings of={HEADINGS} />
            <tbody>
              {cases?.map((each) => (
                <Row key={each.id} of={each} />
              ))}
            </tbody>
          </table>
        )}
      </Scroll>
    </Part>
  );
}

function Row({ of }: { of: Case }) {
  const button = (name: string, route: string, body: object, effect: string) => (
    <button
      type="button"
      class="quiet"
      aria-label={t("%(name)s buying-in %(id)s", { name, id: of.id })}
      onClick={() => open(<ActDialog id={of.id} {...{ name, route, body, effect }} />)}
    >
      {name}
    </button>
  );
  const capping = of.capped
    ? t("Its bid rises each day again, with no cap.")
    : t("Its bid stays within 25% above the market, so today it is at most %(cap)s.", {
        cap: of.cap ?? "",
      });
  return (
    <tr>
      <td class="text faint">{of.id}</td>
      <th scope="row" class="text strong">
        {of.symbol}
      </th>
      <td class="text">{of.account}</td>
      <td class="text">
        <span class="desk-chip" data-tone={TONES[of.state]}>
          {STATES[of.state]}
        </span>
      </td>
      <td class="text muted">
        {dayAndMonth(of.started_at)} {timeOfDay(of.started_at)}
        {of.by_hand && `, ${t("by hand")}`}
      </td>
      <td>{formatLots(of.shares)}</td>
      <td>{formatLots(of.bought)}</td>
      <td>{formatLots(of.left)}</td>
      <td class="buy strong">{of.price ?? "–"}</td>
      <td>{of.capped ? of.cap : "–"}</td>
      <td>{of.average_price ?? "–"}</td>
      <td>
        {of.state === "open" && line.underWay.value && (
          <>
            {button(of.capped ? t("Uncap") : t("Cap"), "cap", { capped: !of.capped }, capping)}{" "}
            {button(t("Withdraw"), "withdraw", {}, t("What it has bought stays bought."))}
          </>
        )}
      </td>
    </tr>
  );
}

interface Act {
  id: number;
  name: string;
  route: string;
  body: object;
  effect: string;
}

function ActDialog({ id, name, route, body, effect }: Act) {
  return (
    <FormDialog
      title={t("%(name)s buying-in %(id)s", { name, id })}
      button={name}
      send={async (typed, client_id) => {
        const asked = { ...body, reason: typed("reason"), client_id };
        await send(`operator/buying-in/${id}/${route}/`, "POST", asked);
        return t("Buying-in %(id)s is changed.", { id });
      }}
    >
      <p class="muted">{effect}</p>
      <ReasonField />
    </FormDialog>
  );
}

function StartDialog() {
  return (
    <FormDialog
      title={t("Start a buying-in")}
      button={t("Start it")}
      send={async (typed, client_id) => {
        const what = {
          account: typed("account"),
          symbol: typed("stock"),
          shares: +typed("shares"),
        };
        await send("operator/buying-in/", "POST", { ...what, reason: typed("reason"), client_id });
        return t("The exchange will bid for %(symbol)s.", { symbol: what.symbol.toUpperCase() });
      }}
    >
      <Field label={t("At the cost of account")} name="account" required maxLength={160} />
      <div class="desk-pairs">
        <Field label={t("Stock")} name="stock" required maxLength={64} />
        <Field label={t("Shares")} name="shares" type="number" min={0} step={BOARD_LOT} required />
      </div>
      <ReasonField />
    </FormDialog>
  );
}
