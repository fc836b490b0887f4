import { useState } from "preact/hooks";
import { describeLegs } from "../../figures/symbols";
import { SIDES } from "../../figures/terms";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { LotsField, PriceField, Segments, Select } from "../../parts/fields";
import { TicketForm } from "../../parts/ticket-form";
import { BLANK, DraftError, orderOf } from "../../state/draft";
import type { Request } from "../../wire/frames";
import type { Leg, Product } from "../../wire/objects";

type Shape = { kind: Product["combinations"][number]; name: string; ratios: number[] };

const SHAPES: Shape[] = [
  { kind: "butterfly", name: t("Butterfly"), ratios: [1, -2, 1] },
  { kind: "condor", name: t("Condor"), ratios: [1, -1, -1, 1] },
  { kind: "strip", name: t("Strip of 2"), ratios: [1, 1] },
  { kind: "strip", name: t("Strip of 3"), ratios: [1, 1, 1] },
  { kind: "strip", name: t("Strip of 4"), ratios: [1, 1, 1, 1] },
];

/** Makes a combination of a future's months, which must come with its first order. */
export function TailorMade({ product }: { product: Product }) {
  const desk = useDesk();
  const [name, setName] = useState("");
  const [picked, setPicked] = useState<Record<number, string>>({});
  const [draft, setDraft] = useState(BLANK);
  const months = product.months.map(({ symbol }) => symbol);
  const shapes = SHAPES.filter(
    ({ kind, ratios }) => product.combinations.includes(kind) && ratios.length <= months.length,
  );
  const shape = shapes.find((one) => one.name === name) ?? shapes[0];
  if (!shape) return <p class="empty">{t("Too few months are listed to combine.")}</p>;
  const legs = shape.ratios.map(
    (ratio, at): Leg => ({
      symbol: months.find((month) => month === picked[at]) ?? months[at] ?? "",
      side: ratio > 0 ? "buy" : "sell",
      ratio: Math.abs(ratio),
    }),
  );
  const future = desk.instruments.get(months[0] ?? "");
  const field = (name: "quantity" | "price") => ({
    name,
    value: draft[name],
    onChange: (value: string) => setDraft({ ...draft, [name]: value }),
  });

  function request(): Request {
    const places = legs.map(({ symbol }) => months.indexOf(symbol));
    if (places.some((place, at) => place <= (places[at - 1] ?? -1))) {
      throw new DraftError("legs", t("Each leg must be a later month than the one before."));
    }
    const { side, quantity, price = "", account } = orderOf(draft, "", desk.account.peek());
    return { type: "spread", spread: { legs, order: { side, quantity, price, account } } };
  }

  const terms = `${draft.quantity}${draft.price && ` @ ${draft.price}`}`;
  return (
    <TicketForm
      side={draft.side}
      action={
        draft.side === "buy"
          ? t("Make it, and buy %(terms)s", { terms })
          : t("Make it, and sell %(terms)s", { terms })
      }
      hindrance={desk.hindrance.value}
      note={t("Its buyer is %(legs)s. It lasts for the day.", { legs: describeLegs({ legs }) })}
      request={request}
      onAccepted={(reply) => {
        if ("instrument" in reply && reply.instrument) desk.ticket.choose(reply.instrument.symbol);
      }}
    >
      <Select
        label={t("Combination")}
        value={shape.name}
        values={shapes.map((one) => one.name)}
        onChange={(chosen) => {
          setName(chosen);
          setPicked({});
        }}
      />
      <Segments
        class="sides"
        label={t("Side of the first order")}
        value={draft.side}
        values={["buy", "sell"]}
        names={SIDES}
        onChange={(side) => setDraft({ ...draft, side })}
      />
      <LotsField {...field("quantity")} label={t("Quantity")} most={product.max_quantity} entry />
      <PriceField
        {...field("price")}
        label={t("Price")}
        instrument={future && shape.kind !== "strip" ? { ...future, mark: "0" } : future}
        signed
      />
      {legs.map(({ symbol, side, ratio }, at) => (
        <Select
          key={at}
          label={
            side === "buy"
              ? t("Leg %(leg)s: buy %(ratio)s", { leg: at + 1, ratio })
              : t("Leg %(leg)s: sell %(ratio)s", { leg: at + 1, ratio })
          }
          value={symbol}
          values={months}
          onChange={(month) => setPicked({ ...picked, [at]: month })}
        />
      ))}
    </TicketForm>
  );
}
