// The map view: ties Leaflet, the stream, the canvases and the panel together.
import { get, poll, pollStations } from "../api.js";
import { byId, render } from "../dom.js";
import { aircraftLink, count, number, stationLink } from "../format.js";
import { colours, onThemeChange } from "../theme.js";
import { isActive } from "../views/parts.js";
import { AirfieldLayer } from "./airfields.js";
import { Feed } from "./feed.js";
import { LAND_COLOURS, addLand } from "./land.js";
import { credit, legend } from "./legend.js";
import { aircraftPanel, missingPanel } from "./panel.js";
import { Sheet, project } from "./sheet.js";
import { BANDS, bandOf } from "./symbols.js";
import { MOST_SHAPES, paintTraffic } from "./traffic.js";

const PALETTE = [...LAND_COLOURS, "airfield", "station", "card", "text", "muted", "accent", ...BANDS.map((_, i) => `band-${i}`)];
const REACH_PX = 18;
const AIRCRAFT_ZOOM = 12;

/** The box around the places, without that share of them at each of its edges. */
function boundsOf(places, outerShare) {
  const edges = ["latitude", "longitude"].map((axis) => {
    const sorted = places.map((place) => place[axis]).sort((a, b) => a - b);
    const skipped = Math.floor(sorted.length * outerShare);
    return [sorted[skipped], sorted.at(-1 - skipped)];
  });
  return [0, 1].map((end) => edges.map((edge) => edge[end]));
}

export class LiveMap {
  #map;
  #traffic;
  #airfields;
  #feed = new Feed(() => this.#traffic.redraw());
  #palette = colours(PALETTE);
  #stations = [];
  #marks = { aircraft: [], stations: [] };
  #status = null;
  #tiles = null;
  #selected = null;
  #clicked = null;
  #track = [];
  // Until a link, the user or the first data has chosen a view.
  #unplaced = true;
  #stopStations = null;
  #stopAircraft = null;

  constructor() {
    // The canvases are painted afresh for each view, so they cannot take part in Leaflet's zoom animation.
    const map = L.map("map", {
      center: [35, 10], zoom: 2, minZoom: 2, maxZoom: 15, zoomAnimation: false, worldCopyJump: true,
      zoomControl: false, attributionControl: false, trackResize: false,
    });
    this.#map = map;
    const land = addLand(map, () => this.#palette);
    this.#airfields = new AirfieldLayer(map, () => this.#palette);
    this.#traffic = new Sheet(map, "traffic", 450, (context, view) => this.#paint(context, view));
    byId("scale").append(L.control.scale({ imperial: false }).addTo(map).getContainer());
    render(byId("legend"), legend());
    new ResizeObserver(() => this.#isShown() && map.invalidateSize()).observe(byId("map"));
    onThemeChange(() => {
      this.#palette = colours(PALETTE);
      [land, this.#airfields, this.#traffic].forEach((layer) => layer.redraw());
    });

    map.on("dragstart zoomstart", () => (this.#unplaced = false));
    map.on("moveend", () => this.#onView());
    map.on("click", ({ containerPoint }) => this.#onClick(containerPoint));
    map.on("mousemove", ({ containerPoint }) => byId("map").classList.toggle("pointing", this.#nearest(containerPoint) != null));
    byId("zoom-in").addEventListener("click", () => map.zoomIn());
    byId("zoom-out").addEventListener("click", () => map.zoomOut());
    byId("zoom-all").addEventListener("click", () => this.#fitAll());
    document.addEventListener("visibilitychange", () => this.#onView());
    document.addEventListener("keydown", ({ key }) => {
      if (key === "Escape" && this.#selected) location.hash = this.#viewLink();
    });
  }

  /** `at` is "latitude,longitude,zoom". */
  show({ aircraft, at }) {
    this.#stopStations ??= pollStations((stations) => this.#setStations(stations));
    this.#select(aircraft);
    const [latitude, longitude, zoom] = (at ?? "").split(",").map(parseFloat);
    const placed = Math.abs(latitude) <= 90 && Math.abs(longitude) <= 360 && Number.isFinite(zoom);
    if (placed || aircraft) this.#unplaced = false;
    this.#map.invalidateSize();
    if (placed) this.#map.setView([latitude, longitude], zoom, { animate: false });
    this.#onView();
  }

  hide() {
    this.#select(null);
    this.#stopStations?.();
    this.#stopStations = null;
    this.#feed.stop();
    this.#airfields.stop();
  }

  setStatus(status) {
    if (status.tiles !== this.#status?.tiles) {
      this.#tiles?.remove();
      this.#tiles = status.tiles ? L.tileLayer(status.tiles).addTo(this.#map) : null;
    }
    this.#status = status;
    render(byId("attribution"), credit(status));
    this.#showCount();
  }

  #isShown() {
    return this.#stopStations != null;
  }

  #viewLink() {
    const { lat, lng } = this.#map.getCenter().wrap();
    return `#/map/${lat.toFixed(4)},${lng.toFixed(4)},${this.#map.getZoom()}`;
  }

  #onView() {
    if (!this.#isShown() || document.hidden) return this.#feed.stop();
    this.#feed.cover(this.#map.getBounds());
    this.#airfields.follow();
    if (!this.#selected && !this.#unplaced) history.replaceState(null, "", this.#viewLink());
  }

  #setStations(stations) {
    this.#stations = stations
      .filter((station) => station.latitude != null)
      .map((station) => ({ ...station, ...project(station.latitude, station.longitude), active: isActive(station) }));
    if (this.#unplaced) this.#fitAll();
    this.#traffic.redraw();
  }

  /** By the stations, or by the aircraft where no station has said where it is. */
  async #fitAll() {
    const onlyIfUnplaced = this.#unplaced;
    const places = this.#stations.length ? this.#stations : await get("aircraft?limit=1000").catch(() => []);
    if (!places.length || !this.#isShown() || onlyIfUnplaced !== this.#unplaced) return;
    this.#unplaced = false;
    // The first view is of where most of the network is, and not of the oceans between its outposts.
    const area = boundsOf(places, onlyIfUnplaced ? 0.1 : 0);
    this.#map.fitBounds(area, { padding: [24, 24], maxZoom: 10, animate: false });
  }

  #select(id) {
    const panel = byId("aircraft");
    const hadFocus = panel.contains(document.activeElement);
    this.#stopAircraft?.();
    this.#selected = id;
    this.#track = [];
    panel.hidden = !id;
    panel.replaceChildren();
    this.#traffic.redraw();
    if (!id) return hadFocus && byId("map").focus();
    panel.focus();
    let first = true;
    this.#stopAircraft = poll(1000, () => get(`aircraft/${encodeURIComponent(id)}`), (aircraft) => {
      this.#selected = aircraft.object_id;
      this.#track = aircraft.track.map((point) => ({ ...project(point.latitude, point.longitude), band: bandOf(point.altitude_ft) }));
      render(panel, aircraftPanel(aircraft));
      if (first) this.#bringIntoView([aircraft.latitude, aircraft.longitude]);
      first = false;
      this.#traffic.redraw();
    }, (error) => {
      if (error.status === 404) this.#track = [];
      if (error.status === 404 || !panel.firstChild) render(panel, missingPanel(id, error));
    });
  }

  /** Leaves the view alone if the aircraft was clicked, unless the panel now covers it. */
  #bringIntoView(place) {
    const { offsetWidth, offsetHeight } = byId("aircraft");
    const covered = offsetWidth > this.#map.getSize().x * 0.8 ? L.point(0, offsetHeight) : L.point(offsetWidth, 0);
    if (this.#clicked !== this.#selected) {
      this.#map.setView(place, Math.max(this.#map.getZoom(), AIRCRAFT_ZOOM), { animate: false });
      this.#map.panBy(covered.divideBy(2), { animate: false });
    }
    this.#clicked = null;
    this.#map.panInside(place, { paddingTopLeft: [40, 40], paddingBottomRight: covered.add([60, 60]) });
  }

  #nearest(point) {
    let best = null;
    let least = REACH_PX;
    for (const { x, y, item } of this.#marks.aircraft.concat(this.#marks.stations)) {
      const distance = Math.hypot(x - point.x, y - point.y);
      if (distance < least) [best, least] = [item, distance];
    }
    return best;
  }

  #onClick(point) {
    const item = this.#nearest(point);
    this.#clicked = item?.fix?.object_id;
    if (item) location.hash = item.fix ? aircraftLink(item.fix.object_id) : stationLink(item.name);
    else if (this.#selected) location.hash = this.#viewLink();
  }

  #paint(context, view) {
    const scene = { aircraft: this.#feed.aircraft, stations: this.#stations, selected: this.#selected, track: this.#track };
    this.#marks = paintTraffic(context, view, this.#palette, scene);
    this.#showCount();
    return this.#marks.aircraft.length > MOST_SHAPES;
  }

  #showCount() {
    const { aircraft: total, stations } = this.#status ?? {};
    const shown = this.#marks.aircraft.length;
    let text = `${number(shown)}${shown < total ? ` of ${number(total)}` : ""} aircraft · ${count(stations, "station")}`;
    if (this.#feed.state === "lost") text = "No live updates. Trying again…";
    else if (this.#feed.state === "opening" || total == null) text = "Loading…";
    else if (total === 0 && shown === 0) text = stations ? `No aircraft are being heard · ${count(stations, "station")}` : "No aircraft or station has been heard yet";
    byId("map-count").classList.toggle("bad", this.#feed.state === "lost");
    render(byId("map-count"), text);
  }
}
