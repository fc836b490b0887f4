/** Stops a file that the server would refuse for its size, before it is sent. */

for (const input of document.querySelectorAll("input[data-most-bytes]")) {
  input.addEventListener("change", () => {
    const large = input.files[0]?.size > Number(input.dataset.mostBytes);
    input.setCustomValidity(large ? "This file is over 1 MB. Save its table alone." : "");
    input.reportValidity();
  });
}
