/** The API, for what is no part of the live market. */

import { lens } from "./lens";

export class Refused extends Error {
  constructor(
    readonly code: string,
    detail: string,
  ) {
    super(detail);
  }
}

const page = globalThis.document?.getElementById("terminal")?.dataset ?? {};

/** A path under the session's own, such as `orders/7/`. */
export function inSession(path: string): string {
  return `sessions/${page.slug}/${lens.path}${path}`;
}

/** It throws `Refused` with the server's reason, or a TypeError if there is no line. */
export async function call<Answer>(path: string, method = "GET", body?: unknown): Promise<Answer> {
  const response = await fetch(path.startsWith("http") ? path : `/api/v1/${path}`, {
    method,
    keepalive: method === "PUT", // so that a preference is saved as its page closes
    headers: { "X-CSRFToken": page.csrf ?? "" },
    ...(body === undefined ? {} : { body: JSON.stringify(body) }),
  });
  if (response.ok) return response.json();
  const { code, detail } = await response.json().catch(() => ({}));
  throw new Refused(code ?? "unavailable", detail ?? `HTTP ${response.status}`);
}
