import { t } from "../language";
import { Change } from "../parts/change";
import { useDesk } from "../parts/desk-context";
import { goTo } from "./navigation";

/** The index, which opens the overview. */
export function IndexTicker() {
  const { notices } = useDesk();
  const index = notices.index.value;
  if (!index) return null;
  return (
    <button
      type="button"
      class="index"
      title={t("Market overview")}
      data-stale={!notices.overview.fresh.value}
      onClick={() => goTo("overview")}
    >
      <span class="muted">{index.name}</span> <b>{index.value}</b>{" "}
      <Change change={index.change} percent={index.change_percent} />
    </button>
  );
}
