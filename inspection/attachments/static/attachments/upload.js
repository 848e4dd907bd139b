// Names the chosen files, and refuses those too large before they are sent.

const MEGABYTE = 2 ** 20;

function chosenIn(form) {
  return [...form.querySelectorAll("[type=file]")].flatMap((field) => [...field.files]);
}

function problemWith(files, limits) {
  const large = files.find((file) => file.size > limits.mostMegabytes * MEGABYTE);
  if (large) return limits.tooLarge.replace("{name}", () => large.name);
  const total = files.reduce((sum, file) => sum + file.size, 0);
  return files.length > limits.mostFiles || total > limits.mostMegabytesAtOnce * MEGABYTE ? limits.tooMany : "";
}

function isSendable(form) {
  const files = chosenIn(form);
  const alert = form.querySelector("[role=alert]");
  alert.textContent = problemWith(files, form.dataset);
  alert.hidden = !alert.textContent;
  form.querySelector("output").textContent = files.map((file) => file.name).join(", ");
  form.querySelector("button").classList.toggle("btn-primary", files.length > 0 && alert.hidden);
  return alert.hidden;
}

for (const form of document.querySelectorAll("form[data-too-large]")) {
  form.addEventListener("change", () => isSendable(form));
  form.addEventListener("submit", (event) => {
    if (!isSendable(form)) event.preventDefault();
  });
}
