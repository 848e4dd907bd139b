// Writes the answers to a marking's questions into the marking itself, as name=value words.
(() => {
  const marking = () => document.getElementById("id_designation");
  const refresh = () => marking().dispatchEvent(new Event("input", { bubbles: true }));

  function write(field) {
    const name = field.dataset.answer;
    const value = field.value.replace(/[\s=]/g, "");
    const word = value && ` ${name}=${value}`;
    const old = new RegExp(`(?:^|\\s+)${name}\\s*=\\s*[^\\s=]*`, "gu");
    marking().value = (marking().value.replace(old, "").trim() + word).trim();
  }

  // Typed numbers wait for Enter or the button: redrawing the form would interrupt the typing.
  document.addEventListener("input", ({ target }) => {
    if (!target.dataset.answer) return;
    write(target);
    if (target.type === "radio") refresh();
  });
  document.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !event.target.dataset.answer) return;
    event.preventDefault();
    refresh();
  });
  document.addEventListener("click", ({ target }) => {
    if (target.matches("[data-apply-answers]")) refresh();
  });
})();
