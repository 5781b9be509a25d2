// Whether a station is well: what is wrong in plain words, and charts of the figures that it reports.
import { h } from "../dom.js";
import { ago, number } from "../format.js";
import { ceiling, plot } from "./chart.js";
import { PROBLEM_NAMES, card, empty } from "./parts.js";

const CHARTS = [
  ["temperature_c", "Temperature", "°C", "bad"],
  ["clock_offset_ms", "Clock offset", "ms", "violet"],
  ["cpu_load", "Processor load", "", "accent"],
  ["memory_free_mb", "Free memory", "MB", "good"],
  ["noise_db", "Radio noise", "dB", "warn"],
  ["frequency_error_ppm", "Frequency error", "ppm", "accent"],
  ["voltage_v", "Supply", "V", "good"],
];
const SPANS_H = [2, 6, 12, 24];

export function problemList({ problems }) {
  return problems.length > 0 && h("ul.card.caution.problems", problems.map(({ kind, explanation }) =>
    h("li", h("strong", `${PROBLEM_NAMES[kind]}. `), explanation)));
}

/** The shortest span that shows every value, so that a new station's line is more than a dot at the edge. */
function spanH(series) {
  const oldest = Math.max(...CHARTS.map(([field]) => series[field].toReversed().findLastIndex((value) => value != null)));
  return SPANS_H.find((hours) => hours * 3600 > oldest * series.step_s);
}

function chart([field, name, unit, tone], { health, health_series: series }, hours) {
  const values = series[field].slice(-(hours * 3600) / series.step_s);
  const [least, most] = [Math.min(0, ...values), Math.max(0, ...values)];
  const high = ceiling(Math.max(most, -least));
  return h("figure.chart",
    h("figcaption", h("span", h(`i.${tone}`), name, h("strong", number(health[field], unit)))),
    plot({
      label: `${name}, over the last ${hours} hours`,
      lines: [{ tone, points: values.flatMap((value, i) => [i + 0.2, i + 0.8].map((along) => [along / values.length, value])) }],
      low: least < 0 ? -high : 0,
      high,
      ticks: [`${hours} h ago`, `${hours / 2} h ago`, "now"],
    }));
}

export function healthCard(station) {
  const { health, health_series: series } = station;
  const charted = CHARTS.filter(([field]) => series[field].some((value) => value != null));
  const notes = [
    health.version && `Version ${health.version}${health.platform ? ` (${health.platform})` : ""}`,
    health.memory_total_mb != null && `${number(health.memory_total_mb, "MB")} of memory`,
    health.frequency_correction_ppm != null && `frequency corrected by ${number(health.frequency_correction_ppm, "ppm")}`,
  ].filter(Boolean);
  return card("Health", health.time && `reported ${ago(health.time)}`,
    charted.length ? h("div.charts", charted.map((one) => chart(one, station, spanH(series)))) : empty("No figures", "Its statuses say nothing of its processor, clock or radio."),
    notes.length > 0 && h("p.note", notes.join(" · ")));
}
