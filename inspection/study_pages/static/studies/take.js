// Shows the next trial and sends each result. The server holds the study; this page holds nothing.
const POLL_MS = 400;
const byId = (id) => document.getElementById(id);
const study = byId("study");
const reading = byId("reading");
let state = JSON.parse(byId("state").textContent);
let queue = Promise.resolve();
// One Backspace too many, while a reading is being erased, must not take the trial before it back.
let isTyping = false;

function show() {
  const done = state.position === state.total;
  const wasDone = byId("asking").hidden;
  for (const name of ["appraiser", "part", "trial"]) {
    if (byId(name).textContent !== state[name]) byId(name).textContent = state[name];
  }
  byId("count").textContent = `${state.position} / ${state.total}`;
  study.querySelector("progress").value = state.position / state.total;
  byId("asking").hidden = done;
  byId("finishing").hidden = !done;
  byId("back").disabled = state.position === 0;
  if (byId("listen")) {
    byId("listen").hidden = state.listening;
    byId("listening").hidden = !state.listening;
  }
  if (wasDone && !done) reading?.focus();
}

function say(text) {
  byId("notice").textContent = text;
  byId("notice").hidden = !text;
}

async function post(action, text) {
  const { position } = state;
  const csrfmiddlewaretoken = study.querySelector("[name=csrfmiddlewaretoken]").value;
  const body = new URLSearchParams({ action, text, position, csrfmiddlewaretoken });
  try {
    const response = await fetch(study.dataset.url, { method: "POST", body });
    if (!response.ok) throw new Error(response.statusText);
    state = await response.json();
    if (state.position !== position && !reading?.value) isTyping = false;
    if (state.notice || state.position !== position) say(state.notice ?? "");
    show();
  } catch {
    // Keys pressed after a lost one would each land on the wrong part.
    state = { ...state, position: -1 };
    say(study.dataset.failed);
  }
}

// One at a time, so that quick keys keep their order.
const send = (action, text = "") => (queue = queue.then(() => state.position >= 0 && post(action, text)));

async function poll() {
  if (state.listening) await send("collect");
  setTimeout(poll, POLL_MS);
}

byId("typing")?.addEventListener("submit", (event) => {
  event.preventDefault();
  if (reading.value.trim()) send("enter", reading.value);
  reading.value = "";
  isTyping = false;
});

reading?.addEventListener("input", () => (isTyping = true));

study.addEventListener("click", ({ target }) => {
  const button = target.closest("button");
  if (!button || button.form) return;
  if (button.dataset.decision) send("enter", button.dataset.decision);
  else send(button.id);
  button.blur();
  reading?.focus();
});

document.addEventListener("keydown", (event) => {
  if (event.repeat || event.ctrlKey || event.altKey || event.metaKey) return;
  if (event.target !== reading && event.target.matches("input, select, textarea")) return;
  if (event.key === "Backspace" && !isTyping && !reading?.value) send("back");
  else if (!reading && ["0", "1"].includes(event.key)) send("enter", event.key);
});

show();
reading?.focus();
if (byId("listen") && state.position < state.total) send("listen");
poll();
