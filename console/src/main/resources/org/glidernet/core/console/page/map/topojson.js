// Turns the shapes of a TopoJSON file into paths for a canvas, in the units of `project`.
import { project } from "./sheet.js";

/** An arc is a list of steps on the file's grid, each from the point before. */
function decodeArc(steps, { scale, translate }) {
  let [column, row] = [0, 0];
  return steps.map(([east, north]) => {
    column += east;
    row += north;
    return project(row * scale[1] + translate[1], column * scale[0] + translate[0]);
  });
}

/** A line that crosses the antimeridian goes on into the next copy of the world. */
function unwrap(arcs, nearX) {
  let lastX = nearX;
  return arcs.map((arc) => arc.map(({ x, y }) => {
    lastX = x + Math.round(lastX - x);
    return { x: lastX, y };
  }));
}

/** The corners are rounded, because the file's grid would show as steps. Its ends stay, so that neighbours still meet. */
function trace(path, arc) {
  const middle = (index) => [(arc[index].x + arc[index + 1].x) / 2, (arc[index].y + arc[index + 1].y) / 2];
  path.lineTo(...middle(0));
  for (let index = 1; index < arc.length - 1; index++) path.quadraticCurveTo(arc[index].x, arc[index].y, ...middle(index));
  path.lineTo(arc.at(-1).x, arc.at(-1).y);
}

/** `lines` are a polygon's rings, or one line. Each is a list of arcs. */
function piece(lines, closed) {
  const path = new Path2D();
  const box = L.bounds([]);
  for (const line of lines) {
    const arcs = unwrap(line, box.isValid() ? box.getCenter().x : line[0][0].x);
    const [start, end] = [arcs[0][0], arcs.at(-1).at(-1)];
    path.moveTo(start.x, start.y);
    for (const arc of arcs) {
      trace(path, arc);
      arc.forEach(({ x, y }) => box.extend([x, y]));
    }
    if (closed && Math.abs(end.x - start.x) > 0.5) {
      // Antarctica's coast goes round the world, so its ring is closed below the map's edge.
      path.lineTo(end.x, 2);
      path.lineTo(start.x, 2);
      box.extend([start.x, 2]);
    }
  }
  const { x: width, y: height } = box.getSize();
  return { path, box, span: Math.max(width, height), breadth: Math.sqrt(width * height) };
}

/** Gives each layer's shapes as `{id, properties, pieces}`, with a piece for each island, lake or stretch of river. */
export function decodeLayers(topology, names) {
  const arcs = topology.arcs.map((steps) => decodeArc(steps, topology.transform));
  // A negative number stands for an arc that is followed backwards.
  const resolve = (line) => line.map((number) => (number < 0 ? arcs[~number].toReversed() : arcs[number]));
  const shape = ({ type, id, properties, arcs: parts }) => {
    const closed = type.endsWith("Polygon");
    // The smallest islands and lakes have shrunk to nothing on the grid.
    const pieces = (type.startsWith("Multi") ? parts : [parts]).filter((part) => part.length > 0)
      .map((part) => piece((closed ? part : [part]).map(resolve), closed));
    return { id, properties, pieces };
  };
  return Object.fromEntries(names.map((name) => [name, topology.objects[name].geometries.map(shape)]));
}
