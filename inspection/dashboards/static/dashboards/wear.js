import { FAINT, INK, LANGUAGE, eachChart, linking, widthOf, write } from "./common.js";

const ZONE_FILLS = { "new-conforming": "#d7f2de", usable: "#fff0bf", "worn-out": "#fadbd8", rejected: "#ece0f4" };
const FORECAST_INK = "#8f1d16";
const MONTH_STEPS = [1, 2, 3, 6, 12, 24, 60, 120];
// Dates are calendar days, read as UTC, so the browser's own time zone must not shift them.
const month = new Intl.DateTimeFormat(LANGUAGE, { month: "short", year: "numeric", timeZone: "UTC" });
const day = new Intl.DateTimeFormat(LANGUAGE === "en" ? "en-GB" : LANGUAGE, { dateStyle: "medium", timeZone: "UTC" });

// Without the Russian “г.”, with which neighbouring ticks touch.
function monthAndYear(time) {
  return month.formatToParts(time).filter(({ type }) => type !== "literal").map(({ value }) => value).join(" ");
}

function monthTicks({ min, max, chart }) {
  const [first, last] = [min, max].map((time) => new Date(time).getUTCFullYear() * 12 + new Date(time).getUTCMonth());
  const step = MONTH_STEPS.find((months) => (last - first) / months <= chart.width / 110) ?? 240;
  const ticks = [];
  for (let index = Math.ceil((first + 1) / step) * step; index <= last; index += step) {
    ticks.push({ value: Date.UTC(Math.floor(index / 12), index % 12) });
  }
  return ticks;
}

function upright({ ctx, chartArea, scales }, date, text, colour, atTop) {
  const x = scales.x.getPixelForValue(Date.parse(date));
  if (x < chartArea.left || x > chartArea.right) return;
  ctx.fillStyle = colour;
  ctx.fillRect(x, chartArea.top, 1, chartArea.height);
  const toLeft = x > chartArea.right - (atTop ? chartArea.width / 2 : 50);
  const look = { colour, align: toLeft ? "right" : "left", weight: atTop ? 600 : 400 };
  const leastLeft = toLeft ? ctx.measureText(text).width * 1.15 : 0; // On a phone it would run off the canvas.
  write(ctx, text, Math.max(leastLeft, x + (toLeft ? -4 : 4)), atTop ? chartArea.top - 8 : chartArea.top + 10, look);
}

function backdrop({ zones, forecast, today, words }) {
  return {
    id: "backdrop",
    beforeDraw(chart) {
      const { ctx, chartArea: area, scales } = chart;
      for (const zone of zones) {
        const [top, bottom] = [zone.high, zone.low].map((value) => scales.y.getPixelForValue(value));
        ctx.fillStyle = ZONE_FILLS[zone.verdict];
        ctx.fillRect(area.left, top, area.width, bottom - top);
        if (bottom - top > 12) write(ctx, zone.name, area.right + 6, (top + bottom) / 2, { colour: FAINT });
      }
      if (forecast) {
        const within = (date) => Math.max(area.left, Math.min(area.right, scales.x.getPixelForValue(Date.parse(date))));
        const [left, right] = [within(forecast.early ?? forecast.day), forecast.late ? within(forecast.late) : area.right];
        ctx.fillStyle = "rgb(29 39 59 / 10%)";
        ctx.fillRect(left, area.top, right - left, area.height);
        const label = `${words.forecast}: ${day.format(Date.parse(forecast.day))}`;
        upright(chart, forecast.day, label, FORECAST_INK, true);
        if (Date.parse(forecast.day) > scales.x.max) {
          write(ctx, `${label} →`, area.right, area.top - 8, { colour: FORECAST_INK, align: "right", weight: 600 });
        }
      }
      upright(chart, today, words.today, FAINT, false);
    },
  };
}

eachChart("[data-wear]", (canvas, plot) => {
  const { points, trend, zones, limits, span } = plot;
  const placed = (point) => ({ x: Date.parse(point.day), y: point.value });
  new Chart(canvas, {
    type: "scatter",
    data: {
      datasets: [
        {
          data: points.map(placed),
          pointStyle: points.map((point) => (point.passes ? "circle" : "crossRot")),
          pointRadius: points.map((point) => (point.passes ? 4 : 7)),
          pointHoverRadius: 8,
          pointHitRadius: 14,
          pointBorderWidth: 2,
          backgroundColor: INK,
          borderColor: INK,
        },
        { data: trend.map(placed), showLine: true, borderColor: "#0b5cad", borderWidth: 2, borderDash: [7, 5], pointRadius: 0, pointHitRadius: 0, pointHoverRadius: 0, clip: 0 },
      ],
    },
    options: {
      layout: { padding: { top: 18, right: 8 + Math.max(...zones.map((zone) => widthOf(canvas, zone.name))) } },
      scales: {
        x: {
          min: Date.parse(span[0]),
          max: Date.parse(span[1]),
          grid: { drawOnChartArea: false },
          afterBuildTicks: (axis) => (axis.ticks = monthTicks(axis)),
          ticks: { callback: monthAndYear, maxRotation: 0 },
        },
        y: {
          min: zones[0].low,
          max: zones.at(-1).high,
          grid: { color: "#8a94a3" },
          afterBuildTicks: (axis) => (axis.ticks = limits.map(({ value }) => ({ value }))),
          ticks: { callback: (_, index) => limits[index].text, autoSkip: false },
        },
      },
      plugins: {
        legend: { display: false },
        tooltip: {
          displayColors: false,
          filter: (item) => item.datasetIndex === 0,
          callbacks: { title: ([item]) => item && day.format(item.parsed.x), label: (item) => points[item.dataIndex].text },
        },
      },
      ...linking(({ datasetIndex, index }) => datasetIndex === 0 && points[index].link),
    },
    plugins: [backdrop(plot)],
  });
});
