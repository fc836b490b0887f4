/** What the server wrote into the desk's page. */

export const root = document.getElementById("terminal") as HTMLElement;

/** `room` and `roles` are empty unless it is the instructor's. */
export const page = root.dataset as Record<
  "slug" | "name" | "user" | "logo" | "home" | "terminal" | "room" | "roles" | "kinds" | "csrf",
  string
>;

export const API = `/api/v1/sessions/${page.slug}/`;
