/** What the exchange is buying in after failed deliveries. */

import { formatLots } from "../figures/decimal";
import { dayAndMonth, timeOfDay } from "../figures/time";
import { usePolled } from "../room/use-polled";
import type { components } from "../wire/schema";
import { line } from "./line";
import { API } from "./page";
import { Empty, Field, FormDialog, Headings, open, Part, ReasonField, Scroll } from "./parts";
import { send } from "./sending";

type Case = components["schemas"]["BuyingIn"];

const EVERY_MS = 2000;
const BOARD_LOT = 100;
const STATES = { open: "Open", filled: "Filled", covered: "Covered", withdrawn: "Withdrawn" };
const TONES: Record<string, string> = { open: "warning", filled: "good" };
const HEADINGS = [
  ...["<Number", "<Stock", "<Defaulter", "<State", "<Started"],
  ...["Shares", "Bought", "Left", "Bid", "Cap", "Average", "Actions"],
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
      Start a buying-in
    </button>
  );
  return (
    <Part title="Buying-in" tools={tools}>
      <Scroll label="Cases">
        {cases?.length === 0 && (
          <Empty title="Nothing is being bought in">
            One starts by itself when a sale of shares is not delivered on its settlement day.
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
      aria-label={`${name} buying-in ${of.id}`}
      onClick={() => open(<ActDialog id={of.id} {...{ name, route, body, effect }} />)}
    >
      {name}
    </button>
  );
  const capping = of.capped
    ? "Its bid rises each day again, with no cap."
    : `Its bid stays within 25% above the market, so today it is at most ${of.cap}.`;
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
        {of.by_hand && ", by hand"}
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
            {button(of.capped ? "Uncap" : "Cap", "cap", { capped: !of.capped }, capping)}{" "}
            {button("Withdraw", "withdraw", {}, "What it has bought stays bought.")}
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
      title={`${name} buying-in ${id}`}
      button={name}
      send={async (typed, client_id) => {
        const asked = { ...body, reason: typed("reason"), client_id };
        await send(`operator/buying-in/${id}/${route}/`, "POST", asked);
        return `Buying-in ${id} is changed.`;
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
      title="Start a buying-in"
      button="Start it"
      send={async (typed, client_id) => {
        const what = {
          account: typed("account"),
          symbol: typed("stock"),
          shares: +typed("shares"),
        };
        await send("operator/buying-in/", "POST", { ...what, reason: typed("reason"), client_id });
        return `The exchange will bid for ${what.symbol.toUpperCase()}.`;
      }}
    >
      <Field label="At the cost of account" name="account" required maxLength={160} />
      <div class="desk-pairs">
        <Field label="Stock" name="stock" required maxLength={64} />
        <Field label="Shares" name="shares" type="number" min={0} step={BOARD_LOT} required />
      </div>
      <ReasonField />
    </FormDialog>
  );
}
