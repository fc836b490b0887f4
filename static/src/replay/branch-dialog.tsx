import { useState } from "preact/hooks";
import { longDate, timeOfDay } from "../figures/time";
import { Modal } from "../parts/modal";
import { call, Refused } from "../wire/http";
import type { components } from "../wire/schema";
import { t } from "./language";
import { viewing } from "./viewing";

type Branch = components["schemas"]["SessionBranch"];

interface Props {
  slug: string;
  at: number;
  ended: boolean;
  onClose(): void;
}

export function BranchDialog({ slug, at, ended, onClose }: Props) {
  const [made, setMade] = useState<Branch | null>(null);
  const [busy, setBusy] = useState(false);
  const [problem, setProblem] = useState<string | null>(null);
  const allowed = viewing.instructs || ended;
  const title = t("Branch from %(time)s", { time: `${timeOfDay(at)}, ${longDate(at)}` });

  async function attempt(work: () => Promise<void>) {
    if (busy) return;
    setBusy(true);
    setProblem(null);
    try {
      await work();
    } catch (error) {
      setProblem(error instanceof Refused ? error.message : t("The server did not answer."));
    }
    setBusy(false);
  }
  const make = (event: SubmitEvent & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    const name = new FormData(event.currentTarget).get("name");
    const body = { at: new Date(at).toISOString(), name };
    void attempt(async () => setMade(await call(`sessions/${slug}/branches/`, "POST", body)));
  };
  const start = (branch: Branch) =>
    attempt(async () => {
      await call(`sessions/${branch.slug}/own-branch/`, "POST", { action: "resume" });
      location.assign(branch.page);
    });

  return (
    <Modal class="branching" label={title} onClose={onClose}>
      <form onSubmit={make}>
        <h2>{title}</h2>
        <p role="status">
          {made ? t("%(name)s is ready, and paused.", { name: made.name }) : promise(allowed)}
          {busy && !made && ` ${t("Copying the history…")}`}
        </p>
        {allowed && !made && (
          <label>
            {t("Name, if you want one")}
            <input name="name" type="text" maxLength={100} autocomplete="off" data-first />
          </label>
        )}
        <p role="alert">{problem}</p>
        <footer>
          <button type="button" class="replay-button" onClick={onClose}>
            {t("Close")}
          </button>
          {made && (
            <a class={`replay-button ${made.practice ? "" : "main"}`} href={made.page}>
              {made.practice ? t("Open it paused") : t("Open its control panel")}
            </a>
          )}
          {made?.practice && (
            <button type="button" class="replay-button main" onClick={() => start(made)}>
              {t("Start its clock and open it")}
            </button>
          )}
          {allowed && !made && (
            <button type="submit" class="replay-button main" aria-disabled={busy}>
              {t("Make the branch")}
            </button>
          )}
        </footer>
      </form>
    </Modal>
  );
}

function promise(allowed: boolean): string {
  if (!allowed) return t("You can branch a session for practice once it has ended.");
  return viewing.instructs
    ? t(
        "A new session for the same class, paused at this moment with the same books, positions and cash, and the rest of the scenario to come. This one stays as it is.",
      )
    : t(
        "A practice session of your own, paused at this moment with your orders, positions and cash. Your classmates don't trade in it, and their hidden orders are taken out.",
      );
}
