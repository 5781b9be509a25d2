// A track's height over time.
import { h } from "../dom.js";
import { METRES_PER_FOOT, clock, number } from "../format.js";
import { plot } from "./chart.js";

export function barogram(track, timeOf = clock) {
  const [from, to] = [track[0], track.at(-1)].map(({ time }) => Date.parse(time));
  const points = track.map(({ time, altitude_ft: feet }) => [(Date.parse(time) - from) / (to - from), feet == null ? null : feet * METRES_PER_FOOT]);
  const heights = points.map(([, metres]) => metres).filter((metres) => metres != null);
  if (heights.length < 2) return h("p.barogram.muted", "Too few heights for a barogram yet.");
  const low = Math.floor(Math.min(...heights) / 100) * 100;
  const high = Math.max(low + 100, Math.ceil(Math.max(...heights) / 100) * 100);
  return h("figure.barogram", plot({
    label: `Barogram: between ${number(low)} and ${number(high)} metres`,
    lines: [{ points, tone: "accent" }],
    low,
    high,
    ticks: [timeOf(from), timeOf(to)],
  }));
}
