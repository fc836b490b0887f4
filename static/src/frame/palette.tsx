import { useMemo } from "preact/hooks";
import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { ContractRow, Finder } from "../parts/finder";
import { Keycaps } from "../parts/keycaps";
import { Modal } from "../parts/modal";
import { type Action, findActions, keyOf } from "../state/actions";
import { type Entry, search } from "../state/search";
import { focusedSymbol } from "./keys";

export function Palette({ onClose }: { onClose(): void }) {
  const desk = useDesk();
  // Read before the dialog takes the focus.
  const symbol = useMemo(() => focusedSymbol(desk), [desk]);
  const find = (text: string): (Action | Entry)[] => {
    const actions = findActions(text).filter(({ id }) => id !== "palette");
    if (!text.trim()) return actions;
    const contracts = search(desk.catalogue.entries(), text);
    // A stock that is named like a command is still the stock.
    const exact = contracts[0]?.symbol.toLowerCase() === text.trim().toLowerCase();
    return [...contracts.splice(0, Number(exact)), ...actions, ...contracts];
  };
  return (
    <Modal class="search palette" label={t("Command palette")} onClose={onClose}>
      <Finder
        label={t("Command or contract")}
        listLabel={t("Commands and contracts")}
        placeholder={t("A command or a contract: flatten, chart, gold june")}
        note={symbol && t("Trading commands act on %(symbol)s", { symbol })}
        find={find}
        row={(item) =>
          "run" in item ? <ActionRow action={item} symbol={symbol} /> : <ContractRow entry={item} />
        }
        onPick={(item) =>
          "run" in item ? item.run(desk, symbol) : desk.ticket.choose(item.symbol)
        }
        onClose={onClose}
      />
    </Modal>
  );
}

function ActionRow({ action, symbol }: { action: Action; symbol: string }) {
  const aimed = action.trades && action.id !== "cancel-everything";
  return (
    <>
      <span class="faint">{action.group}</span>
      <span class="palette-title">
        {action.title} {aimed && <span class="faint">· {symbol}</span>}
      </span>
      <Keycaps chord={keyOf(action.id)} />
    </>
  );
}
