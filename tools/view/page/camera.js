// A canvas that pans and zooms, and the strokes that a scene is drawn with.

/** Pixels to a unit from which text and grid lines are drawn. */
const DETAIL_SCALE = 15;

class Camera {
  /**
   * @param {HTMLCanvasElement} canvas
   * @param {Scene} scene
   */
  constructor(canvas, scene) {
    this.canvas = canvas;
    this.scene = scene;
    this.pen = /** @type {CanvasRenderingContext2D} */ (canvas.getContext("2d"));
    /** Pixels to a unit, and the pixel of the origin. */
    this.scale = 1;
    this.left = 0;
    this.top = 0;
    this.width = 0;
    this.height = 0;
    /** Whether the camera follows the window's size, as it does until the user moves it. */
    this.fitted = true;
    /** @type {Set<string>} The patches of the canvas that labels cover. */
    this.covered = new Set();
  }

  /** @returns {void} */
  begin() {
    const pen = this.pen;
    const ratio = devicePixelRatio;
    pen.resetTransform();
    pen.clearRect(0, 0, this.canvas.width, this.canvas.height);
    pen.setTransform(this.scale * ratio, 0, 0, this.scale * ratio, this.left * ratio, this.top * ratio);
    pen.lineJoin = "round";
    pen.font = "600 20px system-ui, sans-serif";
    pen.textAlign = "center";
    pen.textBaseline = "middle";
    this.covered.clear();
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

  /**
   * Words of a fixed size on a white rim. They are left out if an earlier label is in their way.
   * @param {string} words
   * @param {Point} at
   * @param {number} pixels
   * @param {string} colour
   */
  label(words, at, pixels, colour) {
    if (!this.shows(at)) return;
    const pen = this.pen;
    const patch = 6;
    const [x, y] = [at[0] * this.scale, at[1] * this.scale];
    const half = (pen.measureText(words).width * pixels) / 40;
    const patches = [];
    for (let across = Math.floor((x - half) / patch); across * patch <= x + half; ++across) {
      for (const side of [-0.4, 0, 0.4]) patches.push(`${across} ${Math.floor((y + side * pixels) / patch)}`);
    }
    if (patches.some((key) => this.covered.has(key))) return;
    for (const key of patches) this.covered.add(key);
    pen.save();
    pen.translate(...at);
    pen.scale(pixels / 20 / this.scale, pixels / 20 / this.scale);
    [pen.strokeStyle, pen.lineWidth, pen.fillStyle] = ["#fff", 5, colour];
    pen.strokeText(words, 0, 1);
    pen.fillText(words, 0, 1);
    pen.restore();
  }

  /**
   * Adds the head of an arrow to the path in hand.
   * @param {Point} tip
   * @param {number} heading
   * @param {number} length
   */
  arrow([x, y], heading, length) {
    for (const side of [-0.55, 0.55]) {
      this.line([x, y], [x - length * Math.cos(heading + side), y - length * Math.sin(heading + side)]);
    }
  }
}
