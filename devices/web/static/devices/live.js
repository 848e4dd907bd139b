// A stale "Connected" must not pass for a live one.
document.getElementById("live").addEventListener("htmx:afterRequest", (event) => {
  document.getElementById("live-lost").classList.toggle("d-none", event.detail.successful === true);
});
