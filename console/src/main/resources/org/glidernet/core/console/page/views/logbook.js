// One day's flights, of one airfield or of the whole network. The airfield and the day are part of its link.
import { get, now, poll } from "../api.js";
import { h, render } from "../dom.js";
import { UNKNOWN, count, distance, duration, height, number } from "../format.js";
import { ZONE, airfield, flightName, flightState, flightTime, landingTime, localDay, localTime, logbookLink } from "./flight-parts.js";
import { card, empty, heading, showFailure, table } from "./parts.js";

const MOST_FLIGHTS = 500;

// The figures of a flight that goes on are those of its last record, which is usually the take-off's.
const onceEnded = (cell) => (flight) => (flight.state === "flying" ? UNKNOWN : cell(flight));

const COLUMNS = [
  { title: "Aircraft", cell: flightName },
  { title: "Type", kind: "wide", cell: (flight) => flight.model ?? UNKNOWN },
  { title: "Take-off", kind: "num", cell: (flight) => localTime(flight.takeoff_time) },
  { title: "From", kind: "wide", cell: (flight) => airfield(flight, "takeoff") },
  { title: "Launch", kind: "wide", cell: (flight) => flight.launch ?? UNKNOWN },
  { title: "Landing", kind: "num", cell: landingTime },
  { title: "At", kind: "wide", cell: (flight) => airfield(flight, "landing") },
  { title: "Time", kind: "num", cell: flightTime },
  { title: "Highest", kind: "num wide", cell: onceEnded((flight) => height(flight.max_altitude_ft)) },
  { title: "Flown", kind: "num wide", cell: onceEnded((flight) => distance(flight.distance_m)) },
  { title: "State", cell: flightState },
];

const dayAfter = (day, days) => new Date(Date.parse(day) + days * 86_400_000).toISOString().slice(0, 10);

function dayPicker(chosen, day) {
  const input = h("input", { type: "date", value: day, "aria-label": "Day" });
  input.addEventListener("change", () => {
    // While a year is being typed, its first digits make a date too.
    if (input.value >= "2000") location.hash = logbookLink(chosen, input.value);
  });
  const step = (days, label, sign) => h("a.icon", { href: logbookLink(chosen, dayAfter(day, days)), "aria-label": label, title: label }, sign);
  return h("div.days", step(-1, "The day before", "‹"), input, step(1, "The day after", "›"));
}

function airfieldsCard(airfields, day) {
  return card("Airfields", count(airfields.length, "airfield"), h("div.short", table([
    { title: "Airfield", cell: (one) => h("a", { href: logbookLink(one.code ?? one.airfield, day) }, h("bdi", one.airfield)) },
    { title: "Code", cell: (one) => one.code ?? UNKNOWN },
    { title: "Take-offs", kind: "num", cell: (one) => number(one.takeoffs) },
    { title: "Landings", kind: "num", cell: (one) => number(one.landings) },
  ], airfields)));
}

/** Says which it is: the day is no longer kept, the airfield is not known, or nothing flew. */
async function whyNoFlights(chosen, day) {
  const [status, listed] = await Promise.all([get("status"), chosen ? get(`airfields?${new URLSearchParams({ name: chosen, limit: 1 })}`) : []]);
  const startOf = (date) => new Date(`${date}T00:00`);
  const keptSince = now() - status.flight_history_s * 1000;
  const kept = `Flights are kept for ${duration(status.flight_history_s)}`;
  const older = [h("code", "ogn-core logbook"), " reads older ones."];
  if (chosen && !listed.length) return empty(["No airfield ", h("bdi", chosen)], "The Core's list of airfields has no such name or code.");
  if (startOf(dayAfter(day, 1)) <= keptSince) return empty(kept, ...older);
  const date = startOf(day).toLocaleDateString("en-GB", { day: "numeric", month: "long" });
  return empty(["No flights", ...(chosen ? [" at ", h("bdi", listed[0].name)] : []), ` on ${date}`],
    ...(startOf(day) < keptSince ? [`${kept}, so the start of that day is missing. `, ...older] : ["A flight appears here when it takes off."]));
}

function flightsCard(flights) {
  const cut = flights.length > MOST_FLIGHTS;
  return card("Flights", cut ? `the first ${MOST_FLIGHTS}; choose an airfield for the rest` : count(flights.length, "flight"),
    table(COLUMNS, flights.slice(0, MOST_FLIGHTS)),
    h("p.note", `Times are in ${ZONE}. A dash was not heard, and ~ marks an estimate.`));
}

/** A link may give an ident, which no flight has. Then it is the one airfield that all its flights share. */
function nameOf(chosen, airfields, flights) {
  const shared = airfields.filter(({ code }) => code && flights.every((flight) => [flight.takeoff_airfield_code, flight.landing_airfield_code].includes(code)));
  const meant = airfields.find(({ code }) => code === chosen) ?? (flights.length > 0 && shared.length === 1 ? shared[0] : null);
  return meant?.airfield ?? chosen;
}

export function showLogbook(root, chosen, query) {
  const day = /^\d{4}-\d\d-\d\d$/.test(query.get("day")) && Date.parse(query.get("day")) ? query.get("day") : localDay(now());
  const ofDay = { day, zone: ZONE };
  const top = heading("Logbook", dayPicker(chosen, day));
  const body = h("div.stack");
  root.append(...(chosen ? [h("a", { href: logbookLink(null, day) }, "← All airfields")] : []), top, body);
  const load = () => Promise.all([
    get(`logbooks?${new URLSearchParams(ofDay)}`),
    get(`flights?${new URLSearchParams({ ...ofDay, limit: MOST_FLIGHTS + 1, ...(chosen && { airfield: chosen }) })}`),
  ]).then(async ([airfields, flights]) => [airfields, flights, flights.length ? null : await whyNoFlights(chosen, day)]);
  return poll(5000, load, ([airfields, flights, why]) => {
    if (chosen) render(top.firstChild, nameOf(chosen, airfields, flights));
    render(body, !chosen && airfields.length > 0 && airfieldsCard(airfields, day), why ? h("section.card", why) : flightsCard(flights));
  }, (error) => showFailure(body, error));
}
