// How an aircraft looks: a shape for its type and a colour for its height.
import { METRES_PER_FOOT } from "../format.js";

/** A symmetric outline, nose up, from the points of its right half. */
function mirrored(half) {
  const points = half.split(",").map((point) => point.trim().split(" ").map(Number));
  return `M${[...points, ...points.map(([x, y]) => [-x, y]).reverse()].join("L")}Z`;
}

const shape = (name, outline, upright = false) => ({ name, outline, upright, path: new Path2D(outline) });

const GLIDER = shape("Glider", mirrored("0 -8, 1.6 -6, 1.6 -3.4, 13 -2.4, 13 -0.6, 1.4 0.2, 0.8 6.6, 4 7.2, 4 9"));
const POWERED = shape("Powered", mirrored("0 -9, 2 -8, 2 -5, 10 -4.6, 10 -0.8, 2 0, 1 6, 4.6 6.4, 4.6 9"));
const JET = shape("Jet", mirrored("0 -11, 1.7 -8, 1.7 -3.5, 10 3, 10 5, 1.7 2, 1.2 7, 4.2 9.5, 4.2 11, 0 10"));
const HELICOPTER = shape("Helicopter", mirrored("0 -8, 2.4 -6.4, 6.6 -9.6, 7.8 -8.2, 3.2 -3, 7.8 2.2, 6.6 3.6, 2.4 0.4, 1 2, 0.8 8, 3 8, 3 10"));
const HANG_GLIDER = shape("Hang glider", mirrored("0 -6, 10 3, 9 5, 0 2"));
const CANOPY = shape("Paraglider", "M-10 1Q0 -11 10 1L8 3Q0 -3 -8 3ZM0 3a2 2 0 1 0 0.01 0Z");
const BALLOON = shape("Balloon", "M-2 5L-5.6 0A7 7 0 1 1 5.6 0L2 5V9H-2Z", true);
const DRONE = shape("Drone", mirrored("0 -2.5, 4 -7, 7 -7, 7 -4, 2.5 0, 7 4, 7 7, 4 7, 0 2.5"));
const FIXED = shape("On the ground", "M-4 -4H4V4H-4Z", true);
const OTHER = shape("Other", mirrored("0 -8, 6 7, 0 3.5"));

export const SHAPES = [GLIDER, POWERED, JET, HELICOPTER, HANG_GLIDER, CANOPY, BALLOON, DRONE, FIXED, OTHER];
export const ARROW = OTHER;
/** For an aircraft whose heading is unknown, so that none is suggested. */
export const DISC = shape("", "M0 -5a5 5 0 1 0 0.01 0Z", true);

// By the OGN's aircraft type.
const KINDS = [
  ["Unknown type", OTHER], ["Glider", GLIDER], ["Tow plane", POWERED], ["Helicopter", HELICOPTER],
  ["Parachute", CANOPY], ["Drop plane", POWERED], ["Hang glider", HANG_GLIDER], ["Paraglider", CANOPY],
  ["Powered aircraft", POWERED], ["Jet", JET], ["Other", OTHER], ["Balloon", BALLOON],
  ["Airship", BALLOON], ["Drone", DRONE], ["Ground support", FIXED], ["Static object", FIXED],
].map(([name, symbol]) => ({ name, symbol }));

export const kindOf = (aircraft) => KINDS[aircraft.aircraft_type] ?? KINDS[0];

/** Where each band of height starts, in metres. Their colours are `--band-0` and so on. */
export const BANDS = [0, 500, 1000, 1500, 2000, 3000, 5000];

/** The name of the colour for that height. */
export function bandOf(feet) {
  if (feet == null) return "muted";
  return `band-${Math.max(0, BANDS.findLastIndex((floor) => feet * METRES_PER_FOOT >= floor))}`;
}
