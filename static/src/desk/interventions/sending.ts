import { t } from "../language";
import type { Intervention, Server } from "./shapes";

const PATIENCE_MS = 40_000;
const UNANSWERED = t("The server is not answering. Try again: nothing can be done twice.");

export type Outcome<Answer> = { answer: Answer } | { refusal: string; answered: boolean };

export const stateAddress = ({ api }: Server) => `${api}operator/interventions/`;

export async function post<Answer>(
  server: Server,
  route: "" | "preview/",
  body: Intervention,
): Promise<Outcome<Answer>> {
  try {
    const response = await fetch(stateAddress(server) + route, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { "X-CSRFToken": server.csrf, "Content-Type": "application/json" },
      signal: AbortSignal.timeout(PATIENCE_MS),
    });
    const answer = await response.json();
    return response.ok ? { answer } : { refusal: answer.detail, answered: response.status < 500 };
  } catch {
    return { refusal: UNANSWERED, answered: false };
  }
}
