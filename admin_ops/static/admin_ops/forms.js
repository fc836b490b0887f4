/** Print buttons, forms that are sent only once, and fields that depend on a choice. */

for (const button of document.querySelectorAll("[data-print]")) {
  button.addEventListener("click", () => window.print());
}

// A second sending would throw away the page with the first one's passwords.
for (const form of document.querySelectorAll("form[data-once]")) {
  form.addEventListener("submit", () => {
    const button = form.querySelector("button");
    button.disabled = true;
    button.textContent = form.dataset.once;
  });
}

// What is on the page no longer matches such a form once it changes, until it is sent.
for (const form of document.querySelectorAll("form[data-outdates]")) {
  form.addEventListener("change", () => {
    document.getElementById(form.dataset.outdates)?.setAttribute("disabled", "");
    form.querySelector("button:not([type=button])").classList.add("primary");
  });
}

for (const button of document.querySelectorAll("button[data-confirm]")) {
  button.addEventListener("click", (event) => {
    if (!window.confirm(button.dataset.confirm)) event.preventDefault();
  });
}

// Unfold hides the page until it has started, and the browser has given up on `autofocus` by then.
window.addEventListener("load", () => document.querySelector("[autofocus][aria-invalid]")?.focus());

function showFieldsInUse() {
  for (const field of document.querySelectorAll("[data-rule]")) {
    const kind = field.closest("form").elements[field.dataset.rule].value;
    field.hidden = !field.dataset.kinds.split(" ").includes(kind);
  }
}

document.addEventListener("input", showFieldsInUse);
showFieldsInUse();
