// Runs in the page before its own script. The tests take the place of the display, so that time
// passes only when they say, however busy the machine is.

let onDisplay = null;
let displayTime = 0;
const realRequestAnimationFrame = requestAnimationFrame;
if (!location.pathname.includes("real-time")) requestAnimationFrame = (callback) => { onDisplay = callback; };

async function pass(seconds, refreshRate = 50) {
    await openedPage;
    for (let n = Math.round(seconds * refreshRate); n > 0; n--) onDisplay((displayTime += 1000 / refreshRate));
}

// Refreshes until the page has done loading, and gives the number of refreshes.
async function load() {
    for (let refreshes = 1; ; refreshes++) {
        await pass(1 / 50);
        if (!element("status").textContent.startsWith("Loading")) return refreshes;
    }
}

async function until(condition) {
    while (!(await condition())) await new Promise(realRequestAnimationFrame);
}

// In a page that keeps real time, waits until the machine has run so long.
async function waitFor(seconds) {
    const { machine } = await openedPage;
    const end = machine.cycle + 1e6 * seconds;
    await until(() => machine.cycle >= end);
}

async function newMachine() {
    const machine = await Machine.create();
    machine.start({ kind: element("media").dataset.kind, bytes: await embeddedBytes("media") });
    return machine;
}

// Runs a new machine to each of `times`, where stick 0 takes the next of `moves`.
async function frameAfter(times, moves) {
    const machine = await newMachine();
    times.forEach((time, n) => {
        machine.run(time - (times[n - 1] ?? 0));
        machine.setJoystick(0, moves[n] ?? 0);
    });
    return machine.takePicture();
}

// Where a pixel of the MO5's 320 x 200 window is, in the browser's.
function placeOfPixel(x, y) {
    const canvas = element("screen");
    const box = canvas.getBoundingClientRect();
    const scale = Math.min(box.width / canvas.width, box.height / canvas.height);
    return [box.x + box.width / 2 + (x + 0.5 - 160) * scale, box.y + box.height / 2 + (y + 0.5 - 100) * scale];
}

function canvasPixels() {
    const copy = new OffscreenCanvas(element("screen").width, element("screen").height).getContext("2d");
    copy.drawImage(element("screen"), 0, 0);
    return copy.getImageData(0, 0, copy.canvas.width, copy.canvas.height);
}

// Each row as a string of hexadecimal digits: the places of its pixels' colours in `palette`.
function colourRows(image, palette) {
    const words = new DataView(image.data.buffer, image.data.byteOffset);
    const digits = new Map(palette.map((rgb, number) => [parseInt(rgb + "ff", 16), number.toString(16)]));
    return Array.from({ length: image.height }, (_, y) =>
        Array.from({ length: image.width }, (_, x) => digits.get(words.getUint32(4 * (y * image.width + x))) ?? "?").join(""));
}

// What has been given to the sound card.
const played = [];
const realStart = AudioBufferSourceNode.prototype.start;
AudioBufferSourceNode.prototype.start = function (when) {
    played.push({ when, rate: this.buffer.sampleRate, samples: this.buffer.getChannelData(0) });
    realStart.call(this, when);
};
