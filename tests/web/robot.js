// Plays the example game by looking at its picture, and watches for anything that blinks out.

const FRAME_CYCLES = 19968;
const FIELD = { left: 16, right: 224 };
const BLACK = 0xff000000;
const WHITE = 0xffffffff;
const BALL_SHAPES = [
    [".####.", "######", "######", "######", "######", ".####."],
    ["#.##.#", ".####.", "##..##", "##..##", ".####.", "#.##.#"],
];
const BALL_PIXELS = 32;
const BANDS = { "upper alien": [108, 120], "lower alien": [132, 144], bat: [184, 190] };

class Sight {
    constructor(image) {
        this.pixels = new Uint32Array(image.data.buffer, image.data.byteOffset, image.data.length / 4).slice();
        this.width = image.width;
        this.origin = (image.height - 200) / 2 * image.width + (image.width - 320) / 2;
        this.balls = [];
        for (let y = 8; y < 180; y++)
            for (let x = FIELD.left; x < FIELD.right - 5; x++)
                if (this.at(x + 2, y) === WHITE && this.at(x + 2, y + 5) === WHITE && this.isBall(x, y))
                    this.balls.push({ x, y });
        this.bands = Object.values(BANDS).map(([top, end]) => this.lit(FIELD.left, top, 208, end - top));
    }

    at(x, y) {
        return this.pixels[this.origin + y * this.width + x];
    }

    isBall(x, y) {
        return BALL_SHAPES.some((rows) => rows.every((row, down) =>
            [...row].every((dot, across) => this.at(x + across, y + down) === (dot === "#" ? WHITE : BLACK))));
    }

    lit(left, top, width, height) {
        let count = 0;
        for (let y = top; y < top + height; y++)
            for (let x = left; x < left + width; x++) count += this.at(x, y) !== BLACK;
        return count;
    }

    batMiddle() {
        const xs = [];
        for (let x = FIELD.left; x < FIELD.right; x++) if (this.at(x, 188) === 0xffff5555) xs.push(x);
        return xs.length === 0 ? null : (xs[0] + xs.at(-1)) / 2;
    }
}

// What is in the frames before and after, but not in the one between.
function blinked(before, now, after) {
    const missing = Object.keys(BANDS).filter((_, n) =>
        now.bands[n] < Math.min(before.bands[n], after.bands[n]) - BALL_PIXELS);
    for (const ball of before.balls) {
        const next = after.balls.find(({ x, y }) => Math.abs(x - ball.x) < 9 && Math.abs(y - ball.y) < 9);
        if (next && now.lit(((ball.x + next.x) >> 1) - 2, ((ball.y + next.y) >> 1) - 2, 10, 10) < 8) missing.push("ball");
    }
    return missing;
}

// Stops after so many frames, or once it has won a level.
function playAsRobot(machine, frames) {
    const result = { levels: 0, framesInPlay: 0, flickers: [] };
    let sights = [], target = 120, bravo = false;
    for (let frame = 0; frame < frames && result.levels === 0; frame++) {
        machine.run(FRAME_CYCLES);
        const sight = new Sight(machine.takePicture());
        const bat = sight.batMiddle();
        sights = [...sights.slice(-2), sight];
        if (sights.length === 3) result.flickers.push(...blinked(...sights).map((what) => `${what} at ${frame}`));

        // A level is won when the bat has gone and a yellow word stands where no brick is.
        const won = bat === null && sight.lit(FIELD.left, 8, 208, 80) === 0 && sight.lit(FIELD.left, 88, 208, 16) > 200;
        result.levels += won && !bravo;
        bravo = won;

        const lowest = sight.balls.at(-1);
        if (lowest) target = lowest.x + 3 + ((frame >> 7) % 5 - 2) * 4;
        const way = bat === null || Math.abs(target - bat) < 4 ? 0 : target < bat ? Stick.LEFT : Stick.RIGHT;
        machine.setJoystick(0, way | (frame % 32 < 4 ? Stick.FIRE : 0));
        result.framesInPlay += bat !== null;
    }
    return result;
}
