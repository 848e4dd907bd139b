// The open inspection. The server holds the state and judges; this shows it and passes on what is typed.

import { setUpMethodForms } from "./methods.js";
import { Server } from "./server.js";
import { setUpStatedVerdict } from "./stated.js";

const byId = (id) => document.getElementById(id);
const bench = byId("bench");
const cells = [...bench.querySelectorAll(".cell")].sort((a, b) => a.dataset.index - b.dataset.index);
const inputs = cells.map((cell) => cell.querySelector("input"));
const KEYS = { F2: "repeat", F4: "request", F9: "finish" };
const FIELD_KEYS = { F7: "id_temperature_c", F8: "id_damage" };

let state = JSON.parse(byId("bench-state").textContent);
const troubleTexts = { ...state.troubles, offline: byId("offline").textContent };
let refusal = "";
let leaving = false;
// Inputs with text that the server has not been sent, and those with text on its way there.
const edited = new Set();
const sent = new Set();
let shownDetails = state.details;
let detailBeingTyped = null;

const server = new Server({
  url: bench.dataset.url,
  csrf: bench.dataset.csrf,
  onTrouble: showTrouble,
  onAnswer: receive,
});

function showTrouble(trouble) {
  const banner = byId("offline");
  const text = troubleTexts[trouble] ?? troubleTexts.offline;
  if (banner.textContent !== text) banner.textContent = text;
  banner.hidden = !trouble || leaving;
}

function receive(answer, action) {
  if (leaving) return;
  if (answer.go) {
    // An action under way gets its own answer first. A closed inspection takes no more, and that may be lost.
    if (action === "wait" && server.pending && !answer.closed) return;
    leaving = true;
    location.assign(answer.go);
    return;
  }
  if (answer.failed) {
    refusal = troubleTexts.unanswered;
    if (!server.pending) sent.clear();
    return show();
  }
  if (!answer.cells) return;
  if (action !== "wait" || answer.version > state.version) refusal = answer.refusal ?? "";
  if (answer.version >= state.version) state = answer;
  if (!server.pending) sent.clear();
  show();
}

function show() {
  state.cells.forEach((cell, index) => {
    const input = inputs[index];
    if (edited.has(input) || sent.has(input)) return;
    if (input.value !== cell.text) input.value = cell.text;
    cells[index].className = `cell state-${cell.state}`;
    cells[index].classList.toggle("is-next", index === state.cursor);
    cells[index].querySelector(".cell-outcome").textContent = cell.label;
    cells[index].querySelector(".cell-confirm").hidden = !cell.confirmable;
    const plug = cells[index].querySelector(".cell-plug");
    if (plug && !server.pending) plug.value = state.plugs[index];
  });
  for (const picture of bench.querySelectorAll(".cell-picture")) {
    picture.innerHTML = state.pictures[picture.dataset.group] ?? picture.innerHTML;
    picture.classList.toggle("is-empty", !state.pictures[picture.dataset.group]);
  }

  const verdict = byId("verdict");
  verdict.dataset.state = state.verdict.state;
  verdict.className = `big-verdict rounded mb-3 state-${state.verdict.state}`;
  verdict.children[0].textContent = state.verdict.label;
  verdict.children[1].textContent = state.verdict.findings;
  verdict.children[2].textContent = state.verdict.remarks;

  byId("notice").textContent = refusal || state.notice;
  byId("notice").hidden = !byId("notice").textContent;
  Object.assign(byId("coarse"), { textContent: state.coarse, hidden: !state.coarse });
  Object.assign(byId("remedy"), { href: state.remedy, hidden: !state.remedy });
  byId("id_instrument").value = state.instrument.id;
  byId("instrument-state").textContent = state.instrument.text;
  byId("instrument-state").className = `instrument-${state.instrument.state}`;
  byId("simulate").hidden = !state.instrument.simulated;
  showDetails();
  followCursor();
}

// Finish sends this form, so it must not undo what another tab has entered, such as damage.
function showDetails() {
  if (server.pending) return;
  for (const [name, value] of Object.entries(state.details)) {
    const field = byId("details").elements[name];
    if (field && String(value) !== String(shownDetails[name]) && field !== detailBeingTyped) field.value = value;
  }
  const isIncoming = state.details.kind[0] === "incoming";
  if (isIncoming && byId("incoming").hidden) byId("further")?.setAttribute("open", "");
  byId("incoming").hidden = !isIncoming;
  shownDetails = state.details;

  const doubt = byId("conditions-doubt");
  doubt.hidden = !state.conditions.doubt;
  doubt.lastElementChild.textContent = state.conditions.doubt;
  Object.assign(doubt.control, { value: state.conditions.mark, checked: state.conditions.confirmed });
}

function followCursor() {
  const active = document.activeElement;
  if (server.pending || edited.size || active.closest("form, summary, .navbar, .cell-confirm:not([hidden])")) return;
  focusOn(state.cursor);
}

function focusOn(index) {
  const input = inputs[index];
  input?.closest("details")?.setAttribute("open", "");
  // With every cell filled the focus rests on no control, so a stray Enter does nothing.
  (input ?? bench).focus({ preventScroll: !input });
  input?.select();
}

function commit(input) {
  if (!edited.delete(input)) return false;
  sent.add(input);
  server.send("type", { index: inputs.indexOf(input), text: input.value });
  return true;
}

function moveTo(index) {
  if (!inputs[index]) return;
  commit(document.activeElement);
  focusOn(index);
  server.send("move", { index });
}

function nextEmpty(after) {
  const order = [...inputs.slice(after + 1), ...inputs.slice(0, after)];
  return inputs.indexOf(order.find((input) => !input.value && !state.cells[inputs.indexOf(input)].optional));
}

// The next or the previous cell that is not folded away.
function neighbour(index, back) {
  const beyond = back ? inputs.slice(0, index).reverse() : inputs.slice(index + 1);
  return inputs.indexOf(beyond.find((input) => !input.closest("details:not([open])")));
}

function act(action) {
  if (action === "repeat" && edited.delete(document.activeElement)) return show();
  commit(document.activeElement);
  if (document.activeElement.closest("form")) bench.focus({ preventScroll: true });
  server.send(action, action === "finish" ? new FormData(byId("details")) : {});
}

inputs.forEach((input, index) => {
  const answer = (text) => {
    input.value = text;
    edited.add(input);
    commit(input);
    focusOn(nextEmpty(index));
  };
  input.addEventListener("input", () => {
    edited.add(input);
    if ("plug" in cells[index].dataset && ["+", "-"].includes(input.value)) answer(input.value);
  });
  for (const button of cells[index].querySelectorAll("[data-answer]")) {
    button.addEventListener("click", () => answer(button.dataset.answer));
  }
  cells[index].querySelector(".cell-plug")?.addEventListener("change", (event) => {
    server.send("plug", { index, gauge: event.target.value });
    focusOn(state.cursor);
  });
  input.addEventListener("blur", () => document.hasFocus() && commit(input));
  input.addEventListener("click", () => index !== state.cursor && moveTo(index));
  input.addEventListener("keydown", (event) => {
    const forward = ["Enter", "Tab", "ArrowDown"].includes(event.key) && !event.shiftKey;
    const back = event.key === "ArrowUp" || (event.key === "Tab" && event.shiftKey);
    if (event.ctrlKey || !(forward || back)) return;
    // A cable that types the value goes straight on to the next, so the focus cannot wait for the server.
    if (forward && commit(input)) focusOn(nextEmpty(index));
    else if (event.key === "Enter" && state.cells[index].confirmable) cells[index].querySelector(".cell-confirm").focus();
    else if (neighbour(index, back) >= 0) moveTo(neighbour(index, back));
    else if (event.key === "Tab") return;
    event.preventDefault();
  });
  cells[index].querySelector(".cell-confirm").addEventListener("click", () => {
    bench.focus({ preventScroll: true });
    server.send("confirm", { index, doubt: state.cells[index].doubt ?? "" });
  });
});

document.addEventListener("keydown", (event) => {
  const action = event.ctrlKey && event.key === "Enter" ? "finish" : KEYS[event.key];
  if (action && !event.altKey) {
    event.preventDefault();
    if (!event.repeat) act(action);
  } else if (event.key === "ArrowUp" && event.target === bench) {
    moveTo(neighbour(inputs.length, true));
  } else if (event.key in FIELD_KEYS) {
    event.preventDefault();
    byId(FIELD_KEYS[event.key]).focus();
  } else if (event.key === "Escape" || (event.key === "Enter" && event.target.closest("#details, #listen") && !event.target.matches("summary"))) {
    event.preventDefault();
    focusOn(state.cursor);
  }
});

for (const button of document.querySelectorAll("[data-action]")) {
  button.addEventListener("click", () => act(button.dataset.action));
}

for (const [id, eventName, action] of [
  ["details", "change", "describe"],
  ["listen", "change", "listen"],
  ["simulate", "submit", "simulate"],
]) {
  const form = byId(id);
  form.addEventListener("submit", (event) => event.preventDefault());
  form.addEventListener(eventName, () => server.send(action, new FormData(form)));
}

if (byId("stated")) setUpStatedVerdict(byId("stated"), () => server.send("describe", new FormData(byId("details"))));

byId("details").addEventListener("input", (event) => (detailBeingTyped = event.target));
byId("details").addEventListener("focusout", () => (detailBeingTyped = null));

// What was typed while the server was away exists only in this tab.
window.addEventListener("beforeunload", (event) => {
  if (!leaving && server.pending && !byId("offline").hidden) event.preventDefault();
});

setUpMethodForms((fields) => server.send("method", fields));
show();
server.watch(() => ({ version: state.version, instrument: state.instrument.state }));
