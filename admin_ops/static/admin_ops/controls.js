/** Sends the panel's commands without leaving the page, which outlasts a server that is down. */

const PATIENCE = 40_000;
const AGAIN_AFTER = 1000;
const UNANSWERED =
  "The server is not answering, or you have been signed out, so that may not have been done.";
const UNSAVED = "The settings below have changes that are not saved. Save them, then press Start.";
const sending = new WeakSet();

function say(words, done) {
  const toast = document.createElement("p");
  toast.className = `notice ${done ? "good" : "danger"}`;
  toast.setAttribute("role", "alert");
  toast.textContent = words;
  document.querySelector(".toasts").replaceChildren(toast);
}

function differs(field) {
  if (field.options) return [...field.options].some((o) => o.selected !== o.defaultSelected);
  if (field.type === "checkbox") return field.checked !== field.defaultChecked;
  return field.value !== field.defaultValue;
}

function hasUnsavedSettings() {
  const fields = document.querySelectorAll("#session_form :is(input, select)");
  return "unsaved" in document.getElementById("panel").dataset || [...fields].some(differs);
}

async function send(form, body) {
  // `form.action` would be the button of that name.
  const response = await fetch(form.getAttribute("action"), {
    method: "POST",
    body,
    headers: { Accept: "application/json" },
    redirect: "error",
    signal: AbortSignal.timeout(PATIENCE),
  });
  const answer = await response.json();
  if (answer.go) return location.assign(answer.go);
  say(answer.words, answer.done || answer.again);
  if (answer.again) {
    await new Promise((resolve) => setTimeout(resolve, AGAIN_AFTER));
    return send(form, body);
  }
  if (answer.done) form.reset();
  form.dispatchEvent(new CustomEvent("commanded", { bubbles: true, detail: answer.show }));
}

document.addEventListener("submit", async (event) => {
  const form = event.target;
  if (!("control" in form.dataset)) return;
  event.preventDefault();
  const body = new URLSearchParams(new FormData(form));
  body.set("action", event.submitter.value);
  if (event.submitter.value === "start" && hasUnsavedSettings()) return say(UNSAVED, false);
  if (sending.has(form)) return;
  sending.add(form);
  await send(form, body).catch(() => say(UNANSWERED, false));
  sending.delete(form);
});
