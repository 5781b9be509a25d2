// A canvas that covers the map. Places are held as Web Mercator from 0 to 1, so drawing one takes no trigonometry.

const MOST_LATITUDE = 85.05;
const HEAVY_PAUSE_MS = 500;

export function project(latitude, longitude) {
  const radians = (Math.max(-MOST_LATITUDE, Math.min(MOST_LATITUDE, latitude)) * Math.PI) / 180;
  return { x: longitude / 360 + 0.5, y: 0.5 - Math.asinh(Math.tan(radians)) / (2 * Math.PI) };
}

export class Sheet {
  #map;
  #canvas;
  #paint;
  #due = false;
  #restUntil = 0;
  #removed = false;

  /** `paint` is given the context and the view, at most once a frame, and returns whether that was heavy work. */
  constructor(map, name, zIndex, paint) {
    this.#map = map;
    this.#paint = paint;
    const pane = map.createPane(name);
    pane.style.zIndex = zIndex;
    this.#canvas = L.DomUtil.create("canvas", name, pane);
    map.on("zoom moveend resize viewreset", () => this.redraw());
    map.on("unload", () => (this.#removed = true));
    // The canvas slides with the map, so a heavy one can wait to fill in its edges.
    map.on("move", () => performance.now() >= this.#restUntil && this.redraw());
  }

  redraw() {
    if (this.#due) return;
    this.#due = true;
    requestAnimationFrame(() => {
      this.#due = false;
      if (!this.#removed) this.#draw();
    });
  }

  #draw() {
    const canvas = this.#canvas;
    const { x: width, y: height } = this.#map.getSize();
    const ratio = Math.min(2, devicePixelRatio);
    if (canvas.width !== Math.round(width * ratio) || canvas.height !== Math.round(height * ratio)) {
      Object.assign(canvas, { width: Math.round(width * ratio), height: Math.round(height * ratio) });
      Object.assign(canvas.style, { width: `${width}px`, height: `${height}px` });
    }
    L.DomUtil.setPosition(canvas, this.#map.containerPointToLayerPoint([0, 0]));
    const context = canvas.getContext("2d");
    context.setTransform(ratio, 0, 0, ratio, 0, 0);
    context.clearRect(0, 0, width, height);
    context.lineJoin = context.lineCap = "round";

    const zoom = this.#map.getZoom();
    const scale = 256 * 2 ** zoom;
    const { x: left, y: top } = this.#map.getPixelBounds().min;
    const middle = (left + width / 2) / scale;
    const heavy = this.#paint(context, {
      width, height, ratio, zoom, scale, left, top,
      // In the copy of the world that is nearest to the middle of the view.
      x: (place) => (place.x + Math.round(middle - place.x)) * scale - left,
      y: (place) => place.y * scale - top,
    });
    this.#restUntil = heavy ? performance.now() + HEAVY_PAUSE_MS : 0;
  }
}
