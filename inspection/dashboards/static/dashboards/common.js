export const INK = "#1d273b";
export const FAINT = "#566170";
export const LANGUAGE = document.documentElement.lang;

Chart.defaults.font.family = getComputedStyle(document.body).fontFamily;
Chart.defaults.font.size = 13;
Chart.defaults.color = FAINT;
Chart.defaults.locale = LANGUAGE;
Chart.defaults.animation = false;
Chart.defaults.maintainAspectRatio = false;

export function eachChart(selector, draw) {
  for (const figure of document.querySelectorAll(selector)) {
    draw(figure.querySelector("canvas"), JSON.parse(figure.querySelector("script").textContent));
  }
}

// Chart options that make whatever is under the pointer a link.
export function linking(linkOf) {
  return {
    onClick: (event, [hit]) => hit && linkOf(hit) && location.assign(linkOf(hit)),
    onHover: (event, [hit], chart) => (chart.canvas.style.cursor = hit && linkOf(hit) ? "pointer" : ""),
  };
}

const font = (weight) => `${weight} 12px ${Chart.defaults.font.family}`;

export function widthOf(canvas, text) {
  const ctx = canvas.getContext("2d");
  ctx.font = font(400);
  return ctx.measureText(text).width;
}

export function write(ctx, text, x, y, { align = "left", baseline = "middle", colour = INK, weight = 400 }) {
  ctx.save();
  ctx.font = font(weight);
  Object.assign(ctx, { textAlign: align, textBaseline: baseline, fillStyle: colour });
  ctx.fillText(text, x, y);
  ctx.restore();
}
