/** What will be announced and cancelled, before it is. */

import { useRef, useState } from "preact/hooks";
import { Modal } from "../../parts/modal";
import { t } from "../language";
import { post } from "./sending";
import type { Intervention, Plan, Server } from "./shapes";

export interface Proposal {
  title: string;
  body: Intervention;
  plan: Plan;
}

interface Props extends Proposal {
  server: Server;
  onDone(): void;
  onClose(): void;
}

const newId = () => crypto.getRandomValues(new Uint32Array(3)).join("-");

export function Confirming({ title, body, plan, server, onDone, onClose }: Props) {
  const [refusal, setRefusal] = useState("");
  const attempt = useRef({ id: newId(), sending: false });
  const send = async () => {
    const { id, sending } = attempt.current;
    if (sending) return;
    attempt.current.sending = true;
    const outcome = await post(server, "", { ...body, client_id: id });
    if ("answer" in outcome) return onDone();
    attempt.current = { id: outcome.answered ? newId() : id, sending: false };
    setRefusal(outcome.refusal);
  };
  const cancels =
    plan.orders === 1
      ? t("As things stand, it cancels 1 order.")
      : t("As things stand, it cancels %(count)s orders.", {
          count: plan.orders.toLocaleString("en"),
        });
  return (
    <Modal class="intervention-dialog" label={title} onClose={onClose}>
      <div class="card">
        <h2>{title}</h2>
        <p>{t("Every dealer will be told:")}</p>
        <blockquote>{plan.announcement}</blockquote>
        <p>{plan.orders ? <b>{cancels}</b> : t("It cancels no orders.")}</p>
        {refusal && (
          <p class="notice" data-tone="danger" role="alert">
            {refusal}
          </p>
        )}
        <div class="row">
          <button type="button" class="action danger" onClick={send}>
            {t("Confirm")}
          </button>
          <button type="button" class="action" onClick={onClose} data-first>
            {t("Go back")}
          </button>
        </div>
      </div>
    </Modal>
  );
}
