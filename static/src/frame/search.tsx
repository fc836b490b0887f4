import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Dialog } from "../parts/dialog";
import { ContractRow, Finder } from "../parts/finder";
import { useFeed } from "../parts/use-feed";
import { search, withBuyingIn } from "../state/search";
import type { BuyingIns } from "../wire/market-requests";
import { dialog, goTo } from "./navigation";

export function Search() {
  return (
    <Dialog name="search" label={t("Find a contract")}>
      <Contracts />
    </Dialog>
  );
}

function Contracts() {
  const { catalogue, ticket } = useDesk();
  const cases = useFeed<BuyingIns>("buying-in").data?.buying_in ?? [];
  return (
    <Finder
      label={t("Symbol or words")}
      listLabel={t("Contracts")}
      placeholder="FCPOQ2, gold june, okli 1600 put, klibor strip"
      find={(text) => search(withBuyingIn(catalogue.entries(), cases), text)}
      row={(entry) => <ContractRow entry={entry} />}
      onPick={({ symbol }) => {
        ticket.choose(symbol);
        goTo("ticket");
      }}
      onClose={() => {
        dialog.value = null;
      }}
    />
  );
}
