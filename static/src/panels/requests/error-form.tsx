/** What a dealer can ask about one of their fills. */

import { useState } from "preact/hooks";
import { decimal, formatLots, formatMoney, tryDecimal } from "../../figures/decimal";
import { timeOfDay } from "../../figures/time";
import { useDesk } from "../../parts/desk-context";
import { type Fact, Facts } from "../../parts/facts";
import { LotsField, PriceField, Segments } from "../../parts/fields";
import { TimeLeft } from "../../parts/time-left";
import { useFeed } from "../../parts/use-feed";
import type { DealOffer, Remedies, Terms } from "../../wire/market-requests";
import type { Fill, Instrument } from "../../wire/objects";
import { FormNote, RequestForm, TextField, wholeNumber } from "./form";
import { t } from "./language";
import { useAnswer } from "./use-answer";

const ASKS = {
  review: t("Ask for a review"),
  cancel: t("Agree to cancel"),
  price: t("Agree on a price"),
  claim: t("Claim a loss"),
  move: t("Move to another client"),
};
type Ask = keyof typeof ASKS;

const SENDS: Record<Ask, string> = {
  review: t("Send to the operator"),
  cancel: t("Send to the other side"),
  price: t("Send to the other side"),
  claim: t("Send the claim"),
  move: t("Ask for the move"),
};

export function ErrorForm({ title, fill }: { title: string; fill: Fill }) {
  const whose = `?account=${encodeURIComponent(fill.account)}`;
  const { answer, failure } = useAnswer<Remedies>(`trades/${fill.trade_id}/remedies/${whose}`);
  if (answer?.kinds.length) return <Asking {...{ title, fill, whose }} remedies={answer} />;
  return (
    <FormNote title={title}>
      <About fill={fill} />
      <p role="status">
        {answer
          ? t("Nothing can be asked about this trade. Only an opposite trade undoes it.")
          : (failure ?? t("Loading…"))}
      </p>
    </FormNote>
  );
}

function Asking(props: { title: string; fill: Fill; whose: string; remedies: Remedies }) {
  const { fill, remedies } = props;
  const asks = remedies.kinds.flatMap((kind): Ask[] =>
    kind !== "agreement"
      ? [kind as Ask]
      : remedies.venue === "bmd"
        ? ["cancel", "price"]
        : ["cancel"],
  );
  const [ask, setAsk] = useState(asks[0] ?? "review");
  const [typed, setTyped] = useState({ price: "", part: "", amount: "", to: "" });
  const field = (name: keyof typeof typed) => ({
    name,
    value: typed[name],
    onChange: (value: string) => setTyped({ ...typed, [name]: value }),
  });
  const instrument = useFeed<Instrument>(`instrument:${fill.symbol}`).data ?? undefined;
  const route =
    ask === "move" && `deals/${instrument?.stock?.normal ?? fill.symbol}/${props.whose}`;
  const deals = useAnswer<DealOffer>(route).answer?.deals;
  const clients = deals?.find(({ kind }) => kind === "married-trade")?.others;
  return (
    <RequestForm
      title={props.title}
      account={fill.account}
      terms={termsOf(ask, fill.trade_id, typed)}
      send={SENDS[ask]}
    >
      <About fill={fill} />
      <Segments<Ask>
        class="request-choices"
        label={t("What to ask")}
        value={ask}
        values={asks}
        names={ASKS}
        onChange={setAsk}
      />
      <Facts class="request-facts" facts={useFacts(ask, remedies)} />
      {ask === "price" && <PriceField label={t("Price")} {...field("price")} {...{ instrument }} />}
      {ask === "cancel" && remedies.venue === "securities" && (
        <LotsField
          label={t("Shares to cancel")}
          blank={t("All")}
          lot={instrument?.lot}
          most={fill.quantity}
          {...field("part")}
        />
      )}
      {ask === "claim" && <TextField label={t("Loss, RM")} most={20} {...field("amount")} />}
      {ask === "move" && (
        <TextField label={t("To account")} most={160} suggestions={clients} {...field("to")} />
      )}
    </RequestForm>
  );
}

export function About({
  fill: { trade_id: id, side, quantity, symbol, price, time },
}: {
  fill: Fill;
}) {
  const trade = { lots: formatLots(quantity), symbol: `${symbol} @ ${price}` };
  return (
    <p>
      <span class={`strong ${side}`}>
        {side === "buy"
          ? t("Bought %(lots)s %(symbol)s", trade)
          : t("Sold %(lots)s %(symbol)s", trade)}
      </span>{" "}
      · {t("Trade %(id)s", { id })} · {timeOfDay(time)}
    </p>
  );
}

function useFacts(ask: Ask, { review_by: by, fine, fine_currency, venue }: Remedies): Fact[] {
  const { clock } = useDesk();
  if (ask === "claim" || ask === "move") return [];
  const now = clock.reading.value?.time ?? "";
  const left = by && Date.parse(by) >= Date.parse(now) ? <TimeLeft until={by} /> : t("Too late");
  const sum =
    fine && `${fine_currency === "MYR" ? "RM" : fine_currency}${formatMoney(decimal(fine))}`;
  const payer = ask === "review" && venue === "bmd" ? t("the party at fault") : t("you");
  return [
    [
      t("Ask for a review by"),
      by && (
        <>
          {timeOfDay(by)} · {left}
        </>
      ),
    ],
    [t("Fine, if the trade is changed"), sum && t("%(sum)s, paid by %(payer)s", { sum, payer })],
  ];
}

function termsOf(
  ask: Ask,
  trade_id: number,
  typed: Record<"price" | "part" | "amount" | "to", string>,
): Terms | string {
  const [price, part, to_account] = [typed.price.trim(), typed.part.trim(), typed.to.trim()];
  const amount = typed.amount.replaceAll(",", "").trim();
  switch (ask) {
    case "review":
      return { kind: "review", trade_id };
    case "cancel": {
      const quantity = part ? wholeNumber(part) : null;
      if (part && !quantity) return t("Give a whole number of shares, or none for all.");
      return { kind: "agreement", trade_id, price: null, quantity };
    }
    case "price":
      if (tryDecimal(price) === null) return t("Give the price that you propose.");
      return { kind: "agreement", trade_id, price, quantity: null };
    case "claim":
      if (tryDecimal(amount) === null) return t("Give your actual loss, in ringgit.");
      return { kind: "claim", trade_id, amount };
    case "move":
      return to_account ? { kind: "move", trade_id, to_account } : t("Name the client's account.");
  }
}
