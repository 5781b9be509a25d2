// One station, for its owner: is it heard, how well, and why were messages rejected?
import { get, poll } from "../api.js";
import { h, render } from "../dom.js";
import { ago, aircraftLink, aircraftName, altitudeFt, clock, distance, height, mapLink, number, place } from "../format.js";
import { kindOf } from "../map/symbols.js";
import { timeChart } from "./chart.js";
import { card, comment, empty, facts, heading, showFailure, stationState, table, tile } from "./parts.js";

const MOST_AIRCRAFT = 15;

/** A reason is explained where it first comes up. */
function rejectTable(rejects) {
  const isFirst = (reject) => reject === rejects.find(({ explanation }) => explanation === reject.explanation);
  return table([
    { title: "Why", cell: (reject) => [h("code.bad", reject.reason), isFirst(reject) && h("small", reject.explanation)] },
    { title: "When", kind: "num wide", cell: ({ time }) => clock(time) },
    { title: "Age", kind: "num", cell: ({ time }) => ago(time) },
  ], rejects);
}

const AIRCRAFT = [
  { title: "Aircraft", cell: (one) => h("a", { href: aircraftLink(one.object_id) }, aircraftName(one)) },
  { title: "Type", kind: "wide", cell: (one) => one.model ?? kindOf(one).name },
  { title: "Height", kind: "num", cell: (one) => height(altitudeFt(one)) },
  { title: "Distance", kind: "num", cell: (one) => distance(one.distance_m) },
  { title: "Signal", kind: "num", cell: (one) => number(one.signal_db, "dB") },
];

const back = () => h("a", { href: "#/stations" }, "← All stations");

function details(station) {
  return facts([
    ["Last heard", ago(station.last_heard)],
    ["Position", station.latitude == null ? "It has sent none" : h("a", { href: mapLink(station) }, place(station))],
    ["Height", height(station.altitude_ft)],
    ["Core", station.core],
    ["Last status", station.status_time == null ? "It has sent none" : [comment(station.comment), h("small", ago(station.status_time))]],
    station.position_comment && ["Position note", comment(station.position_comment)],
  ]);
}

function page([station, aircraft]) {
  const farthest = aircraft.sort((a, b) => b.distance_m - a.distance_m).slice(0, MOST_AIRCRAFT);
  return [
    back(),
    heading(station.name, stationState(station)),
    h("div.tiles",
      tile("Aircraft", aircraft.length),
      tile("Positions", station.positions_per_minute, "/min"),
      tile("Rejects", station.rejects_per_minute, "/min"),
      tile("Range, 10 min", station.max_distance_m && station.max_distance_m / 1000, "km")),
    h("div.columns",
      card("Station", "", details(station)),
      card("Traffic", "per minute", timeChart(station.series, [["positions_per_minute", "Positions", "accent"], ["rejects_per_minute", "Rejects", "bad"]], (field) => station[field])),
      card("Recent rejects", "last hour",
        station.rejects.length ? rejectTable(station.rejects) : empty("No rejects", "None of this station's messages was rejected in the last hour."),
        h("p.note", "A valid position also stays off this page if another station delivered it first, or if its aircraft has opted out or is delayed.")),
      card("Aircraft", "whose newest position came from here", farthest.length ? table(AIRCRAFT, farthest) : empty("None now"))),
  ];
}

export function showStation(root, name) {
  const key = encodeURIComponent(name);
  const load = () => Promise.all([get(`stations/${key}`), get(`aircraft?receiver=${key}`)]);
  return poll(2000, load, (answers) => render(root, page(answers)), (error) => {
    if (error.status !== 404 && error.status !== 400) return showFailure(root, error);
    render(root, back(), heading(name), h("section.card", empty(
      "No message from this station in the last 24 hours",
      "Names are case-sensitive. A station whose login was refused, or that has sent only keep-alives, is not listed.")));
  });
}
