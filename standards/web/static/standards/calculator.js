// Keeps the address in step with the marking, so that the page can be bookmarked or reloaded.
document.addEventListener("input", () => {
  const designation = document.getElementById("id_designation").value;
  const query = designation.trim() ? `?${new URLSearchParams({ designation })}` : "";
  history.replaceState(null, "", location.pathname + query);
});

document.addEventListener("click", ({ target }) => {
  if (target.matches("[data-print]")) print();
});
