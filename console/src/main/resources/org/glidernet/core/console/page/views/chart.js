// Line charts. The lines are stretched to fit and the labels are plain text, so one drawing suits every width.
import { h } from "../dom.js";
import { number } from "../format.js";

const SIZE = 1000;

/** The next round figure at or above `value` whose half is round too. */
export function ceiling(value) {
  const power = 10 ** Math.floor(Math.log10(Math.max(value, 1)));
  return [1, 2, 3, 4, 6, 8, 10].map((factor) => factor * power).find((round) => round >= value);
}

/** A line is broken where a figure is unknown. */
function runs(points) {
  const all = [[]];
  for (const point of points) {
    if (point[1] == null) all.push([]);
    else all.at(-1).push(point);
  }
  return all.filter((run) => run.length);
}

function paths({ points, tone }, low, high) {
  const x = ([along]) => (along * SIZE).toFixed(1);
  const y = ([, value]) => ((SIZE * (high - value)) / (high - low)).toFixed(1);
  const through = (run) => `M${run.map((point) => `${x(point)} ${y(point)}`).join("L")}h0`;
  const parts = runs(points);
  return [
    h(`path.area.${tone}`, { d: parts.map((run) => `${through(run)}V${SIZE}H${x(run[0])}Z`).join("") }),
    h(`path.line.${tone}`, { d: parts.map(through).join("") }),
  ];
}

/** A line is `{points, tone}`, and a point `[0 to 1 from the left, value]`. */
export function plot({ label, lines, low, high, ticks }) {
  const grid = h("path.grid", { d: [0, SIZE / 2, SIZE].map((y) => `M0 ${y}H${SIZE}`).join("") });
  return h("div.plot",
    h("div.y", { "aria-hidden": true }, [high, (low + high) / 2, low].map((value) => h("span", number(value)))),
    h("svg", { viewBox: `0 0 ${SIZE} ${SIZE}`, preserveAspectRatio: "none", role: "img", "aria-label": label },
      grid, lines.map((line) => paths(line, low, high))),
    h("div.x", { "aria-hidden": true }, ticks.map((tick) => h("span", tick))));
}

/** `lines` are `[field of the series, name, tone]`. `current` gives a field's figure for the key. */
export function timeChart(series, lines, current) {
  const values = lines.flatMap(([field]) => series[field]);
  const minutes = (series[lines[0][0]].length * series.step_s) / 60;
  return h("figure.chart",
    h("figcaption", lines.map(([field, name, tone]) => h("span", h(`i.${tone}`), name, h("strong", number(current(field)))))),
    plot({
      label: `${lines.map(([, name]) => name).join(", ")}, over the last ${minutes} minutes`,
      lines: lines.map(([field, , tone]) => ({ tone, points: series[field].map((value, i, all) => [i / (all.length - 1), value]) })),
      low: 0,
      high: ceiling(Math.max(...values)),
      ticks: [`${minutes} min ago`, `${minutes / 2} min ago`, "now"],
    }));
}
