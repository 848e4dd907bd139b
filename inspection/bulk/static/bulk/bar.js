// The register's ticks: the whole page, a range with Shift, or everything that the filter matches.
const bar = document.getElementById("bulk");
const everything = bar.elements.all;
const wholePage = document.getElementById("tick-all");
const rows = [...document.querySelectorAll('input[name="ids"][form="bulk"]')];
let lastClicked = null;

function tick(boxes, checked) {
  for (const box of boxes) box.checked = checked;
}

function showChosen() {
  const ticked = rows.filter((row) => row.checked).length;
  if (ticked < rows.length) everything.checked = false;
  if (wholePage) {
    wholePage.checked = ticked === rows.length;
    wholePage.indeterminate = ticked > 0 && ticked < rows.length;
  }
  bar.querySelector("[data-chosen]").textContent = everything.checked ? everything.value : ticked;
  bar.classList.toggle("sticky-top", ticked > 0);
  everything.setCustomValidity("");
}

for (const box of [everything, wholePage]) {
  box?.addEventListener("change", () => {
    tick(rows, box.checked);
    showChosen();
  });
}

rows.forEach((row, index) => {
  row.addEventListener("click", (event) => {
    if (event.shiftKey && lastClicked !== null) {
      tick(rows.slice(Math.min(index, lastClicked), Math.max(index, lastClicked) + 1), row.checked);
    }
    lastClicked = index;
    showChosen();
  });
});

bar.addEventListener("submit", (event) => {
  if (rows.some((row) => row.checked)) return;
  event.preventDefault();
  everything.setCustomValidity(bar.dataset.noneChosen);
  everything.reportValidity();
});

// Going back restores the ticks.
window.addEventListener("pageshow", showChosen);
