// A gauge without limits has no cells. A digit states its verdict, but not one that is part of a stray scan.

// Most scanners send their next character sooner, so their first digit is never even shown.
const QUICK_SCAN_MS = 60;
// Over Bluetooth or a remote desktop the next one can be this late. It then clears the verdict.
const SLOW_SCAN_MS = 600;

export function setUpStatedVerdict(fieldset, onChange) {
  const choices = [...fieldset.querySelectorAll("input")];
  const chosen = () => choices.find((choice) => choice.checked);
  let lastKeyAt = -Infinity;
  let waiting;

  function choose(wanted) {
    if (wanted === chosen()) return;
    for (const choice of choices) choice.checked = choice === wanted;
    onChange();
  }

  fieldset.addEventListener("change", onChange);
  document.addEventListener("keydown", (event) => {
    if (event.target.closest("form") || event.repeat) return;
    if (event.key === "Enter") lastKeyAt = -Infinity; // It ends a scan.
    if (event.key.length > 1) return;
    const isAlone = event.timeStamp - lastKeyAt > SLOW_SCAN_MS;
    lastKeyAt = event.timeStamp;
    clearTimeout(waiting);
    // Not the earlier verdict: two hurried digits must not leave a pass standing.
    if (!isAlone) return choose(undefined);
    if (/^[1-4]$/.test(event.key)) waiting = setTimeout(() => choose(choices[event.key - 1]), QUICK_SCAN_MS);
  });
}
