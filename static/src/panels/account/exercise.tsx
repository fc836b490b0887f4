import { useState } from "preact/hooks";
import { counted, decimal, formatLots } from "../../figures/decimal";
import { dayAndMonth } from "../../figures/time";
import { useDesk } from "../../parts/desk-context";
import { Empty } from "../../parts/panel";
import { SendButton } from "../../parts/send-button";
import { SymbolButton } from "../../parts/symbol";
import { type Column, Table } from "../../parts/table";
import { tryLots } from "../../state/draft";
import type { LongOption } from "../../wire/objects";

const COLUMNS: Column[] = [
  ["Option", "text"],
  ["Held", "from-s"],
  ["In the money", "from-m"],
  ["What happens", "text"],
  ["Instruction"],
];

export function Exercise({ options }: { options: LongOption[] }) {
  const empty = options.length === 0 && (
    <Empty title="No long options">
      An option that you buy can be exercised here, or left to lapse.
    </Empty>
  );
  return (
    <Table label="Long options" class="instructions" columns={COLUMNS} empty={empty}>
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
  const unfit = (quantity < 1 || quantity > lots) && `Give from 1 to ${counted(lots, "lot")}`;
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
          {option.style === "american" ? "American" : "European"}, {dayAndMonth(option.last_day)}
        </small>
      </th>
      <td class="from-s">{formatLots(lots)}</td>
      <td class="from-m">{decimal(intrinsic) ? `By ${intrinsic}` : "No"}</td>
      <td class="text wraps">
        <span class={instructed ? "strong instructed" : "muted"}>{outlookOf(option)}</span>
        {barred && option.style === "american" && <small>Not today: {barred}.</small>}
      </td>
      <td>
        <div class="row-form">
          <input
            class="cell-field"
            type="text"
            inputMode="numeric"
            maxLength={9}
            aria-label={`Lots of ${symbol}`}
            aria-invalid={!!unfit}
            value={typed ?? `${lots}`}
            onInput={(event) => setTyped(event.currentTarget.value)}
          />
          {button("Exercise", quantity, true, barred ? `Not today: ${barred}` : unfit)}
          {button("Do not exercise", quantity, false, unfit)}
          {button("Withdraw", 0, true, !instructed && "There is no instruction")}
        </div>
      </td>
    </tr>
  );
}

function outlookOf({ exercise, abandon }: LongOption): string {
  if (exercise) return `Exercising ${counted(exercise, "lot")} today`;
  if (abandon) return `Not exercising ${counted(abandon, "lot")}`;
  return "Exercised at expiry if in the money";
}
