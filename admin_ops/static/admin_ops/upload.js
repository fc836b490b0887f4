/** Stops a file that the server would refuse for its size, before it is sent. */

function checkSize(event) {
  const input = event.target;
  if (!input.dataset.mostBytes) return; // another field of the form
  // Unfold listens on every file input, and fails on one that is not its own widget.
  event.stopPropagation();
  const large = input.files[0]?.size > Number(input.dataset.mostBytes);
  const why = input.dataset.tooLarge ?? "This file is over 1 MB. Save its table alone.";
  input.setCustomValidity(large ? why : "");
  input.reportValidity();
}

for (const input of document.querySelectorAll("input[data-most-bytes]")) {
  input.form.addEventListener("change", checkSize, { capture: true });
}
