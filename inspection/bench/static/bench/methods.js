// Each feature's method form shows, and sends, only the fields that the chosen method uses.

const MASTER = ["master_mm", "master"];
const PROBES = ["probe_set", "probes_mm", "force_n", "flattening_um"];
const FIELDS = {
  comparative: MASTER,
  "three-wires": [...PROBES, ...MASTER],
  "two-balls": [...PROBES, "stylus_mm", "probe_material"],
};

function showFields(form) {
  const used = new Set(["kind", ...(FIELDS[form.elements.kind.value] ?? [])]);
  if (form.elements.probe_set.value) used.delete("probes_mm");
  for (const field of form.querySelectorAll("[data-field]")) {
    field.hidden = form.elements[field.dataset.field].disabled = !used.has(field.dataset.field);
  }
}

export function setUpMethodForms(send) {
  for (const form of document.querySelectorAll(".method-form")) {
    showFields(form);
    form.addEventListener("change", () => showFields(form));
    form.addEventListener("submit", (event) => {
      event.preventDefault();
      send(new FormData(form));
    });
  }
}
