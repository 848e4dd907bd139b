// Adds a row to a Django formset from its <template>.
document.getElementById("formset-add").addEventListener("click", () => {
  const total = document.querySelector("[name$='-TOTAL_FORMS']");
  if (Number(total.value) >= Number(document.querySelector("[name$='-MAX_NUM_FORMS']").value)) return;
  const rows = document.getElementById("formset-rows");
  const row = document.getElementById("formset-row").innerHTML.replaceAll("__prefix__", total.value);
  rows.insertAdjacentHTML("beforeend", row);
  total.value = Number(total.value) + 1;
  rows.lastElementChild.querySelector("input").focus();
});
