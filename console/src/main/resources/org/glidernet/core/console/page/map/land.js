// The map that needs no internet: Natural Earth's countries, lakes and rivers, and a grid of degrees.
import { Sheet, project } from "./sheet.js";
import { decodeLayers } from "./topojson.js";

export const LAND_COLOURS = ["land", "sea", "river", "border", "state-border", "graticule", "place-name"];

const CONTINENT_ZOOM = 5;
const GRID_STEPS_DEG = [0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 30];
const SMALLEST_PX = 2;

// In the order of painting. The colours are names in the palette.
const LAYERS = [
  { name: "countries", fill: "land", fromZoom: 0 },
  { name: "subunits", stroke: "state-border", fromZoom: 4 },
  { name: "rivers", stroke: "river", fromZoom: 5 },
  { name: "countries", stroke: "border", fromZoom: 0 },
  { name: "lakes", fill: "sea", stroke: "river", fromZoom: 3 },
];

let world = null;

/** Loads the data once for all maps, and keeps trying until it has it. */
function loadWorld() {
  const json = (response) => response.json();
  world ??= Promise.all([fetch("land/world.json").then(json), fetch("land/names.json").then(json)]).then(
    ([topology, names]) => ({ layers: decodeLayers(topology, [...new Set(LAYERS.map(({ name }) => name))]), names }),
    () => new Promise((resolve) => setTimeout(() => {
      world = null;
      resolve(loadWorld());
    }, 5000)),
  );
  return world;
}

function paintLayer(context, view, shapes, fill, stroke) {
  const { scale, ratio, left, top, width, height } = view;
  context.save();
  Object.assign(context, { fillStyle: fill, strokeStyle: stroke, lineWidth: 1 / scale });
  for (let copy = Math.floor(left / scale) - 1; copy <= (left + width) / scale + 1; copy++) {
    const seen = L.bounds([left / scale - copy, top / scale], [(left + width) / scale - copy, (top + height) / scale]);
    context.setTransform(scale * ratio, 0, 0, scale * ratio, (copy * scale - left) * ratio, -top * ratio);
    for (const { path, box, span } of shapes.flatMap(({ pieces }) => pieces)) {
      if (span * scale < SMALLEST_PX || !seen.intersects(box)) continue;
      if (fill) context.fill(path, "evenodd");
      if (stroke) context.stroke(path);
    }
  }
  context.restore();
}

/** A country is named once it is wide enough for its name. */
function paintNames(context, view, { layers, names }, colours) {
  Object.assign(context, { fillStyle: colours["place-name"], font: "600 11px system-ui, sans-serif", textAlign: "center" });
  for (const { id, properties, pieces } of layers.countries) {
    const name = names[id];
    if (name && properties?.ct && pieces.some(({ breadth }) => breadth * view.scale > 11 * Math.max(7, name.length))) {
      const middle = project(properties.ct[1], properties.ct[0]);
      context.fillText(name.toUpperCase(), view.x(middle), view.y(middle));
    }
  }
}

function paintGrid(context, view, bounds, colours) {
  const step = GRID_STEPS_DEG.find((degrees) => (degrees / 360) * view.scale > 110) ?? 30;
  context.beginPath();
  for (let degrees = Math.ceil(bounds.getWest() / step) * step; degrees < bounds.getEast(); degrees += step) {
    context.rect(Math.round(project(0, degrees).x * view.scale - view.left), 0, 1, view.height);
  }
  for (let degrees = Math.ceil(bounds.getSouth() / step) * step; degrees < bounds.getNorth(); degrees += step) {
    context.rect(0, Math.round(view.y(project(degrees, 0))), view.width, 1);
  }
  context.fillStyle = colours.graticule;
  context.fill();
}

/** It lies below the tiles, so it also shows where those fail to load. */
export function addLand(map, palette) {
  let data = null;
  const sheet = new Sheet(map, "land", 150, (context, view) => {
    if (!data) return false;
    const colours = palette();
    for (const { name, fill, stroke } of LAYERS.filter(({ fromZoom }) => view.zoom >= fromZoom)) {
      paintLayer(context, view, data.layers[name], colours[fill], colours[stroke]);
    }
    paintGrid(context, view, map.getBounds(), colours);
    paintNames(context, view, data, colours);
    return view.zoom <= CONTINENT_ZOOM;
  });
  loadWorld().then((loaded) => {
    data = loaded;
    sheet.redraw();
  });
  return sheet;
}
