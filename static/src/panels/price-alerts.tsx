import { useState } from "preact/hooks";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { PriceField, Select } from "../parts/fields";
import { NONE } from "../parts/figure";
import { Empty, Panel } from "../parts/panel";
import { Table } from "../parts/table";
import { useSymbol } from "../parts/use-symbol";
import { featureOf } from "../state/features";
import { Alerting, type PriceAlert } from "../state/price-alerts";
import "../styles/terminal/price-alerts.css";

const WHEN = { above: t("At or above"), below: t("At or below") };

export function PriceAlerts() {
  const desk = useDesk();
  const symbol = useSymbol().value;
  const alerts = featureOf(desk, Alerting).all.value;
  return (
    <Panel name="alerts" title={t("Price alerts")} fresh={desk.quotesFresh.value}>
      {symbol && <NewAlert key={symbol} symbol={symbol} />}
      <Table
        label={t("Price alerts")}
        class="price-alerts"
        columns={[
          [t("Contract"), "text"],
          [t("Alert")],
          [t("Last"), "alert-last"],
          [t("Status"), "text"],
          [t("Remove"), "unseen alert-remove"],
        ]}
        empty={
          alerts.length === 0 && (
            <Empty title={t("No price alerts")}>
              {t("Give a price, and you are told once when the contract trades there.")}
            </Empty>
          )
        }
      >
        {alerts.map((alert) => (
          <Row key={`${alert.symbol} ${alert.when} ${alert.price}`} alert={alert} />
        ))}
      </Table>
    </Panel>
  );
}

function NewAlert({ symbol }: { symbol: string }) {
  const desk = useDesk();
  const [when, setWhen] = useState<PriceAlert["when"]>("above");
  const [price, setPrice] = useState("");
  const [problem, setProblem] = useState<string | null>(null);
  return (
    <form
      class="new-alert"
      noValidate
      onSubmit={(event) => {
        event.preventDefault();
        const refusal = featureOf(desk, Alerting).add(symbol, when, price);
        setProblem(refusal);
        if (!refusal) setPrice("");
      }}
    >
      <Select<PriceAlert["when"]>
        label={t("When %(symbol)s is", { symbol })}
        value={when}
        values={["above", "below"]}
        names={WHEN}
        onChange={setWhen}
      />
      <PriceField
        name="price"
        label={t("Alert price")}
        value={price}
        instrument={desk.contracts.get(symbol)}
        entry
        onChange={(typed) => {
          setPrice(typed);
          setProblem(null);
        }}
      />
      <button type="submit" class="quiet">
        {t("Set alert")}
      </button>
      {problem && <p role="alert">{problem}</p>}
    </form>
  );
}

function Row({ alert }: { alert: PriceAlert }) {
  const alerting = featureOf(useDesk(), Alerting);
  const { symbol, when, price, firedAt } = alert;
  return (
    <tr data-fired={!!firedAt}>
      <th scope="row" class="text strong">
        {symbol}
      </th>
      <td title={WHEN[when]}>
        {when === "above" ? "≥" : "≤"} {price}
      </td>
      <td class="alert-last muted">{alerting.lastOf(symbol) ?? NONE}</td>
      <td class="text alert-status">
        {firedAt ? t("Fired at %(last)s", { last: firedAt }) : t("Waiting")}
      </td>
      <td class="alert-remove">
        <button
          type="button"
          class="quiet"
          tabIndex={-1}
          aria-label={t("Remove the alert for %(symbol)s at %(price)s", { symbol, price })}
          onClick={(event) => event.detail < 2 && alerting.remove(alert)}
        >
          ×
        </button>
      </td>
    </tr>
  );
}
