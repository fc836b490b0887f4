/** A statement's Print button. The content security policy allows no inline handler. */

document.getElementById("print")?.addEventListener("click", () => window.print());
