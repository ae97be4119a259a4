// Reads the runs in the page. tables.py and document.py describe the format.

const ARRAYS = { 1: Int8Array, 2: Int16Array, 4: Int32Array };
const BLOCKS_AHEAD = 2; // unpacked before the clock comes to them

async function inflate(line) {
  const text = atob(line), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; i++) bytes[i] = text.charCodeAt(i);
  const stream = new DecompressionStream("deflate"), writer = stream.writable.getWriter();
  const [buffer] = await Promise.all([new Response(stream.readable).arrayBuffer(), writer.write(bytes), writer.close()]);
  return new Uint8Array(buffer);
}

function readColumn(bytes, offset, count, width) {
  const values = new ARRAYS[width](count);
  for (let row = 0, value = 0; row < count; row++) {
    let zigzag = 0;
    for (let plane = 0; plane < width; plane++) zigzag |= bytes[offset + plane * count + row] << (8 * plane);
    values[row] = value = (value + ((zigzag >>> 1) ^ -(zigzag & 1))) | 0;
  }
  return values;
}

/** The tables of a block. Each has its columns, and in `frames` the numbers of each frame's rows. */
function readBlock(bytes, firstStep, stride) {
  const counts = new DataView(bytes.buffer), tables = Object.entries(SHARED.columns), block = {};
  let offset = 4 * tables.length;
  tables.forEach(([name, columns], number) => {
    const count = counts.getInt32(4 * number, true), table = (block[name] = {});
    for (const [column, width] of columns) {
      table[column] = readColumn(bytes, offset, count, width);
      offset += count * width;
    }
    table.frames = Array.from({ length: SHARED.blockFrames + 1 }, () => []);
    for (let row = 0; row < count; row++) table.frames[(table.step[row] - firstStep) / stride].push(row);
  });
  return block;
}

/** The fields of document.py's Replay, and the blocks around the clock. */
class Run {
  static async read(element) {
    const [header, ...lines] = element.textContent.trim().split(/\s+/);
    return Object.assign(new Run(), JSON.parse(new TextDecoder().decode(await inflate(header))), { lines });
  }

  blocks = new Map();

  get interval() { return this.stride * this.step_length; }
  get end() { return this.begin + Math.max(this.last_frame, 0) * this.step_length; }
  name(user) { return this.users[user]?.[0] ?? "one outside this replay"; }

  /** The traffic at a time, or null while its block is being unpacked, after which `onReady` is called. */
  moment(time, onReady) {
    const frames = (Math.min(Math.max(time, this.begin), this.end) - this.begin) / this.interval;
    const whole = Math.floor(frames + 1e-6);
    const number = Math.min(Math.floor(whole / SHARED.blockFrames), this.lines.length - 1);
    this.unpackAround(number, onReady);
    const block = this.blocks.get(number);
    return block ? new Moment(this, block, whole - number * SHARED.blockFrames, Math.max(frames - whole, 0)) : null;
  }

  unpackAround(current, onReady) {
    const last = Math.min(current + BLOCKS_AHEAD, this.lines.length - 1);
    for (const number of this.blocks.keys()) if (number < current - 1 || number > last) this.blocks.delete(number);
    for (let number = current; number <= last; number++) {
      if (this.blocks.get(number)) continue;
      if (this.unpacking) return; // one at a time, or dragging the slider would queue up every block that it passes
      this.unpacking = inflate(this.lines[number]).then((bytes) => {
        this.blocks.set(number, readBlock(bytes, number * SHARED.blockFrames * this.stride, this.stride));
        this.unpacking = null;
        onReady();
      });
    }
  }
}

/** A frame of a block, and the `share` of the way to the next that the clock has gone. */
class Moment {
  constructor(run, block, frame, share) {
    Object.assign(this, { run, block, frame, share, samples: block.samples, rows: block.samples.frames[frame] });
  }

  rowOf(user) { return this.rows.find((row) => this.samples.user[row] === user); }

  yieldsOf(user) {
    const { yields } = this.block;
    return [...new Set(yields.frames[this.frame].filter((row) => yields.user[row] === user).map((row) => yields.other[row]))];
  }

  /** SUMO's state string of each signal. A frame has the one that held on the way to it. */
  signalStates() {
    const { aspects } = this.block, states = [];
    for (const row of aspects.frames[this.frame + (this.share > 1e-6)]) states[aspects.signal[row]] = this.run.states[aspects.state[row]];
    return states;
  }

  /** The middle and the heading of a body, on a cubic curve along its headings in this frame and the next. */
  pose(row) {
    const { user, step, x, y, heading, speed } = this.samples, { perMetre, perTurn, perSpeed } = SHARED;
    const next = row + 1, t = this.share, radians = (2 * Math.PI) / perTurn;
    const pose = { x: x[row] / perMetre, y: y[row] / perMetre, angle: heading[row] * radians };
    if (t === 0 || user[next] !== user[row] || step[next] !== step[row] + this.run.stride) return pose;
    const east = x[next] / perMetre - pose.x, north = y[next] / perMetre - pose.y;
    const reach = (2 * Math.max(speed[row], speed[next]) * this.run.interval) / perSpeed + SHARED.jump * this.run.stride;
    if (east * east + north * north > reach * reach) return pose;
    const turn = (((heading[next] - heading[row] + 1.5 * perTurn) % perTurn) - perTurn / 2) * radians;
    const middle = pose.angle + turn / 2;
    const ahead = Math.max(east * Math.cos(middle) + north * Math.sin(middle), 0); // a lane change adds nothing
    const gone = t * t * (3 - 2 * t), leaving = ahead * t * (1 - t) * (1 - t), arriving = ahead * t * t * (t - 1);
    pose.x += gone * east + leaving * Math.cos(pose.angle) + arriving * Math.cos(pose.angle + turn);
    pose.y += gone * north + leaving * Math.sin(pose.angle) + arriving * Math.sin(pose.angle + turn);
    pose.angle += t * turn;
    return pose;
  }
}
