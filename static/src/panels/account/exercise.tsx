import { useState } from "preact/hooks";
import { counted, decimal, formatLots } from "../../figures/decimal";
import { dayAndMonth } from "../../figures/time";
import { t } from "../../language";
import { useDesk } from "../../parts/desk-context";
import { Empty } from "../../parts/panel";
import { SendButton } from "../../parts/send-button";
import { SymbolButton } from "../../parts/symbol";
import { type Column, Table } from "../../parts/table";
import { tryLots } from "../../state/draft";
import type { LongOption } from "../../wire/objects";

const COLUMNS: Column[] = [
  [t("Option"), "text"],
  [t("Held", {}, "position"), "from-s"],
  [t("In the money"), "from-m"],
  [t("What happens"), "text"],
  [t("Instruction")],
];

export function Exercise({ options }: { options: LongOption[] }) {
  const empty = options.length === 0 && (
    <Empty title={t("No long options")}>
      {t("An option that you buy can be exercised here, or left to lapse.")}
    </Empty>
  );
  return (
    <Table label={t("Long options")} class="instructions" columns={COLUMNS} empty={empty}>
      {options.map((option) => (
        <OptionRow key={option.symbol} option={option} />
      ))}
    </Table>
  );
}

function OptionRow({ option }: { option: LongOption }) {
  const desk = useDesk();
  const { symbol, account, lots, barred, intrinsic } = option;
  const [typed, setTyped] = useState<string | null>(null);
  const quantity = typed === null ? lots : (tryLots(typed) ?? 0);
  const unfit =
    (quantity < 1 || quantity > lots) &&
    t("Give from 1 to %(lots)s", { lots: counted(lots, "lot") });
  const notToday = barred && t("Not today: %(reason)s", { reason: barred });
  const busy = desk.awaits(({ type }) => type === "exercise");
  const instructed = option.exercise + option.abandon > 0;
  const button = (words: string, count: number, exercise: boolean, why: string | false | null) => (
    <SendButton
      class="quiet"
      label={`${words} ${symbol}`}
      blocked={busy || !!(desk.hindrance.value ?? why)}
      why={desk.hindrance.value ?? (why || null)}
      onPress={() =>
        desk.submit({
          type: "exercise",
          instruction: { symbol, account, quantity: count, exercise },
        })
      }
    >
      {words}
    </SendButton>
  );
  return (
    <tr>
      <th scope="row" class="text">
        <SymbolButton symbol={symbol} />
        <small>
          {option.style === "american" ? t("American") : t("European")},{" "}
          {dayAndMonth(option.last_day)}
        </small>
      </th>
      <td class="from-s">{formatLots(lots)}</td>
      <td class="from-m">
        {decimal(intrinsic) ? t("By %(amount)s", { amount: intrinsic }) : t("No")}
      </td>
      <td class="text wraps">
        <span class={instructed ? "strong instructed" : "muted"}>{outlookOf(option)}</span>
        {barred && option.style === "american" && <small>{notToday}.</small>}
      </td>
      <td>
        <div class="row-form">
          <input
            class="cell-field"
            type="text"
            inputMode="numeric"
            maxLength={9}
            aria-label={t("Lots of %(symbol)s", { symbol })}
            aria-invalid={!!unfit}
            value={typed ?? `${lots}`}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
          {button(t("Exercise", {}, "verb"), quantity, true, notToday || unfit)}
          {button(t("Do not exercise"), quantity, false, unfit)}
          {button(t("Withdraw"), 0, true, !instructed && t("There is no instruction"))}
        </div>
      </td>
    </tr>
  );
}

function outlookOf({ exercise, abandon }: LongOption): string {
  if (exercise) return t("Exercising %(lots)s today", { lots: counted(exercise, "lot") });
  if (abandon) return t("Not exercising %(lots)s", { lots: counted(abandon, "lot") });
  return t("Exercised at expiry if in the money");
}
