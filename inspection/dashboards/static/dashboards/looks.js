// Series that share a chart differ by hatching as well as by colour.
const TILE = 8;
const RISING = [[-1, 9, 9, -1], [-1, 1, 1, -1], [7, 9, 9, 7]];
const FALLING = [[-1, -1, 9, 9], [7, -1, 9, 1], [-1, 7, 1, 9]];
const LEVEL = [[0, 4, 8, 4]];

const LOOKS = {
  plain: { fill: "#2f74b5" },
  coming: { fill: "#d5e6f6", ink: "#2f74b5", strokes: RISING },
  "in-date": { fill: "#3f9b5c" },
  "due-soon": { fill: "#ffd666", ink: "#8a6200", strokes: RISING },
  overdue: { fill: "#b3261e", ink: "#f6bcb7", strokes: [...RISING, ...FALLING] },
  none: { fill: "#dde2e8", ink: "#6b7685", strokes: LEVEL },
};

export function paint(name) {
  const { fill, ink, strokes } = LOOKS[name];
  if (!strokes) return fill;
  const tile = Object.assign(document.createElement("canvas"), { width: TILE, height: TILE });
  const ctx = Object.assign(tile.getContext("2d"), { fillStyle: fill, strokeStyle: ink });
  ctx.fillRect(0, 0, TILE, TILE);
  for (const [x1, y1, x2, y2] of strokes) {
    ctx.moveTo(x1, y1);
    ctx.lineTo(x2, y2);
  }
  ctx.stroke();
  return ctx.createPattern(tile, "repeat");
}
