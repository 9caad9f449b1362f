// The WebAssembly module behind a JavaScript face. player.h describes its functions.

/**
 * What the page runs; export.c writes it.
 * @typedef {"empty" | "k7" | "signal" | "program" | "cartridge" | "state"} MediaKind
 * @typedef {{kind: MediaKind, bytes: Uint8Array, command?: string}} Media
 */

/** @typedef {{key: number, shift: boolean}} Stroke */

const CYCLES_PER_MILLISECOND = 1000;

/** A BASIC tape gets it too: the loader then says on the screen what it lacks. */
const LOAD_COMMAND = 'LOADM"",,R\n';

/** For the kinds that do not start by themselves. @type {Map<MediaKind, string>} */
const USUAL_COMMANDS = new Map([
    ["k7", LOAD_COMMAND], ["signal", LOAD_COMMAND], ["program", "EXEC\n"],
]);

/** What a joystick can hold, as in the core's mo5.h. */
const Stick = { UP: 0x01, DOWN: 0x02, LEFT: 0x04, RIGHT: 0x08, FIRE: 0x10, FIRE2: 0x20 };

/**
 * The bytes that an element of the page holds, deflated and in base 64.
 * @param {string} id
 * @returns {Promise<Uint8Array<ArrayBuffer>>}
 */
async function embeddedBytes(id) {
    const text = atob(element(id).textContent ?? "");
    const packed = new Blob([Uint8Array.from(text, (character) => character.charCodeAt(0))]);
    const stream = packed.stream().pipeThrough(new DecompressionStream("deflate"));
    return new Uint8Array(await new Response(stream).arrayBuffer());
}

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function element(id) {
    const found = document.getElementById(id);
    if (found === null) throw new Error(`the page has no element "${id}"`);
    return found;
}

class Machine {
    /** @type {WebAssembly.Memory} */ #memory;
    /** @type {Record<string, (...values: (number | boolean)[]) => number>} */ #calls;
    /** @type {number} */ #player;

    /** The MO5's keys by name, such as "A" or "ENTREE". @type {Map<string, number>} */
    keys = new Map();

    /** A machine with the page's firmware. @returns {Promise<Machine>} */
    static async create() {
        const { instance } = await WebAssembly.instantiate(await embeddedBytes("core"));
        return new Machine(instance, await embeddedBytes("rom"));
    }

    /**
     * @param {WebAssembly.Instance} instance
     * @param {Uint8Array} rom
     */
    constructor(instance, rom) {
        this.#memory = /** @type {WebAssembly.Memory} */ (instance.exports.memory);
        this.#calls = /** @type {Record<string, () => number>} */ (instance.exports);
        this.#calls._initialize();
        this.#player = this.#lend(rom, (address) => this.#calls.player_create(address));
        this.width = this.#calls.player_picture_width();
        this.height = this.#calls.player_picture_height();
        for (let key = 0; this.#calls.player_key_name(key) !== 0; key++)
            this.keys.set(this.#string(this.#calls.player_key_name(key)), key);
    }

    /**
     * Copies bytes into the module's memory for the time of a call.
     * @param {Uint8Array} bytes
     * @param {(address: number, size: number) => number} call
     * @returns {number}
     */
    #lend(bytes, call) {
        const address = this.#calls.malloc(bytes.length + 1);
        if (address === 0) throw new Error("out of memory");
        new Uint8Array(this.#memory.buffer).set(bytes, address);
        const result = call(address, bytes.length);
        this.#calls.free(address);
        return result;
    }

    /**
     * @param {number} address
     * @returns {string}
     */
    #string(address) {
        const bytes = new Uint8Array(this.#memory.buffer, address);
        return String.fromCharCode(...bytes.subarray(0, bytes.indexOf(0)));
    }

    /**
     * Switches on, and starts the media.
     * @param {Media} media
     * @returns {boolean} false if the bytes are not what they should be
     */
    start({ kind, bytes, command = "" }) {
        const start = this.#calls[`player_start_${kind}`];
        const result = this.#lend(bytes, (address, size) => start(this.#player, address, size));
        if (result === 0) return false;
        const usual = USUAL_COMMANDS.get(kind);
        if (usual !== undefined) this.type(command || usual);
        return true;
    }

    /**
     * @param {number} cycles
     * @returns {Float32Array<ArrayBuffer>} the sound, valid until the next call of any method
     */
    run(cycles) {
        this.#calls.player_run(this.#player, cycles);
        return new Float32Array(this.#memory.buffer, this.#calls.player_samples(this.#player),
                                this.#calls.player_sample_count(this.#player));
    }

    /** @returns {boolean} whether there was loading to do */
    hurry() {
        return this.#calls.player_hurry(this.#player) !== 0;
    }

    /** @returns {?ImageData} a new picture, valid until the next call of any method */
    takePicture() {
        const address = this.#calls.player_take_picture(this.#player);
        if (address === 0) return null;
        const size = 4 * this.width * this.height;
        return new ImageData(new Uint8ClampedArray(this.#memory.buffer, address, size), this.width);
    }

    /** @returns {number} */
    get cycle() {
        return this.#calls.player_cycle(this.#player);
    }

    /** @returns {boolean} */
    get locked() {
        return this.#calls.player_is_locked(this.#player) !== 0;
    }

    /** @returns {number} */
    get tapeProgress() {
        return this.#calls.player_tape_progress(this.#player);
    }

    /** @param {number} rate */
    setSampleRate(rate) {
        this.#calls.player_set_sample_rate(this.#player, rate);
    }

    /**
     * @param {string} character
     * @returns {?Stroke} null unless one key gives it
     */
    strokeFor(character) {
        const found = this.#calls.player_key_for(character.codePointAt(0) ?? 0);
        return found < 0 ? null : { key: found & 0xff, shift: found > 0xff };
    }

    /**
     * @param {number} key
     * @returns {string} the other character on it, if any
     */
    shiftedLegend(key) {
        const code = this.#calls.player_key_shifted(key);
        return code === 0 ? "" : String.fromCharCode(code);
    }

    /**
     * @param {number} key
     * @param {boolean} down
     * @param {boolean} shift
     */
    setKey(key, down, shift) {
        this.#calls.player_key(this.#player, key, down, shift);
    }

    /** @param {string} text */
    type(text) {
        this.#lend(new TextEncoder().encode(text),
                   (address, size) => this.#calls.player_type(this.#player, address, size));
    }

    /**
     * @param {number} stick
     * @param {number} held
     */
    setJoystick(stick, held) {
        this.#calls.player_joystick(this.#player, stick, held);
    }

    /**
     * @param {number} x
     * @param {number} y
     * @param {boolean} down
     */
    setPen(x, y, down) {
        this.#calls.player_pen(this.#player, x, y, down);
    }
}
