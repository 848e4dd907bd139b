import { LANGUAGE, eachChart, linking, write } from "./common.js";
import { paint } from "./looks.js";

const number = new Intl.NumberFormat(LANGUAGE);
// Chart.js gives labels at most half the width, and a character takes about 7.5 px.
const WIDTH_PER_CHARACTER = 16;

// Writes each stack's total at its end, so that no figure has to be read off an axis.
const totals = {
  id: "totals",
  afterDatasetsDraw(chart) {
    const { x, y } = chart.scales;
    const shown = chart.data.datasets.filter((_, index) => chart.isDatasetVisible(index));
    chart.data.labels.forEach((_, index) => {
      const total = shown.reduce((sum, series) => sum + (series.data[index] ?? 0), 0);
      const text = number.format(total);
      if (chart.options.indexAxis === "y") {
        write(chart.ctx, text, x.getPixelForValue(total) + 6, y.getPixelForValue(index), { weight: 600 });
      } else {
        const look = { weight: 600, align: "center", baseline: "bottom" };
        write(chart.ctx, text, x.getPixelForValue(index), y.getPixelForValue(total) - 3, look);
      }
    });
  },
};

// The bar under the pointer, or else the last of its stack: one gauge among thousands is too thin to hit.
Chart.Interaction.modes.bar = (chart, event, options, final) => {
  const { nearest, index } = Chart.Interaction.modes;
  const under = nearest(chart, event, { intersect: true }, final);
  if (under.length) return under;
  const stack = index(chart, event, { intersect: false, axis: chart.options.indexAxis }, final);
  return stack.filter((bar) => chart.data.datasets[bar.datasetIndex].data[bar.index]).slice(-1);
};

function shortened(label, width) {
  const most = Math.floor(width / WIDTH_PER_CHARACTER) - 1;
  return label.length > most ? `${label.slice(0, most - 1)}…` : label;
}

eachChart("[data-bars]", (canvas, { labels, series, unit, horizontal, stacked }) => {
  // A month's name goes above its year rather than on a slant.
  const tick = (_, index) => (horizontal ? shortened(labels[index], canvas.parentElement.clientWidth) : labels[index].split(" "));
  const categories = { stacked, grid: { display: false }, ticks: { callback: tick, maxRotation: 0, autoSkip: !horizontal, autoSkipPadding: 2 } };
  const amounts = { stacked, border: { display: false }, grid: { color: "#e9edf2" }, ticks: { precision: 0, maxTicksLimit: 6, maxRotation: 0 } };
  if (horizontal && series.length === 1) canvas.parentElement.style.height = `${Math.min(labels.length * 40, 260) + 40}px`;
  new Chart(canvas, {
    type: "bar",
    data: {
      labels,
      datasets: series.map(({ name, values, looks }) => ({
        label: series.length > 1 ? name : unit,
        data: values.map((value) => value || null),
        backgroundColor: looks.map(paint),
        maxBarThickness: horizontal ? 28 : 56,
      })),
    },
    options: {
      indexAxis: horizontal ? "y" : "x",
      layout: { padding: horizontal ? { right: 44 } : { top: 20 } },
      scales: horizontal ? { x: amounts, y: categories } : { x: categories, y: amounts },
      interaction: { mode: "bar" },
      plugins: { legend: { display: series.length > 1, position: "bottom", labels: { boxWidth: 24, boxHeight: 14 } } },
      ...linking(({ datasetIndex, index }) => series[datasetIndex].links[index]),
    },
    plugins: stacked ? [totals] : [],
  });
});
