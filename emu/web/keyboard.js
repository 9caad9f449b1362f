// The MO5's keyboard, from the PC's and from the one drawn on the page.

/** PC keys that make no character, and the names of the MO5's. */
const SPECIAL_KEYS = new Map(Object.entries({
    Enter: "ENTREE", Escape: "STOP", Tab: "ACC", End: "RAZ", Home: "HOME", Insert: "INS",
    Delete: "EFF", Control: "CNT", Alt: "BASIC", Shift: "SHIFT",
    ArrowUp: "UP", ArrowDown: "DOWN", ArrowLeft: "LEFT", ArrowRight: "RIGHT",
}));

const JOYSTICK_KEYS = new Map(Object.entries({
    ArrowUp: Stick.UP, ArrowDown: Stick.DOWN, ArrowLeft: Stick.LEFT, ArrowRight: Stick.RIGHT,
    Space: Stick.FIRE, ControlRight: Stick.FIRE,
}));

const DRAWN_ROWS = [
    "STOP 1 2 3 4 5 6 7 8 9 0 - + ACC",
    "CNT A Z E R T Y U I O P / * HOME",
    "RAZ Q S D F G H J K L M ENTREE",
    "SHIFT W X C V B N , . @ BASIC",
    "INS EFF SPACE LEFT DOWN UP RIGHT",
];
const DRAWN_LEGENDS = new Map(Object.entries({
    LEFT: "←", RIGHT: "→", UP: "↑", DOWN: "↓", HOME: "↖", ENTREE: "ENTRÉE",
}));
const MODIFIERS = ["SHIFT", "CNT", "BASIC"];

/** The monitor's codes for "left" and EFF, which together rub out a character. */
const BACKSPACE = "\x08\x1d";

class MachineKeyboard {
    /** @type {Machine} */ #machine;
    /** @type {Joysticks} */ #joysticks;

    /**
     * What each PC key (by its code) or drawn key is holding down. A stroke's `shift` is null
     * where SHIFT is left to the user.
     * @type {Map<string, {key: number, shift: ?boolean}>}
     */
    #held = new Map();

    /** The drawn modifiers that wait for a key. @type {Map<string, HTMLElement>} */
    #latched = new Map();

    /**
     * @param {Machine} machine
     * @param {Joysticks} joysticks
     */
    constructor(machine, joysticks) {
        this.#machine = machine;
        this.#joysticks = joysticks;
        addEventListener("keydown", (event) => this.#keyDown(event));
        addEventListener("keyup", (event) => {
            this.#joysticks.hold(event.code, 0);
            if (this.#release(event.code)) event.preventDefault();
        });
        addEventListener("blur", () => this.releaseAll());
        addEventListener("paste", (event) => {
            this.releaseAll();
            machine.type(event.clipboardData?.getData("text") ?? "");
        });
        this.#draw(element("keys"));
    }

    releaseAll() {
        this.#unlatch();
        for (const holder of [...this.#held.keys()]) this.#release(holder);
    }

    /**
     * @param {string} name
     * @returns {number}
     */
    #named(name) {
        const key = this.#machine.keys.get(name);
        if (key === undefined) throw new Error(`the MO5 has no key "${name}"`);
        return key;
    }

    /** @returns {boolean} the last character that is held decides, and otherwise the user */
    #shift() {
        const strokes = [...this.#held.values()];
        return strokes.findLast((stroke) => stroke.shift !== null)?.shift ??
               strokes.some((stroke) => stroke.key === this.#named("SHIFT"));
    }

    /**
     * @param {string} holder
     * @param {number} key
     * @param {?boolean} shift
     */
    #press(holder, key, shift) {
        if (this.#held.has(holder)) return;
        this.#held.set(holder, { key, shift });
        this.#machine.setKey(key, true, this.#shift());
    }

    /**
     * @param {string} holder
     * @returns {boolean} whether it held anything
     */
    #release(holder) {
        const stroke = this.#held.get(holder);
        if (stroke === undefined) return false;
        this.#held.delete(holder);
        this.#machine.setKey(stroke.key, false, this.#shift());
        return true;
    }

    /** @param {KeyboardEvent} event */
    #keyDown(event) {
        // Shift+Tab leaves the machine for the buttons, which then keep their keys.
        const forButtons = event.target !== document.body && event.target !== element("screen");
        const pasting = event.ctrlKey && event.key.toLowerCase() === "v";
        if (event.metaKey || forButtons || pasting || (event.key === "Tab" && event.shiftKey))
            return;
        if (this.#take(event)) event.preventDefault();
    }

    /**
     * @param {KeyboardEvent} event
     * @returns {boolean} whether the key is the machine's
     */
    #take(event) {
        const stickBit = JOYSTICK_KEYS.get(event.code);
        const special = SPECIAL_KEYS.get(event.key);
        if (stickBit !== undefined && element("arrows").ariaPressed === "true") {
            this.#joysticks.hold(event.code, stickBit);
        } else if (event.key === "AltGraph") {
            this.#release("ControlLeft"); // Windows sends one just before
        } else if (special !== undefined) {
            if (event.code !== "AltRight") this.#press(event.code, this.#named(special), null);
        } else if (event.key === "Backspace") {
            if (!event.repeat) this.#machine.type(BACKSPACE);
        } else if ([...event.key].length === 1) {
            if (!event.repeat) this.#pressCharacter(event.code, event.key);
        } else {
            return false;
        }
        return true;
    }

    /**
     * Keys go by the character that they make, so that any PC layout works.
     * @param {string} holder
     * @param {string} character
     */
    #pressCharacter(holder, character) {
        const stroke = this.#machine.strokeFor(character);
        if (stroke === null) this.#machine.type(character);
        else this.#press(holder, stroke.key, /[a-z ]/i.test(character) ? null : stroke.shift);
    }

    /** @param {HTMLElement} parent */
    #draw(parent) {
        for (const names of DRAWN_ROWS) {
            const row = parent.appendChild(document.createElement("div"));
            row.append(...names.split(" ").map((name) => this.#drawKey(name)));
        }
    }

    /**
     * @param {string} name
     * @returns {HTMLElement}
     */
    #drawKey(name) {
        const key = this.#named(name);
        const button = document.createElement("button");
        const legend = DRAWN_LEGENDS.get(name) ?? name;
        button.dataset.key = name;
        button.tabIndex = -1;
        button.classList.toggle("word", legend.length > 1);
        button.appendChild(document.createElement("small")).textContent =
            this.#machine.shiftedLegend(key);
        button.append(legend);
        if (MODIFIERS.includes(name)) {
            button.addEventListener("pointerdown", (event) => {
                event.preventDefault();
                this.#latch(name, button);
            });
        } else {
            followTouches(button, () => this.#press(name, key, null), () => {
                this.#release(name);
                this.#unlatch();
            });
        }
        return button;
    }

    /**
     * A drawn modifier stays down for the next key, or until it is touched again.
     * @param {string} name
     * @param {HTMLElement} button
     */
    #latch(name, button) {
        const wasLatched = this.#latched.has(name);
        this.#unlatch();
        if (wasLatched) return;
        this.#latched.set(name, button);
        button.ariaPressed = "true";
        this.#press(name, this.#named(name), null);
    }

    #unlatch() {
        for (const [name, button] of this.#latched) {
            button.ariaPressed = "false";
            this.#release(name);
        }
        this.#latched.clear();
    }
}
