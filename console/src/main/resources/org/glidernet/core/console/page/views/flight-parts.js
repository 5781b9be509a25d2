// What the views of flights share. A club's day is its local one, so they show the browser's time zone.
import { h } from "../dom.js";
import { UNKNOWN, aircraftName, flightLink, stationLink } from "../format.js";
import { pill } from "./parts.js";

export const ZONE = new Intl.DateTimeFormat().resolvedOptions().timeZone;

const timeFormat = new Intl.DateTimeFormat("en-GB", { hour: "2-digit", minute: "2-digit" });
const STATES = { flying: ["accent", "Flying"], landed: ["", "Landed"], lost: ["bad", "Lost"], ended: ["", "Ended"] };

export const localTime = (time) => (time == null ? UNKNOWN : timeFormat.format(new Date(time)));

/** As YYYY-MM-DD. */
export function localDay(time) {
  const date = new Date(time);
  return new Date(date - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 10);
}

export const logbookLink = (airfield, day) => `#/logbook${airfield ? `/${encodeURIComponent(airfield)}` : ""}?day=${day}`;
export const flightState = (flight) => (flight.field_landing ? pill("warn", "Field landing") : pill(...STATES[flight.state]));
export const landingTime = (flight) => (flight.landing_estimated ? "~" : "") + localTime(flight.landing_time);
export const lastPlace = (flight) => ({ latitude: flight.last_latitude, longitude: flight.last_longitude });
export const lastHeading = (flight) => (flight.last_track_deg == null ? UNKNOWN : `${flight.last_track_deg}°`);

export const flightName = (flight) => [
  h("a", { href: flightLink(flight.flight_id) }, h("strong", aircraftName(flight))),
  flight.competition_number && h("span.muted", ` ${flight.competition_number}`),
];

/** `end` is "takeoff" or "landing". */
export function airfield(flight, end) {
  const name = flight[`${end}_airfield`];
  if (name == null) return UNKNOWN;
  return h("a", { href: logbookLink(flight[`${end}_airfield_code`] ?? name, localDay(flight.first_time)) }, h("bdi", name));
}

export function flightTime({ takeoff_time: from, landing_time: to }) {
  if (from == null || to == null) return UNKNOWN;
  const minutes = Math.round((Date.parse(to) - Date.parse(from)) / 60_000);
  return `${Math.floor(minutes / 60)}:${String(minutes % 60).padStart(2, "0")}`;
}

export function heardBy(flight) {
  const names = flight.last_receivers?.split(" ");
  return names ? names.map((name, index) => [index > 0 && ", ", h("a", { href: stationLink(name) }, name)]) : UNKNOWN;
}
