// A stale "Connected" must not pass for a live one, nor the sign-in page land inside the panel.
const panel = document.getElementById("live");
const isFresh = (xhr) => xhr.status === 200 && new URL(xhr.responseURL).pathname === panel.getAttribute("hx-get");

panel.addEventListener("htmx:beforeSwap", (event) => {
  event.detail.shouldSwap = isFresh(event.detail.xhr);
});
panel.addEventListener("htmx:afterRequest", (event) => {
  document.getElementById("live-lost").classList.toggle("d-none", isFresh(event.detail.xhr));
});
