// Appended to a page that shows two agents colliding on (1, 0) at step 1. Uses the controls as a
// user would, and leaves its verdict on the body.
const failures = [];
const expect = (what, holds) => holds || failures.push(what);
const { canvas, pen } = viewer.painter;
const pixelOf = (x, y) => [viewer.painter.left + x * viewer.painter.scale, viewer.painter.top + y * viewer.painter.scale];
const colourAt = (x, y) =>
  "#" + [...pen.getImageData(...pixelOf(x, y), 1, 1).data.slice(0, 3)].map((c) => c.toString(16).padStart(2, "0")).join("");
const press = (key) => document.dispatchEvent(new KeyboardEvent("keydown", { key }));
const colours = viewer.scene.actors.map((actor) => actor.colour);

expect("names stay text", !document.getElementById("intruder") && element("agent").options[1].text.includes("<b id"));
expect("walls are drawn", colourAt(0, 1) === "#39424e" && colourAt(1, 1) === "#ffffff");
expect("agents are on their starts", colourAt(0.25, 0) === colours[0] && colourAt(2.25, 0) === colours[1]);

element("time").value = "2";
element("time").dispatchEvent(new Event("input"));
expect("scrubbing moves the agents", colourAt(2.25, 0) === colours[0]);

const [clientX, clientY] = pixelOf(0, 0);
canvas.dispatchEvent(new MouseEvent("click", { clientX, clientY }));
expect("a click selects", element("agent").value === "1" && element("details").textContent.includes("(0, 0)"));

document.querySelector("#faults button").click();
expect("a fault leads to its step", element("clock").textContent === "step 1 of 2");
expect("the collision is marked", colourAt(1, 0) === "#e11d2e");

press("ArrowLeft");
expect("the arrow keys step", viewer.time === 0);

const fitting = viewer.painter.scale;
element("in").click();
expect("zooming enlarges", viewer.painter.scale > fitting);
element("fit").click();
expect("fitting restores", viewer.painter.scale === fitting);

let nextFrame = null;
window.requestAnimationFrame = (callback) => (nextFrame = callback);
press(" ");
nextFrame(performance.now() + 100);
expect("playing advances", viewer.time > 0 && element("play").textContent === "Pause");
element("play").click();
expect("pausing stops", !viewer.playing);

document.body.dataset.verdict = failures.join("; ") || "passed";
