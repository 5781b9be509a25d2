// The aircraft in and around the view, kept up to date by the server's stream.
import { altitudeFt } from "../format.js";
import { project } from "./sheet.js";
import { bandOf, kindOf } from "./symbols.js";

const TAIL_POINTS = 45;
export const MOST_TAILS = 400;
const RETRY_MS = 2000;
// The longest pause between updates is 6 s. A link that broke without a word shows only as silence.
const SILENCE_MS = 20_000;

export function bbox(area) {
  const wrap = (degrees) => L.Util.wrapNum(degrees, [-180, 180], true);
  const [west, east] = area.getEast() - area.getWest() >= 360 ? [-180, 180] : [wrap(area.getWest()), wrap(area.getEast())];
  return [west, Math.max(-90, area.getSouth()), east, Math.min(90, area.getNorth())].map((degrees) => degrees.toFixed(4)).join();
}

const width = (area) => area.getEast() - area.getWest();

export class Feed {
  aircraft = new Map();
  /** "opening", "live" or "lost". */
  state = "opening";
  #onChange;
  #source = null;
  #area = null;
  #timer;

  constructor(onChange) {
    this.#onChange = onChange;
  }

  /** Asks for more than the view, so that a small move needs no new stream. */
  cover(view) {
    if (this.#area?.contains(view) && width(this.#area) < 4 * width(view)) return;
    this.#area = view.pad(0.3);
    this.#open();
  }

  stop() {
    this.#close();
    this.#area = null;
  }

  #close() {
    clearTimeout(this.#timer);
    this.#source?.close();
  }

  #open() {
    this.#close();
    let first = true;
    this.#source = new EventSource(`api/stream?bbox=${bbox(this.#area)}`);
    this.#source.addEventListener("error", () => this.#lose());
    this.#source.addEventListener("aircraft", ({ data }) => {
      clearTimeout(this.#timer);
      this.#timer = setTimeout(() => this.#lose(), SILENCE_MS);
      this.#apply(JSON.parse(data), first);
      first = false;
    });
  }

  #lose() {
    this.#close();
    this.#timer = setTimeout(() => this.#open(), RETRY_MS);
    this.state = "lost";
    this.#onChange();
  }

  /** A stream's first update holds every aircraft in its area. */
  #apply({ updated, gone }, whole) {
    const known = this.aircraft;
    if (whole) this.aircraft = new Map();
    gone.forEach((id) => this.aircraft.delete(id));
    for (const fix of updated) {
      const place = project(fix.latitude, fix.longitude);
      const tail = (known.size <= 4 * MOST_TAILS && known.get(fix.object_id)?.tail) || [];
      if (tail.push(place) > TAIL_POINTS) tail.shift();
      this.aircraft.set(fix.object_id, {
        fix, tail, x: place.x, y: place.y, timeMs: Date.parse(fix.time), symbol: kindOf(fix).symbol, band: bandOf(altitudeFt(fix)),
      });
    }
    this.state = "live";
    this.#onChange();
  }
}
