// Show only the settings that the chosen protocol needs, and offer the chosen computer's ports.
const form = document.getElementById("id_protocol").form;
const REAL_ONLY = ["station", "port", "baud_rate", "line"];

function arrange() {
  const { protocol, is_simulated: simulated, station, port } = form.elements;
  for (const row of form.querySelectorAll("[data-protocols]")) {
    const needed = row.dataset.protocols.split(" ").includes(protocol.value);
    row.hidden = !needed || (simulated.checked && REAL_ONLY.includes(row.dataset.field));
  }
  port.setAttribute("list", `ports-of-${station.value}`);
}

form.addEventListener("change", arrange);
arrange();
