// The text beside the map: what the selected road user does, and the moments to jump to.

const KMH = 3.6;
const TICKETS = { 1: "granted", 0: "not yet", [SHARED.none]: "held back for a signal, a walker, a human driver or lack of contact" };

function seconds(value) {
  return `${value.toLocaleString("en", { minimumFractionDigits: 1, maximumFractionDigits: 1 })} s`;
}

/** The lines on a road user: a label, and a text or the numbers of other users. None if it is off the road. */
function factsOf(moment, user) {
  const { run, samples } = moment, row = moment.rowOf(user);
  if (row === undefined) return [];
  const threshold = run.scales.risk.bounds.at(-1), ttc = samples.ttc[row];
  const facts = [
    ["Kind", SHARED.kinds[samples.kind[row]][0]],
    ["Speed", samples.standing[row] ? `standing for ${samples.standing[row]} s` : `${Math.round((KMH * samples.speed[row]) / SHARED.perSpeed)} km/h`],
    ["Delay so far", `${samples.delay[row]} s`],
  ];
  if (samples.kind[row] === SHARED.walker) return facts;
  facts.push(["TTC", ttc < threshold ? seconds(ttc / SHARED.perTtc) : `${threshold / SHARED.perTtc} s or more`]);
  if (samples.junction[row] === SHARED.none) facts.push(["Booked", "at no junction"]);
  else {
    const booked = samples.booked[row];
    facts.push(["Next junction", run.junctions[samples.junction[row]][0]]);
    facts.push(["Booked", booked === SHARED.none ? "no time yet" : `for ${seconds(run.begin + booked / SHARED.perSecond)}`]);
    facts.push(["Ticket", TICKETS[samples.ticket[row]]]);
  }
  facts.push(["Follows", samples.leader[row] === SHARED.none ? [] : [samples.leader[row]]]);
  const yields = moment.yieldsOf(user);
  return yields.length || samples.junction[row] !== SHARED.none ? [...facts, ["Yields to", yields]] : facts;
}

/** Shows the selected road user in each run. It is known by its id, as its number differs between runs. */
class Selection {
  constructor(target, onChange) { Object.assign(this, { target, onChange }); }

  choose(run, user) {
    this.chosen = run.users[user] && { name: run.name(user), type: run.users[user][1], walks: user < 0 };
    this.numbers = new Map();
    this.onChange();
  }

  userIn(run) {
    if (!this.chosen) return undefined;
    if (!this.numbers.has(run)) {
      const { name, walks } = this.chosen;
      this.numbers.set(run, Object.keys(run.users).map(Number).find((user) => user < 0 === walks && run.name(user) === name));
    }
    return this.numbers.get(run);
  }

  show(moments) {
    const facts = moments.map((moment) => [moment.run.method, factsOf(moment, this.userIn(moment.run))]);
    const key = JSON.stringify([this.chosen, facts]);
    if (key === this.shown) return;
    this.shown = key;
    if (!this.chosen) {
      const hint = "Click a vehicle to see whom it yields to and when it is booked. Drag to pan, and scroll to zoom.";
      return this.target.replaceChildren(element("p", { className: "quiet" }, hint));
    }
    const parts = facts.flatMap(([method, lines], number) => [
      ...(moments.length > 1 ? [element("h3", {}, method)] : []),
      lines.length ? this.list(moments[number].run, lines) : element("p", { className: "quiet" }, "It is not on the road at this time."),
    ]);
    this.target.replaceChildren(element("h2", {}, this.chosen.name), element("p", { className: "quiet" }, this.chosen.type), ...parts);
  }

  list(run, lines) {
    const link = (user) => element("button", { type: "button", disabled: !run.users[user], onclick: () => this.choose(run, user) }, run.name(user));
    const value = (given) => (typeof given === "string" ? [given] : given.length ? given.map(link) : ["nobody"]);
    return element("dl", {}, ...lines.flatMap(([label, given]) => [element("dt", {}, label), element("dd", {}, ...value(given))]));
  }
}

/** The lists of a run's highlights. `jump` gets the run and the time, user and place of one. */
function highlightLists(run, titled, jump) {
  const button = ([time, text, user, place]) =>
    element("button", { type: "button", disabled: !place, title: text, onclick: () => jump(run, time, user, place) }, `${seconds(time)} · ${text}`);
  const lists = Object.entries(run.highlights).map(([heading, items]) =>
    element("details", { open: !titled }, element("summary", {}, heading), ...(items.length ? items.map(button) : [element("p", { className: "quiet" }, "None.")])),
  );
  return titled ? [element("h3", {}, run.method), ...lists] : lists;
}
