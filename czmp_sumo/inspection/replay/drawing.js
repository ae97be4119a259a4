// Draws one run: the map on a canvas that changes only with the view, and the traffic on another above it.

const PICKING_RANGE = 14; // pixels
const RULER = 120; // pixels at most
const OVERLAY = { selected: "#ffffff", yields: "#ff5fd7", leader: "#a3adbd", junction: "#be82ff" };

/** An element. Strings among its children stay text. */
function element(tag, properties = {}, ...children) {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

function trace(path, shape) {
  for (let i = 0; i < shape.length; i += 2) path[i ? "lineTo" : "moveTo"](shape[i], shape[i + 1]);
  return path;
}

class Pane {
  constructor(run) {
    this.run = run;
    this.ground = element("canvas");
    this.canvas = element("canvas", { className: "traffic" });
    this.status = element("p", { className: "quiet status" });
    this.ruler = element("div", { className: "ruler quiet" });
    const text = run.figures.join(" · "), figures = element("p", { className: "quiet figures", title: text }, text);
    const caption = element("div", { className: "caption" }, element("h2", {}, run.method), this.status, figures);
    this.element = element("div", { className: "pane" }, caption, this.ground, this.canvas, this.ruler);
  }

  /** A canvas's context, cleared and set to metres. `view` has the middle, and the pixels a metre. */
  prepared(canvas, view) {
    const ratio = devicePixelRatio, scale = view.zoom * ratio, context = canvas.getContext("2d");
    const width = Math.round(canvas.clientWidth * ratio), height = Math.round(canvas.clientHeight * ratio);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    context.setTransform(scale, 0, 0, -scale, width / 2 - view.x * scale, height / 2 + view.y * scale);
    return context;
  }

  /** One path for each surface and width, which is much faster to draw than one for each lane. */
  layers() {
    const paths = new Map(), order = Object.keys(SHARED.surfaces);
    for (const [surface, width, shape] of this.run.strips) {
      const key = `${surface} ${width}`;
      if (!paths.has(key)) paths.set(key, { surface, width, path: new Path2D() });
      trace(paths.get(key).path, shape);
    }
    return [...paths.values()].sort((a, b) => order.indexOf(a.surface) - order.indexOf(b.surface));
  }

  drawMap(view) {
    const context = this.prepared(this.ground, view), close = view.zoom >= SHARED.markedFrom;
    const stroke = (path, color, width) => {
      Object.assign(context, { strokeStyle: color, lineWidth: Math.max(width, 1 / view.zoom), lineJoin: "round" });
      context.stroke(path);
    };
    this.ground.style.background = SHARED.background;
    this.paths ??= this.layers();
    this.outlines ??= this.run.junctions.map(([, outline]) => trace(new Path2D(), outline));
    context.fillStyle = SHARED.surfaces.road;
    for (const outline of this.outlines) context.fill(outline);
    for (const { surface, width, path } of this.paths) {
      const color = (context.fillStyle = SHARED.surfaces[surface]), marked = close && surface === "road";
      if (marked) stroke(path, SHARED.marking, width + SHARED.markingWidth);
      if (width) stroke(path, color, marked ? width - SHARED.markingWidth : width);
      else context.fill(path);
    }
    const power = 10 ** Math.floor(Math.log10(RULER / view.zoom));
    const metres = power * [5, 2, 1].find((factor) => factor * power * view.zoom <= RULER + 1e-6);
    this.ruler.style.width = `${metres * view.zoom}px`;
    this.ruler.textContent = `${metres.toLocaleString("en")} m`;
  }

  drawTraffic(view, scale, selected) {
    const context = this.prepared(this.canvas, view);
    this.drawSignals(context, view);
    this.drawUsers(context, view, scale);
    const row = this.moment.rowOf(selected);
    if (row !== undefined) this.drawRelations(context, view, row);
  }

  drawSignals(context, view) {
    const states = this.moment.signalStates(), paths = {};
    for (const [signal, link, shape] of this.run.bars) {
      const color = SHARED.signals[states[signal]?.[link]];
      if (color) trace((paths[color] ??= new Path2D()), shape);
    }
    context.lineWidth = Math.max(SHARED.signalDepth, SHARED.leastPixels.signal / view.zoom);
    for (const [color, path] of Object.entries(paths)) {
      context.strokeStyle = color;
      context.stroke(path);
    }
  }

  drawUsers(context, view, scale) {
    const { moment } = this, { samples } = moment, { leastPixels, perMetre } = SHARED, values = samples[scale.column];
    const base = context.getTransform(), reachX = this.canvas.width / 2 / base.a, reachY = this.canvas.height / 2 / base.a;
    let color;
    for (const row of moment.rows) {
      const { x, y, angle } = moment.pose(row), walks = samples.kind[row] === SHARED.walker;
      const length = Math.max(samples.length[row] / perMetre, leastPixels[walks ? "walker" : "length"] / view.zoom);
      const width = Math.max(samples.width[row] / perMetre, leastPixels[walks ? "walker" : "width"] / view.zoom);
      if (Math.abs(x - view.x) > reachX + length || Math.abs(y - view.y) > reachY + length) continue;
      let shade = 0;
      while (values[row] >= scale.bounds[shade]) shade++;
      const own = walks ? SHARED.kinds[SHARED.walker][1] : scale.colors[shade];
      if (own !== color) context.fillStyle = color = own;
      const east = base.a * Math.cos(angle), north = base.a * Math.sin(angle);
      context.setTransform(east, -north, -north, -east, base.e + base.a * x, base.f + base.d * y);
      context.fillRect(-length / 2, -width / 2, length, width);
      if (!walks && view.zoom >= SHARED.markedFrom) {
        context.fillStyle = color = "#14181f99";
        context.fillRect(length / 2 - 0.8 * width, -0.4 * width, 0.35 * width, 0.8 * width);
      }
    }
    context.setTransform(base);
  }

  drawRelations(context, view, row) {
    const { moment } = this, { samples } = moment, own = moment.pose(row);
    const ring = (other) => {
      const { x, y } = moment.pose(other), path = new Path2D();
      path.arc(x, y, samples.length[other] / SHARED.perMetre / 2 + 6 / view.zoom, 0, 2 * Math.PI);
      context.stroke(path);
    };
    const point = (user, color) => {
      const other = moment.rowOf(user);
      if (other === undefined) return;
      const { x, y } = moment.pose(other);
      context.strokeStyle = color;
      context.stroke(trace(new Path2D(), [own.x, own.y, x, y]));
      ring(other);
    };
    Object.assign(context, { lineWidth: 2 / view.zoom, strokeStyle: OVERLAY.junction });
    if (samples.junction[row] !== SHARED.none) context.stroke(trace(new Path2D(), closed(this.run.junctions[samples.junction[row]][1])));
    point(samples.leader[row], OVERLAY.leader);
    for (const user of moment.yieldsOf(samples.user[row])) point(user, OVERLAY.yields);
    context.strokeStyle = OVERLAY.selected;
    ring(row);
  }

  /** The place on the map under the pointer. */
  placeOf(event, view) {
    const box = this.canvas.getBoundingClientRect();
    return {
      x: view.x + (event.clientX - box.left - box.width / 2) / view.zoom,
      y: view.y - (event.clientY - box.top - box.height / 2) / view.zoom,
    };
  }

  /** The road user whose body is nearest to a place, if any is near. */
  userAt(place, view) {
    const { samples, rows } = this.moment;
    let nearest, least = PICKING_RANGE / view.zoom;
    for (const row of rows) {
      const { x, y, angle } = this.moment.pose(row), east = place.x - x, north = place.y - y;
      const ahead = Math.abs(east * Math.cos(angle) + north * Math.sin(angle)) - samples.length[row] / SHARED.perMetre / 2;
      const aside = Math.abs(north * Math.cos(angle) - east * Math.sin(angle)) - samples.width[row] / SHARED.perMetre / 2;
      const distance = Math.hypot(Math.max(ahead, 0), Math.max(aside, 0));
      if (distance < least) [nearest, least] = [samples.user[row], distance];
    }
    return nearest;
  }
}

function closed(outline) { return [...outline, ...outline.slice(0, 2)]; }
