// The page: keeps the machine in step with the clock, and wires up the pen, files and buttons.

const LONGEST_STEP = 250; // milliseconds; after a longer absence the machine does not catch up
const HURRY_TIME = 40; // milliseconds of loading between two pictures
const LARGEST_FILE = 4 * 1024 * 1024;

class Page {
    /** @type {Media} */ #media = { kind: "empty", bytes: new Uint8Array() };
    /** The time, in cycles, up to which the machine has run. @type {?number} */ #caughtUp = null;
    /** What the status line says when nothing is loading. */ #message = "";
    #canvas = /** @type {HTMLCanvasElement} */ (element("screen"));
    #context = /** @type {CanvasRenderingContext2D} */ (this.#canvas.getContext("2d"));
    speaker = new Speaker();

    /** @param {Machine} machine */
    constructor(machine) {
        this.machine = machine;
        this.joysticks = new Joysticks(machine);
        this.keyboard = new MachineKeyboard(machine, this.joysticks);
        this.#canvas.width = machine.width;
        this.#canvas.height = machine.height;
        this.#wireSound();
        this.#wirePen();
        this.#wireFiles();
        this.#wireButtons();
    }

    /**
     * @param {Media} media
     * @returns {boolean} whether it could be started
     */
    start(media) {
        this.keyboard.releaseAll();
        if (!this.machine.start(media)) return false;
        this.#media = media;
        this.#message = media.kind === "empty" ? "Drop a .k7 tape on this page to run it." : "";
        return true;
    }

    /**
     * Runs the machine for the time that has really passed, however often the display asks.
     * @param {number} now milliseconds
     */
    refresh(now) {
        const time = Math.round(now * CYCLES_PER_MILLISECOND);
        const cycles = Math.min(time - (this.#caughtUp ?? time),
                                LONGEST_STEP * CYCLES_PER_MILLISECOND);
        this.joysticks.poll();
        const loading = this.#hurry();
        if (!loading && cycles > 0) this.speaker.play(this.machine.run(cycles));
        this.#caughtUp = loading ? null : time;

        const picture = this.machine.takePicture();
        if (picture !== null) this.#context.putImageData(picture, 0, 0);
        this.#showStatus(loading);
    }

    /** @returns {boolean} whether there was loading to do */
    #hurry() {
        if (!this.machine.hurry()) return false;
        const end = performance.now() + HURRY_TIME;
        while (performance.now() < end && this.machine.hurry());
        return true;
    }

    /** @param {boolean} loading */
    #showStatus(loading) {
        let text = this.#message || (this.speaker.awake ? "" : "Click or press a key for sound.");
        if (loading) text = `Loading: ${Math.round(100 * this.machine.tapeProgress)} %`;
        if (this.machine.locked) text = "The program has locked the processor. Restart it.";
        if (element("status").textContent !== text) element("status").textContent = text;
    }

    #wireSound() {
        let rate = 0;
        const wake = () => {
            if (!(navigator.userActivation?.hasBeenActive ?? true)) return;
            const wanted = this.speaker.wake();
            if (wanted !== rate) this.machine.setSampleRate((rate = wanted));
        };
        for (const kind of ["pointerdown", "pointerup", "keydown"]) addEventListener(kind, wake);
    }

    #wirePen() {
        const canvas = this.#canvas;
        /** @param {PointerEvent} event */
        const point = (event) => {
            // The picture is as large as fits in the element, and in its middle.
            const box = canvas.getBoundingClientRect();
            const scale = Math.min(box.width / canvas.width, box.height / canvas.height);
            const x = (event.clientX - box.left - box.width / 2) / scale + canvas.width / 2;
            const y = (event.clientY - box.top - box.height / 2) / scale + canvas.height / 2;
            this.machine.setPen(Math.floor(x), Math.floor(y), (event.buttons & 1) !== 0);
        };
        canvas.addEventListener("pointerdown", point);
        canvas.addEventListener("pointermove", point);
        canvas.addEventListener("pointerup", point);
        canvas.addEventListener("pointerleave", () => this.machine.setPen(0, 0, false));
    }

    #wireFiles() {
        const chooser = /** @type {HTMLInputElement} */ (element("chooser"));
        chooser.addEventListener("change", async () => {
            await this.#open(chooser.files?.[0]);
            chooser.value = "";
        });
        addEventListener("dragover", (event) => event.preventDefault());
        addEventListener("drop", (event) => {
            event.preventDefault();
            this.#open(event.dataTransfer?.files[0]);
        });
    }

    /** @param {File | undefined} file */
    async #open(file) {
        if (file === undefined) return;
        const fits = file.size <= LARGEST_FILE;
        const contents = fits ? await file.arrayBuffer().catch(() => null) : null;
        if (contents !== null && this.start({ kind: "k7", bytes: new Uint8Array(contents) }))
            document.title = element("title").textContent = file.name;
        else
            this.#message = `${file.name} is not an MO5 tape in the .k7 format.`;
    }

    #wireButtons() {
        /** @type {Record<string, (on: boolean) => void>} */
        const actions = {
            restart: () => this.start(this.#media),
            open: () => element("chooser").click(),
            mute: (on) => (this.speaker.muted = on),
            arrows: () => this.keyboard.releaseAll(),
            keyboard: (on) => (element("keys").hidden = !on),
            fill: () => document.fullscreenElement ? document.exitFullscreen()
                                                   : document.documentElement.requestFullscreen(),
        };
        for (const [id, action] of Object.entries(actions)) {
            const button = element(id);
            button.addEventListener("click", () => {
                if (button.ariaPressed !== null)
                    button.ariaPressed = String(button.ariaPressed === "false");
                action(button.ariaPressed === "true");
                this.#canvas.focus();
            });
        }
        element("fill").hidden = !document.fullscreenEnabled;
    }
}

/** @returns {Promise<Page>} */
async function openPage() {
    const page = new Page(await Machine.create());
    const kind = /** @type {MediaKind} */ (element("media").dataset.kind);
    const command = element("command").textContent ?? "";
    if (!page.start({ kind, bytes: await embeddedBytes("media"), command }))
        throw new Error("what it should run is damaged");
    /** @param {number} now */
    const onDisplay = (now) => {
        page.refresh(now);
        requestAnimationFrame(onDisplay);
    };
    requestAnimationFrame(onDisplay);
    return page;
}

const openedPage = openPage();
openedPage.catch((error) => {
    element("status").textContent = `This page cannot run here: ${error.message}`;
    throw error;
});
