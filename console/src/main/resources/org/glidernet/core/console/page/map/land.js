// The map that needs no internet: countries from the bundled GeoJSON file, and a grid of degrees.
import { Sheet, project } from "./sheet.js";

const CONTINENT_ZOOM = 4;
const GRID_STEPS_DEG = [0.01, 0.02, 0.05, 0.1, 0.25, 0.5, 1, 2, 5, 10, 30];

function piece(rings) {
  const path = new Path2D();
  for (const ring of rings) {
    ring.forEach(({ x, y }, index) => (index ? path.lineTo(x, y) : path.moveTo(x, y)));
    path.closePath();
  }
  return { path, box: L.bounds(rings.flat().map(({ x, y }) => [x, y])), ...centroid(rings[0]) };
}

function centroid(ring) {
  let [area, x, y] = [0, 0, 0];
  ring.forEach((point, index) => {
    const next = ring[(index + 1) % ring.length];
    const cross = point.x * next.y - next.x * point.y;
    area += cross;
    x += (point.x + next.x) * cross;
    y += (point.y + next.y) * cross;
  });
  return { area: Math.abs(area / 2), x: x / (3 * area), y: y / (3 * area) };
}

/** One piece for each island or mainland. A country's largest carries its name. */
function decode(world) {
  return world.features.flatMap(({ geometry, properties }) => {
    const polygons = geometry.type === "Polygon" ? [geometry.coordinates] : geometry.coordinates;
    const pieces = polygons
      .filter((rings) => rings.length > 0)
      .map((rings) => piece(rings.map((ring) => ring.map(([lon, lat]) => project(lat, lon)))));
    pieces.reduce((a, b) => (b.area > a.area ? b : a)).name = properties.name;
    return pieces;
  });
}

function paintCountries(context, view, pieces, colours) {
  const { scale, ratio, left, top, width, height } = view;
  context.save();
  Object.assign(context, { fillStyle: colours.land, strokeStyle: colours.border, lineWidth: 1 / scale });
  for (let world = Math.floor(left / scale) - 1; world <= (left + width) / scale + 1; world++) {
    const seen = L.bounds([left / scale - world, top / scale], [(left + width) / scale - world, (top + height) / scale]);
    context.setTransform(scale * ratio, 0, 0, scale * ratio, (world * scale - left) * ratio, -top * ratio);
    for (const { path, box, area } of pieces) {
      if (area * scale * scale < 2 || !seen.intersects(box)) continue;
      context.fill(path, "evenodd");
      context.stroke(path);
    }
  }
  context.restore();
}

function paintNames(context, view, pieces, colours) {
  Object.assign(context, { fillStyle: colours["place-name"], font: "600 11px system-ui, sans-serif", textAlign: "center" });
  for (const country of pieces) {
    if (country.name && Math.sqrt(country.area) * view.scale > 8 * Math.max(7, country.name.length)) {
      context.fillText(country.name.toUpperCase(), view.x(country), view.y(country));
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
  let pieces = [];
  const sheet = new Sheet(map, "land", 150, (context, view) => {
    paintCountries(context, view, pieces, palette());
    paintGrid(context, view, map.getBounds(), palette());
    paintNames(context, view, pieces, palette());
    return view.zoom <= CONTINENT_ZOOM;
  });
  const load = () => fetch("land/world.json").then((response) => response.json()).then(
    (world) => {
      pieces = decode(world);
      sheet.redraw();
    },
    () => setTimeout(load, 5000),
  );
  load();
  return sheet;
}
