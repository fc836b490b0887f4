/** A trade off the market, of any kind that the contract takes. */

import type { ComponentChildren } from "preact";
import { useState } from "preact/hooks";
import { formatLots, tryDecimal } from "../../figures/decimal";
import { dayAndMonth, hourAndMinute } from "../../figures/time";
import { useDesk } from "../../parts/desk-context";
import { type Fact, Facts } from "../../parts/facts";
import { Segments, Select } from "../../parts/fields";
import { REQUEST_KINDS } from "../../state/request-sentences";
import type { DealOffer, DealTerms, Terms } from "../../wire/market-requests";
import { LegFields, type TypedLeg } from "./deal-leg";
import { FormNote, MOST_REASON, RequestForm, TextField, wholeNumber } from "./form";
import { t } from "./language";
import { useAnswer } from "./use-answer";

const BASES = { efp: t("A physical (EFP)"), efs: t("A swap (EFS)"), eff: t("Other futures (EFF)") };
type Basis = keyof typeof BASES;
const MOST_LEGS = 20;

export function DealForm({ title, symbol: chosen }: { title: string; symbol: string }) {
  const desk = useDesk();
  const [symbol, setSymbol] = useState(chosen);
  const [account, setAccount] = useState(desk.account.peek() ?? "");
  const inPath = encodeURIComponent(symbol.replaceAll(" ", "_"));
  const route = `deals/${inPath}/?account=${encodeURIComponent(account)}`;
  const { answer, failure } = useAnswer<DealOffer>(route);
  const stocks = desk.stocks.names.value.map((stock) => stock.symbol);
  const symbols = [...new Set([chosen, ...desk.instruments.symbols.value, ...stocks])];
  // The last offer stays while the next is on its way, so that the focus stays in its list.
  const [offer, setOffer] = useState<DealOffer | null>(null);
  if (answer && answer !== offer) setOffer(answer);
  const choices = (
    <>
      <Select label={t("Contract")} value={symbol} values={symbols} onChange={setSymbol} />
      <Select
        label={t("Your account")}
        value={account}
        values={desk.blotter.accounts.value}
        onChange={setAccount}
      />
    </>
  );
  if (offer?.deals[0] && !failure) {
    return <Dealing {...{ title, offer, choices }} first={offer.deals[0]} stale={!answer} />;
  }
  return (
    <FormNote title={title}>
      {choices}
      <p role="status">
        {answer
          ? t("%(symbol)s has no trades off the market. Choose another contract.", { symbol })
          : (failure ?? t("Loading…"))}
      </p>
    </FormNote>
  );
}

interface Props {
  title: string;
  offer: DealOffer;
  first: DealTerms;
  stale: boolean;
  choices: ComponentChildren;
}

function Dealing({ title, offer, first, stale, choices }: Props) {
  const { symbol, account, deals } = offer;
  const [kind, setKind] = useState((deals.find(({ closed }) => !closed) ?? first).kind);
  const deal = deals.find((one) => one.kind === kind) ?? first;
  const [other, setOther] = useState("");
  const [about, setAbout] = useState({ basis: "efp" as Basis, related: "", details: "" });
  const [typed, setTyped] = useState<TypedLeg[]>([]);
  const blank = (side: TypedLeg["side"], of: string): TypedLeg => ({
    symbol: of,
    side,
    quantity: `${deal.least ?? 1}`,
    price: "",
  });
  const several = deal.kind === "large-trade";
  const legs =
    typed[0]?.symbol === symbol ? typed.slice(0, several ? undefined : 1) : [blank("buy", symbol)];
  const unused = deal.months?.find((month) => legs.every((leg) => leg.symbol !== month));
  const related = deal.related?.includes(about.related) ? about.related : (deal.related?.[0] ?? "");
  const terms = stale ? t("Loading…") : termsOf(deal, other.trim(), legs, { ...about, related });
  return (
    <RequestForm {...{ title, account, terms }} send={t("Send to the other side")}>
      {choices}
      <Segments<DealTerms["kind"]>
        class="request-choices"
        label={t("Kind of trade")}
        value={deal.kind}
        values={deals.map((one) => one.kind)}
        names={REQUEST_KINDS}
        onChange={setKind}
      />
      <Facts class="request-facts" facts={factsOf(deal)} />
      {deal.closed && <p class="problem">{deal.closed}</p>}
      {legs.map((leg, at) => (
        <LegFields
          key={at}
          leg={leg}
          lot={deal.lot}
          months={legs.length === 1 ? null : at ? (deal.months ?? []) : [symbol]}
          onChange={(changed) => setTyped(legs.with(at, changed))}
          onRemove={at ? () => setTyped(legs.toSpliced(at, 1)) : undefined}
        />
      ))}
      {several && unused && legs.length < MOST_LEGS && (
        <p>
          <button
            type="button"
            class="quiet"
            onClick={() =>
              setTyped([...legs, blank(legs[0]?.side === "buy" ? "sell" : "buy", unused)])
            }
          >
            {t("Add a leg")}
          </button>
        </p>
      )}
      {deal.kind === "related-position" && (
        <>
          <Select<Basis>
            label={t("Exchanged for")}
            value={about.basis}
            values={Object.keys(BASES) as Basis[]}
            names={BASES}
            onChange={(basis) => setAbout({ ...about, basis })}
          />
          <Select
            label={t("Related position")}
            value={related}
            values={deal.related ?? []}
            onChange={(chosen) => setAbout({ ...about, related: chosen })}
          />
          <TextField
            label={t("Its details")}
            value={about.details}
            most={MOST_REASON}
            onChange={(details) => setAbout({ ...about, details })}
          />
        </>
      )}
      <TextField
        label={t("Other side's account")}
        value={other}
        most={160}
        suggestions={deal.others}
        onChange={setOther}
      />
    </RequestForm>
  );
}

function factsOf(deal: DealTerms): Fact[] {
  const { least = 1, least_leg: leg, low, high, cut_off, facility_fee: fee } = deal;
  const size = formatLots(least);
  const most = deal.most_charged ?? 0;
  return [
    [t("Smallest"), least > 1 && (leg ? t("%(size)s, or %(leg)s a leg", { size, leg }) : size)],
    [t("Prices"), low && high && t("%(low)s to %(high)s", { low, high })],
    [t("Measured from"), deal.basis],
    [t("Cut-off"), cut_off && `${dayAndMonth(cut_off)} ${hourAndMinute(cut_off)}`],
    [t("Facility fee"), fee && t("RM%(fee)s a lot, on up to %(most)s", { fee, most })],
  ];
}

function termsOf(
  { kind }: DealTerms,
  other: string,
  typed: TypedLeg[],
  about: { basis: Basis; related: string; details: string },
): Terms | string {
  const legs = typed.map((leg) => ({
    ...leg,
    quantity: wholeNumber(leg.quantity),
    price: leg.price.trim(),
  }));
  if (legs.some(({ quantity }) => !quantity)) return t("Give a whole quantity.");
  if (legs.some(({ price }) => tryDecimal(price) === null)) return t("Give the agreed price.");
  if (!other) return t("Name the other side's account.");
  return kind === "related-position" ? { kind, other, legs, ...about } : { kind, other, legs };
}
