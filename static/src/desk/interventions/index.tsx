/** The operator's interventions: pick a scope and an action, say why, and confirm. */

import { useState } from "preact/hooks";
import { refreshAll, usePolled } from "../../room/use-polled";
import { t } from "../language";
import { ACTIONS } from "./actions";
import { Confirming, type Proposal } from "./confirming";
import { Field } from "./fields";
import { post, stateAddress } from "./sending";
import type { Plan, Scope, Server, State } from "./shapes";
import { InForce, Standing } from "./standing";
import "./interventions.css";

const REFRESH_MS = 2000;
const KINDS = { venue: t("Venues"), group: t("Groups"), contract: t("Contracts") };

export function Interventions(server: Server) {
  const { data: state } = usePolled<State>(stateAddress(server), REFRESH_MS);
  const [picked, pick] = useState("");
  const scope = state?.scopes.find((each) => each.name === picked) ?? state?.scopes[0];
  if (!state || !scope) {
    return <p class="interventions">{state ? t("The session has not started.") : t("Loading…")}</p>;
  }
  return (
    <div class="interventions">
      <div class="intervention-work">
        <Field label={t("Scope")}>
          <select value={scope.name} onChange={(event) => pick(event.currentTarget.value)}>
            {Object.entries(KINDS).map(([kind, label]) => (
              <optgroup key={kind} label={label}>
                {state.scopes
                  .filter((each) => each.kind === kind)
                  .map(({ name, title }) => (
                    <option key={name} value={name}>
                      {kind === "venue" || name === title ? title : `${name}: ${title}`}
                    </option>
                  ))}
              </optgroup>
            ))}
          </select>
        </Field>
        <Standing scope={scope} />
        <Proposing key={scope.name} server={server} state={state} scope={scope} />
      </div>
      <InForce state={state} onPick={pick} />
    </div>
  );
}

function Proposing({ server, state, scope }: { server: Server; state: State; scope: Scope }) {
  const offered = ACTIONS.filter((each) => each.applies(scope));
  const [chosen, choose] = useState("");
  const [said, say] = useState<{ words: string; done: boolean } | null>(null);
  const [proposal, propose] = useState<Proposal | null>(null);
  const action = offered.find((each) => each.name === chosen);

  const review = async (event: Event & { currentTarget: HTMLFormElement }) => {
    event.preventDefault();
    if (!action) return;
    const entries = [...new FormData(event.currentTarget)].filter(([, value]) => value !== "");
    const { reason = "", ...typed } = Object.fromEntries(entries) as Record<string, string>;
    const body = { measure: action.measure(scope, typed), reason, client_id: null };
    const outcome = await post<Plan>(server, "preview/", body);
    if ("refusal" in outcome) return say({ words: outcome.refusal, done: false });
    say(null);
    propose({ title: `${action.name}?`, body, plan: outcome.answer });
  };
  const done = () => {
    say({
      words: t("Announced: %(words)s", { words: proposal?.plan.announcement ?? "" }),
      done: true,
    });
    propose(null);
    choose("");
    refreshAll();
  };

  return (
    <>
      <fieldset class="intervention-actions" aria-label={t("Action")}>
        {offered.map((each) => (
          <button
            key={each.name}
            type="button"
            class="action"
            aria-pressed={each === action}
            onClick={() => {
              choose(each.name);
              say(null);
            }}
          >
            {each.name}
          </button>
        ))}
      </fieldset>
      {!action && !said && (
        <p>{t("Choose an action. Nothing changes until you have reviewed and confirmed it.")}</p>
      )}
      {action && (
        <form key={action.name} onSubmit={review}>
          <p>{action.hint}</p>
          {action.fields && <div class="intervention-fields">{action.fields(scope, state)}</div>}
          <div class="intervention-send">
            <Field label={t("Reason, as it is announced")}>
              <input type="text" name="reason" maxLength={300} autocomplete="off" required />
            </Field>
            <button type="submit" class="action primary">
              {t("Review")}
            </button>
          </div>
        </form>
      )}
      {said && (
        <p
          class="notice"
          data-tone={said.done ? "good" : "danger"}
          role={said.done ? "status" : "alert"}
        >
          {said.words}
        </p>
      )}
      {proposal && (
        <Confirming {...proposal} server={server} onDone={done} onClose={() => propose(null)} />
      )}
    </>
  );
}
