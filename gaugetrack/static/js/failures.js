// When a part of the page cannot be updated: says why, dims that part, and asks again until it can.

const RETRY_MS = 3000;
const banner = document.getElementById("request-failure");
// Each element whose last request failed, with the cause and the timer of its next try.
const failed = new Map();

function causeOf({ status, responseText }) {
  if (!status) return { text: banner.dataset.offline, passes: true };
  const { detail, code } = parsed(responseText);
  const signedOut = code === "signed_out";
  const text = detail ?? banner.dataset.error.replace("{status}", status);
  // A proxy answers 502 or 504 while the server is away.
  return { text, signedOut, passes: signedOut || [502, 503, 504].includes(status) };
}

function parsed(text) {
  try {
    return JSON.parse(text) ?? {};
  } catch {
    return {};
  }
}

function show() {
  const failure = [...failed.values()].at(-1);
  banner.hidden = !failure;
  if (!failure) return;
  const cause = banner.querySelector("[data-cause]");
  if (cause.textContent !== failure.text) cause.textContent = failure.text;
  banner.querySelector("a").hidden = !failure.signedOut;
}

// Signing in changes the token that the page's forms must send.
async function renewFormTokens() {
  const response = await fetch(banner.dataset.tokenUrl);
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  const name = "[name=csrfmiddlewaretoken]";
  for (const field of document.querySelectorAll(name)) field.value = fresh.querySelector(name).value;
}

function fail({ detail: { elt, target, xhr, requestConfig } }) {
  const cause = causeOf(xhr);
  const earlier = failed.get(elt);
  clearTimeout(earlier?.timer);
  const again = () => htmx.ajax("GET", requestConfig.path, { source: elt }).catch(() => {});
  const timer = cause.passes && requestConfig.verb === "get" ? setTimeout(again, RETRY_MS) : undefined;
  failed.set(elt, { ...cause, timer, wasSignedOut: cause.signedOut || earlier?.wasSignedOut });
  target.classList.add("is-stale");
  show();
}

async function recover({ detail: { elt, target, xhr } }) {
  const earlier = failed.get(elt);
  if (!earlier || xhr.status >= 400) return;
  clearTimeout(earlier.timer);
  failed.delete(elt);
  target.classList.remove("is-stale");
  if (earlier.wasSignedOut) await renewFormTokens().catch(() => {});
  show();
}

// A request that a newer one replaces is aborted, which is no failure.
for (const name of ["htmx:responseError", "htmx:sendError", "htmx:timeout"]) document.addEventListener(name, fail);
document.addEventListener("htmx:beforeOnLoad", recover);
