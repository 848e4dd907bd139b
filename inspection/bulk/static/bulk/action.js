const form = document.getElementById("bulk-action");

// A thousand gauges take some seconds. A disabled button would not send its value.
form.addEventListener("submit", (event) => event.submitter?.classList.add("btn-loading"));
window.addEventListener("pageshow", () => form.querySelector(".btn-loading")?.classList.remove("btn-loading"));

// A field with choices suggests them.
const { field, value } = form.elements;
const suggest = () => value.setAttribute("list", `suggested-${field.value}`);
if (field) {
  field.addEventListener("change", suggest);
  suggest();
}
