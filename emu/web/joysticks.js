// The two joysticks, from game controllers, the touch pad and, on request, the arrow keys.

const AXIS_THRESHOLD = 0.4;

/** The standard controller's buttons: the four under the thumb, and the direction pad. */
const CONTROLLER_BUTTONS = new Map([
    [0, Stick.FIRE], [1, Stick.FIRE2], [2, Stick.FIRE], [3, Stick.FIRE2],
    [12, Stick.UP], [13, Stick.DOWN], [14, Stick.LEFT], [15, Stick.RIGHT],
]);

/**
 * @param {number} x from -1 (left) to 1
 * @param {number} y from -1 (up) to 1
 * @returns {number} Stick bits
 */
function directionOf(x, y) {
    return (x < -AXIS_THRESHOLD ? Stick.LEFT : x > AXIS_THRESHOLD ? Stick.RIGHT : 0) |
           (y < -AXIS_THRESHOLD ? Stick.UP : y > AXIS_THRESHOLD ? Stick.DOWN : 0);
}

/**
 * @param {Gamepad | undefined} controller
 * @returns {number} Stick bits
 */
function readController(controller) {
    if (controller === undefined) return 0;
    let held = directionOf(controller.axes[0] ?? 0, controller.axes[1] ?? 0);
    for (const [button, bit] of CONTROLLER_BUTTONS)
        if (controller.buttons[button]?.pressed) held |= bit;
    return held;
}

/**
 * Follows the fingers (or the mouse) that go down on an element, wherever they move.
 * @param {HTMLElement} target
 * @param {(event: PointerEvent) => void} onHeld
 * @param {() => void} onReleased
 */
function followTouches(target, onHeld, onReleased) {
    target.addEventListener("pointerdown", (event) => {
        event.preventDefault();
        target.setPointerCapture(event.pointerId);
        onHeld(event);
    });
    target.addEventListener("pointermove", (event) => {
        if (target.hasPointerCapture(event.pointerId)) onHeld(event);
    });
    target.addEventListener("lostpointercapture", onReleased);
    target.addEventListener("contextmenu", (event) => event.preventDefault());
}

class Joysticks {
    /** @type {Machine} */ #machine;
    /** What each key and touch control holds of stick 0. @type {Map<string, number>} */
    #holders = new Map();
    /** All that has been held since the last poll, so that a short tap is not lost. */
    #tapped = 0;

    /** @param {Machine} machine */
    constructor(machine) {
        this.#machine = machine;
        const pad = element("pad");
        followTouches(pad, (event) => {
            const box = pad.getBoundingClientRect();
            this.hold("pad", directionOf(3 * (event.clientX - box.left) / box.width - 1.5,
                                         3 * (event.clientY - box.top) / box.height - 1.5));
        }, () => this.hold("pad", 0));
        followTouches(element("fire"), () => this.hold("fire", Stick.FIRE),
                      () => this.hold("fire", 0));
        addEventListener("blur", () => this.#holders.clear());
    }

    /**
     * @param {string} holder
     * @param {number} held Stick bits
     */
    hold(holder, held) {
        this.#holders.set(holder, held);
        this.#tapped |= held;
    }

    /** Tells the machine what is held now. */
    poll() {
        const controllers = [...(navigator.getGamepads?.() ?? [])].filter((pad) => pad !== null);
        let first = this.#tapped | readController(controllers[0]);
        for (const held of this.#holders.values()) first |= held;
        this.#tapped = 0;
        this.#machine.setJoystick(0, first);
        this.#machine.setJoystick(1, readController(controllers[1]));
    }
}
