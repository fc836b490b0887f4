import { useLayoutEffect, useRef, useState } from "preact/hooks";
import { decimal } from "../../figures/decimal";
import { monthName } from "../../figures/time";
import { building, closeBuilder, goTo } from "../../frame/navigation";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Picker, Segments } from "../../parts/fields";
import { Price } from "../../parts/figure";
import { Empty, Panel } from "../../parts/panel";
import { PhaseBadge } from "../../parts/phase-badge";
import { type Column, Table } from "../../parts/table";
import { LastDayTag } from "../../parts/tags";
import { useFeed } from "../../parts/use-feed";
import type { Chain, ListedMonth, Product } from "../../wire/objects";
import { type ColumnSet, headingsOf, StrikeRow } from "./chain-row";

export function OptionChain() {
  const shown = useDesk().board.chain.value;
  if (shown) return <ChainOf {...shown} />;
  return (
    <Panel name="chain" title={t("Option chain")}>
      <Empty title={t("No options")}>
        {t("This session lists none. Choose a future in Quotes.")}
      </Empty>
    </Panel>
  );
}

function ChainOf({ product, month }: { product: Product; month: ListedMonth }) {
  const { board, catalogue, contracts } = useDesk();
  const { data: chain, fresh } = useFeed<Chain>(`chain:${month.symbol}`);
  const [set, setSet] = useState<ColumnSet>("prices");
  const rows = chain?.rows ?? [];
  const above = rows.findIndex((row) => decimal(row.strike) > decimal(chain?.future_price ?? "0"));
  const firstAbove = above < 0 ? rows.length : above;

  const scroll = useRef<HTMLDivElement>(null);
  useLayoutEffect(() => centre(scroll.current, firstAbove), [chain?.symbol, building.value]);

  const ask = (asked: string) => {
    board.askedChain.value = asked;
  };
  const tools = (
    <>
      <Picker
        label={t("Option product")}
        value={product.code}
        choices={catalogue.options.value.map(({ code, name }) => [code, `${code} · ${name}`])}
        onChange={ask}
      />
      <Picker
        label={t("Option month")}
        value={month.symbol}
        choices={product.months.map((listed) => [listed.symbol, monthName(listed.month)])}
        onChange={ask}
      />
      {chain && (
        <span class="chain-life muted from-m">
          <PhaseBadge phase={contracts.phaseOf(chain)} /> ·{" "}
          {t("%(days)s days left", { days: chain.days_left.toFixed(1) })}{" "}
          <LastDayTag symbol={month.symbol} />
        </span>
      )}
      <Segments<ColumnSet>
        class="chips end"
        label={t("Columns")}
        value={set}
        values={["prices", "greeks"]}
        names={{ prices: t("Prices"), greeks: t("Greeks") }}
        onChange={setSet}
      />
      <button
        type="button"
        class="quiet"
        aria-pressed={building.value}
        onClick={() => (building.peek() ? closeBuilder() : goTo("builder"))}
      >
        <span class="from-s">{t("Build a strategy")}</span>
        <span class="below-s">{t("Build")}</span>
      </button>
    </>
  );
  const columns: Column[] = [
    ...headingsOf(set, "call"),
    [t("Strike"), "centre strike"],
    ...headingsOf(set, "put"),
  ];
  return (
    <Panel name="chain" title={t("Option chain")} fresh={fresh} tools={tools}>
      <div class="chain-sides">
        <b>{t("Calls")}</b>
        <span class="chain-future">
          {chain?.future} {chain && <Price symbol={chain.future} price={chain.future_price} />}
        </span>
        <b>{t("Puts")}</b>
      </div>
      <Table
        label={t("Options of %(month)s", { month: month.symbol })}
        columns={columns}
        scrollRef={scroll}
      >
        {rows.map((row, at) => (
          <StrikeRow key={row.strike} row={row} set={set} offset={at - firstAbove} />
        ))}
      </Table>
    </Panel>
  );
}

/** A month opens on the future's price, and is then left where the dealer has it. */
function centre(scroll: HTMLElement | null, row: number): void {
  const height = scroll?.querySelector<HTMLElement>("tbody tr")?.offsetHeight;
  if (!scroll || !height) return;
  scroll.scrollTop = height * (row - Math.floor((scroll.clientHeight / height - 1) / 2));
}
