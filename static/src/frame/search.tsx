import { t } from "../language";
import { useDesk } from "../parts/desk-context";
import { Dialog } from "../parts/dialog";
import { ContractRow, Finder } from "../parts/finder";
import { search } from "../state/search";
import { dialog, goTo } from "./navigation";

export function Search() {
  const { catalogue, ticket } = useDesk();
  return (
    <Dialog name="search" label={t("Find a contract")}>
      <Finder
        label={t("Symbol or words")}
        listLabel={t("Contracts")}
        placeholder="FCPOQ2, gold june, okli 1600 put, klibor strip"
        find={(text) => search(catalogue.entries(), text)}
        row={(entry) => <ContractRow entry={entry} />}
        onPick={({ symbol }) => {
          ticket.choose(symbol);
          goTo("ticket");
        }}
        onClose={() => {
          dialog.value = null;
        }}
      />
    </Dialog>
  );
}
