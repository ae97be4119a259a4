// The clock and the view that all runs share, and the controls that change them.

const SHOWN_AT_FIRST = 4; // runs
const ZOOMS = [0.002, 80]; // pixels a metre
const CLOSE_UP = 120; // m across, after a jump to a highlight
const LONGEST_TICK = 0.25; // s; a tab that was hidden does not leap ahead
const DRAGGED = 4; // pixels that the pointer may move in a click

const byId = (id) => document.getElementById(id);

class Player {
  constructor(runs) {
    this.all = runs.map((run, number) => Object.assign(new Pane(run), { shown: number < SHOWN_AT_FIRST }));
    this.begin = Math.min(...runs.map((run) => run.begin));
    this.end = Math.max(...runs.map((run) => run.end));
    this.time = this.begin;
    this.scales = runs[0].scales;
    this.selection = new Selection(byId("selection"), () => this.redraw());
    this.wireClock();
    this.wireChoices();
    this.wireView();
    this.arrange();
    this.fit();
    this.play(!matchMedia("(prefers-reduced-motion)").matches);
  }

  get panes() { return this.all.filter((pane) => pane.shown); }
  get size() { return this.panes[0].canvas.getBoundingClientRect(); }

  wireClock() {
    Object.assign(byId("time"), { min: this.begin, max: this.end, oninput: (event) => this.seek(Number(event.target.value)) });
    byId("play").onclick = () => this.play(!this.playing);
    addEventListener("keydown", (event) => {
      const frames = { ArrowLeft: -1, ArrowRight: 1 }[event.key], { interval } = this.panes[0].run;
      if (event.target.matches("select") || event.altKey || event.ctrlKey || event.metaKey) return;
      if (frames) {
        this.play(false);
        this.seek(this.begin + (Math.round((this.time - this.begin) / interval) + frames) * interval);
      } else if (event.key === " " && !event.target.matches("button, summary, [type=checkbox]")) this.play(!this.playing);
      else return;
      event.preventDefault();
    });
  }

  wireChoices() {
    byId("scale").append(...Object.keys(this.scales).map((name) => element("option", { value: name }, name)));
    (byId("scale").onchange = () => {
      const { title, colors, labels, column } = this.scales[byId("scale").value], keys = labels.map((label, n) => [label, colors[n]]);
      if (column !== "kind" && this.all.some(({ run }) => Object.keys(run.users).some((user) => user < 0))) keys.push(SHARED.kinds[SHARED.walker]);
      const entries = keys.map(([label, color]) => element("span", {}, element("i", { style: `background: ${color}` }), label));
      byId("legend").replaceChildren(element("span", { className: "quiet" }, title), ...entries);
      this.redraw();
    })();
    for (const pane of this.all.length > 1 ? this.all : []) {
      const onchange = ({ target }) => {
        target.checked = pane.shown = target.checked || this.panes.length === 1;
        this.arrange();
      };
      byId("methods").append(element("label", {}, element("input", { type: "checkbox", checked: pane.shown, onchange }), " ", pane.run.method));
    }
  }

  wireView() {
    byId("fit").onclick = () => this.fit();
    byId("zoom-in").onclick = () => this.zoom(2, this.view);
    byId("zoom-out").onclick = () => this.zoom(0.5, this.view);
    new ResizeObserver(() => this.look(this.view)).observe(byId("panes"));
    for (const pane of this.all) this.wirePointers(pane);
  }

  /** One pointer pans or clicks, and two pinch. */
  wirePointers(pane) {
    const { canvas } = pane, pointers = new Map();
    const apart = (a, b) => Math.hypot(a.clientX - b.clientX, a.clientY - b.clientY);
    let travelled = 0;
    canvas.onpointerdown = (event) => {
      canvas.setPointerCapture(event.pointerId);
      travelled = pointers.size ? Infinity : 0;
      pointers.set(event.pointerId, event);
    };
    canvas.onpointermove = (event) => {
      const before = pointers.get(event.pointerId), other = [...pointers.values()].find((found) => found !== before);
      if (!before) return;
      pointers.set(event.pointerId, event);
      travelled += apart(event, before);
      if (other) return this.zoom((apart(event, other) + 1) / (apart(before, other) + 1), pane.placeOf(other, this.view));
      const { x, y, zoom } = this.view;
      this.look({ x: x - (event.clientX - before.clientX) / zoom, y: y + (event.clientY - before.clientY) / zoom, zoom });
    };
    canvas.onpointercancel = (event) => pointers.delete(event.pointerId);
    canvas.onpointerup = (event) => {
      if (pointers.delete(event.pointerId) && travelled <= DRAGGED && pane.moment)
        this.selection.choose(pane.run, pane.userAt(pane.placeOf(event, this.view), this.view));
    };
    const onWheel = (event) => {
      event.preventDefault();
      this.zoom(2 ** (-event.deltaY / (event.deltaMode ? 10 : 300)), pane.placeOf(event, this.view));
    };
    canvas.addEventListener("wheel", onWheel, { passive: false });
  }

  /** Lay out the runs that are ticked, with their notes and highlights. */
  arrange() {
    const { panes } = this, several = this.all.length > 1, notes = new Map();
    const columns = panes.length <= SHARED.inOneRow ? panes.length : Math.ceil(Math.sqrt(panes.length));
    byId("panes").style.gridTemplateColumns = `repeat(${columns}, minmax(0, 1fr))`;
    byId("panes").replaceChildren(...panes.map((pane) => pane.element));
    for (const { run } of panes) for (const note of run.notes) notes.set(note, [...(notes.get(note) ?? []), run.method]);
    const lines = [...notes].map(([note, methods]) => (several ? `${methods.join(", ")}: ${note}` : note));
    byId("notes").replaceChildren(...lines.map((line) => element("p", {}, line)));
    byId("highlights").replaceChildren(...panes.flatMap(({ run }) => highlightLists(run, several, (...to) => this.jump(...to))));
    if (this.view) this.look(this.view);
  }

  fit() {
    const [west, south, east, north] = this.panes[0].run.box, { width, height } = this.size;
    this.look({ x: (west + east) / 2, y: (south + north) / 2, zoom: 0.96 * Math.min(width / (east - west), height / (north - south)) });
  }

  /** `fixed` is the place on the map that stays where it is on the screen. */
  zoom(factor, fixed) {
    const { x, y, zoom } = this.view, shrink = zoom / Math.min(Math.max(zoom * factor, ZOOMS[0]), ZOOMS[1]);
    this.look({ x: fixed.x + (x - fixed.x) * shrink, y: fixed.y + (y - fixed.y) * shrink, zoom: zoom / shrink });
  }

  look({ x, y, zoom }) {
    this.view = { x, y, zoom: Math.min(Math.max(zoom, ZOOMS[0]), ZOOMS[1]) };
    this.redraw();
  }

  jump(run, time, user, [x, y]) {
    this.play(false);
    this.seek(time);
    this.look({ x, y, zoom: Math.min(this.size.width, this.size.height) / CLOSE_UP });
    this.selection.choose(run, user);
  }

  play(playing) {
    if (playing && this.time >= this.end) this.time = this.begin;
    Object.assign(this, { playing, lastTick: undefined });
    byId("play").textContent = playing ? "Pause" : "Play";
    this.redraw();
  }

  seek(time) {
    this.time = Math.min(Math.max(time, this.begin), this.end);
    this.redraw();
  }

  redraw() {
    this.request ??= requestAnimationFrame((now) => {
      this.request = undefined;
      this.tick(now);
    });
  }

  /** The clock waits until every run has its block, so that the panes never show different times. */
  tick(now) {
    const passed = this.playing ? Math.min((now - (this.lastTick ?? now)) / 1000, LONGEST_TICK) : 0;
    const time = Math.min(this.time + passed * Number(byId("rate").value), this.end), { panes } = this;
    const moments = panes.map(({ run }) => run.moment(time, () => this.redraw()));
    Object.assign(this, { time, lastTick: moments.includes(null) ? undefined : now });
    if (moments.includes(null)) return;
    panes.forEach((pane, number) => this.draw(Object.assign(pane, { moment: moments[number] })));
    this.selection.show(moments);
    byId("time").value = time;
    byId("clock").value = seconds(time);
    if (this.playing && time >= this.end) this.play(false);
    if (this.playing) this.redraw();
  }

  draw(pane) {
    const { view } = this, { run } = pane;
    if (pane.mapView !== view) {
      const across = this.size.width / 2 / view.zoom, up = this.size.height / 2 / view.zoom;
      byId("view").textContent = [view.x - across, view.y - up, view.x + across, view.y + up].map(Math.round).join(",");
      pane.drawMap((pane.mapView = view));
    }
    pane.drawTraffic(view, this.scales[byId("scale").value], this.selection.userIn(run));
    const status = this.time > run.end + run.interval ? `Its replay ended at ${seconds(run.end)}.` : `${pane.moment.rows.length.toLocaleString("en")} on the road`;
    if (pane.status.textContent !== status) pane.status.textContent = status;
  }
}

function fail(error) {
  byId("notes").replaceChildren(element("p", {}, `This replay cannot be played: ${error}. The file is damaged, or the browser is from before 2023.`));
}

addEventListener("unhandledrejection", (event) => fail(event.reason));
Promise.all([...document.querySelectorAll("script[type='application/x-czmp-run']")].map(Run.read)).then((runs) => new Player(runs));
