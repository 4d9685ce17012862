// Draws a scene on a canvas, through a camera that pans and zooms.

/** @typedef {{time: number, selected: number, allPaths: boolean}} Moment */

const FAULT_COLOUR = "#e11d2e";
const TASK_COLOUR = "#e0a100";
/** Pixels to a unit from which text and grid lines are drawn. */
const DETAIL_SCALE = 15;

class Painter {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Scene} scene
   */
  constructor(canvas, scene) {
    this.canvas = canvas;
    this.scene = scene;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    this.cells = Painter.cellImage(scene.ground.rows);
    /** Pixels to a unit, and the pixel of the origin. */
    this.scale = 1;
    this.left = 0;
    this.top = 0;
    this.width = 0;
    this.height = 0;
    /** Whether the camera follows the window's size, as it does until the user moves it. */
    this.fitted = true;
  }

  /**
   * A grid as one pixel for each cell, which costs the same to draw at any size.
   * @param {string[]} rows
   * @returns {?HTMLCanvasElement}
   */
  static cellImage(rows) {
    if (rows.length === 0) return null;
    const image = document.createElement("canvas");
    [image.width, image.height] = [rows[0].length, rows.length];
    const pen = /** @type {CanvasRenderingContext2D} */ (image.getContext("2d"));
    pen.fillStyle = "#fff";
    pen.fillRect(0, 0, image.width, image.height);
    pen.fillStyle = "#39424e";
    rows.forEach((row, y) => {
      for (const wall of row.matchAll(/@+/g)) pen.fillRect(wall.index ?? 0, y, wall[0].length, 1);
    });
    return image;
  }

  /** @returns {void} */
  resize() {
    [this.width, this.height] = [this.canvas.clientWidth, this.canvas.clientHeight];
    this.canvas.width = Math.round(this.width * devicePixelRatio);
    this.canvas.height = Math.round(this.height * devicePixelRatio);
    if (this.fitted) this.fit();
  }

  /** @returns {number} */
  fittingScale() {
    const { low, high } = this.scene;
    return Math.min(120, 0.94 * this.width / (high[0] - low[0]), 0.94 * this.height / (high[1] - low[1]));
  }

  /** @returns {void} */
  fit() {
    const { low, high } = this.scene;
    this.scale = this.fittingScale();
    this.centre([(low[0] + high[0]) / 2, (low[1] + high[1]) / 2]);
    this.fitted = true;
  }

  /** @param {Point} point */
  centre([x, y]) {
    this.left = this.width / 2 - x * this.scale;
    this.top = this.height / 2 - y * this.scale;
  }

  /**
   * @param {number} across
   * @param {number} down
   */
  pan(across, down) {
    this.left += across;
    this.top += down;
    this.fitted = false;
  }

  /**
   * @param {number} factor
   * @param {Point} pixel The one that stays in place.
   */
  zoom(factor, pixel = [this.width / 2, this.height / 2]) {
    const [x, y] = this.pointAt(pixel);
    const before = this.scale;
    this.scale = Math.max(this.fittingScale() / 2, Math.min(240, before * factor));
    this.pan(x * (before - this.scale), y * (before - this.scale));
  }

  /**
   * @param {Point} pixel
   * @returns {Point}
   */
  pointAt([x, y]) {
    return [(x - this.left) / this.scale, (y - this.top) / this.scale];
  }

  /** @param {Point} point */
  shows([x, y]) {
    const [across, down] = [this.left + x * this.scale, this.top + y * this.scale];
    const margin = this.scale;
    return across > -margin && down > -margin && across < this.width + margin && down < this.height + margin;
  }

  /**
   * A length in units, but no less than so many pixels.
   * @param {number} units
   * @param {number} pixels
   */
  atLeast(units, pixels) {
    return Math.max(units, pixels / this.scale);
  }

  /** @param {Moment} moment */
  draw(moment) {
    const { pen, scene } = this;
    const ratio = devicePixelRatio;
    pen.resetTransform();
    pen.clearRect(0, 0, this.canvas.width, this.canvas.height);
    pen.setTransform(this.scale * ratio, 0, 0, this.scale * ratio, this.left * ratio, this.top * ratio);
    pen.lineJoin = "round";
    pen.font = "600 20px system-ui, sans-serif";
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    if (this.cells) this.drawGrid(this.cells);
    else this.drawGraph();
    for (const goal of scene.goals) this.drawGoal(goal, moment);
    scene.actors.forEach((actor, id) => {
      if (moment.allPaths || id === moment.selected) this.drawPath(actor, id, id === moment.selected);
    });
    const poses = scene.actors.map((actor) => poseAt(actor, moment.time));
    poses.forEach((pose, id) => pose && this.drawActor(id, pose, id === moment.selected));
    for (const goal of scene.goals) this.drawDeadline(goal);
    for (const task of scene.tasks) this.drawTask(task, poses[task.agent], moment.time);
    for (const fault of scene.faults) this.drawFault(fault, moment.time);
  }

  /**
   * @param {string} colour
   * @param {number} width In units; at least a pixel is drawn.
   */
  stroke(colour, width) {
    this.pen.strokeStyle = colour;
    this.pen.lineWidth = this.atLeast(width, 1);
    this.pen.stroke();
  }

  /** @param {string} colour */
  fill(colour) {
    this.pen.fillStyle = colour;
    this.pen.fill();
  }

  /**
   * @param {Point} centre
   * @param {number} radius
   */
  circle([x, y], radius) {
    this.pen.beginPath();
    this.pen.arc(x, y, radius, 0, 2 * Math.PI);
  }

  /**
   * @param {Point} from
   * @param {Point} to
   */
  line(from, to) {
    this.pen.moveTo(...from);
    this.pen.lineTo(...to);
  }

  /**
   * @param {string} words
   * @param {Point} at
   * @param {number} size In units.
   * @param {string} colour
   */
  text(words, at, size, colour) {
    if (this.scale < DETAIL_SCALE || !this.shows(at)) return;
    const pen = this.pen;
    pen.save();
    pen.translate(...at);
    pen.scale(size / 20, size / 20);
    pen.fillStyle = colour;
    pen.fillText(words, 0, 1);
    pen.restore();
  }

  /** @param {HTMLCanvasElement} cells */
  drawGrid(cells) {
    this.pen.imageSmoothingEnabled = this.scale < 1;
    this.pen.drawImage(cells, -0.5, -0.5);
    if (this.scale < DETAIL_SCALE) return;
    const { low, high } = this.scene;
    const [left, top] = this.pointAt([0, 0]);
    const [right, bottom] = this.pointAt([this.width, this.height]);
    const thin = 1 / this.scale;
    this.pen.fillStyle = "#8892a030";
    for (let x = Math.max(low[0], Math.floor(left) + 0.5); x <= Math.min(high[0], right); ++x) {
      this.pen.fillRect(x, low[1], thin, cells.height);
    }
    for (let y = Math.max(low[1], Math.floor(top) + 0.5); y <= Math.min(high[1], bottom); ++y) {
      this.pen.fillRect(low[0], y, cells.width, thin);
    }
  }

  /** @returns {void} */
  drawGraph() {
    const { points, edges, names, directed } = this.scene.ground;
    this.pen.beginPath();
    for (const [from, to] of edges) {
      const [[x, y], [toX, toY]] = [points[from], points[to]];
      this.line([x, y], [toX, toY]);
      if (!directed) continue;
      const [tipX, tipY] = [x + 0.62 * (toX - x), y + 0.62 * (toY - y)];
      for (const spread of [-0.5, 0.5]) {
        const back = Math.atan2(y - toY, x - toX) + spread;
        this.line([tipX, tipY], [tipX + Math.cos(back) / 7, tipY + Math.sin(back) / 7]);
      }
    }
    this.stroke("#aab2bd", 0.035);
    points.forEach(([x, y], vertex) => {
      if (!this.shows([x, y])) return;
      this.circle([x, y], 0.12);
      this.fill("#aab2bd");
      this.text(names[vertex] ?? String(vertex), [x + 0.2, y - 0.2], 0.18, "#55606e");
    });
  }

  /**
   * @param {Goal} goal
   * @param {Moment} moment
   */
  drawGoal(goal, { time, selected }) {
    if (!this.shows(goal.at)) return;
    const own = goal.group === this.scene.actors[selected]?.group;
    const half = this.atLeast(0.42, own ? 5 : 0);
    const [x, y] = goal.at;
    const pen = this.pen;
    const past = goal.deadline !== null && time > goal.deadline;
    pen.globalAlpha = past || (selected >= 0 && goal.group !== null && !own) ? 0.4 : 1;
    pen.fillStyle = goal.colour + (own ? "50" : "20");
    pen.fillRect(x - half, y - half, 2 * half, 2 * half);
    pen.strokeStyle = goal.colour;
    pen.lineWidth = this.atLeast(own ? 0.08 : 0.04, 1);
    pen.strokeRect(x - half, y - half, 2 * half, 2 * half);
    pen.globalAlpha = 1;
  }

  /**
   * On the corner of its target, where an agent does not hide it.
   * @param {Goal} goal
   */
  drawDeadline({ at: [x, y], deadline }) {
    if (deadline === null || this.scale < DETAIL_SCALE) return;
    const words = String(deadline);
    const width = 0.12 + 0.2 * words.length;
    this.pen.fillStyle = "#232a33";
    this.pen.fillRect(x + 0.5 - width, y - 0.5, width, 0.34);
    this.text(words, [x + 0.5 - width / 2, y - 0.33], 0.28, "#fff");
  }

  /**
   * Each line lies a little to its own side, so that shared stretches stay visible.
   * @param {Actor} actor
   * @param {number} id
   * @param {boolean} selected
   */
  drawPath(actor, id, selected) {
    const shift = selected ? 0 : (((id * 3) % 7) - 3) * 0.06;
    this.pen.beginPath();
    for (const [, x, y] of actor.track) this.pen.lineTo(x + shift, y + shift);
    this.stroke(actor.colour + (selected ? "" : "90"), selected ? this.atLeast(0.1, 2) : 0.035);
  }

  /**
   * @param {number} id
   * @param {Pose} pose
   * @param {boolean} selected
   */
  drawActor(id, { x, y, heading }, selected) {
    if (!this.shows([x, y])) return;
    const actor = this.scene.actors[id];
    const radius = this.atLeast(actor.radius, selected ? 5 : 2);
    this.circle([x, y], radius);
    this.fill(actor.colour);
    if (selected) this.stroke("#10151b", this.atLeast(0.06, 2));
    if (heading !== undefined) {
      this.circle([x + radius * Math.cos(heading), y + radius * Math.sin(heading)], radius / 4);
      this.fill("#10151b");
    }
    this.text(String(id), [x, y], radius * (id < 100 ? 1.1 : 0.9), "#fff");
  }

  /**
   * A parcel waits on its pickup, then rides on its agent towards a marked delivery.
   * @param {Task} task
   * @param {?Pose} carrier
   * @param {number} time
   */
  drawTask(task, carrier, time) {
    const state = taskState(task, time);
    if (state === "unreleased" || state === "delivered") return;
    let [x, y] = task.pickup;
    if (state === "carried" && carrier) {
      this.pen.beginPath();
      this.line([carrier.x, carrier.y], task.delivery);
      this.stroke(TASK_COLOUR + "70", 0.03);
      this.pen.beginPath();
      this.pen.rect(task.delivery[0] - 0.3, task.delivery[1] - 0.3, 0.6, 0.6);
      this.stroke(TASK_COLOUR, 0.07);
      [x, y] = [carrier.x + 0.27, carrier.y - 0.27];
    }
    const half = this.atLeast(0.17, 2);
    this.pen.fillStyle = TASK_COLOUR;
    this.pen.fillRect(x - half, y - half, 2 * half, 2 * half);
  }

  /**
   * Faint at other times, so that a still picture shows where to look.
   * @param {Fault} fault
   * @param {number} time
   */
  drawFault(fault, time) {
    if (!fault.at || !this.shows(fault.at)) return;
    const [x, y] = fault.at;
    const current = fault.time === null || Math.abs(time - fault.time) < 0.75;
    const radius = this.atLeast(0.48, current ? 9 : 4);
    const arm = radius * Math.SQRT1_2;
    this.circle(fault.at, radius);
    this.line([x - arm, y - arm], [x + arm, y + arm]);
    this.line([x - arm, y + arm], [x + arm, y - arm]);
    this.stroke(FAULT_COLOUR + (current ? "" : "60"), radius / (current ? 5 : 12));
  }
}
