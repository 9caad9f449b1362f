// Sound: each run's samples are queued to start just as the last ones end.

const SOUND_LEAD = 0.05; // seconds queued ahead, to ride out a late frame
const SOUND_MOST_LEAD = 0.25;

class Speaker {
    /** @type {?AudioContext} */ #context = null;
    /** The sample of the context at which the queue ends. */ #end = 0;
    muted = false;

    /**
     * Call it from a click or a key: browsers allow no sound before one.
     * @returns {number} the sample rate
     */
    wake() {
        this.#context ??= new AudioContext({ sampleRate: 48000 });
        if (this.#context.state !== "running") this.#context.resume();
        return this.#context.sampleRate;
    }

    /** @returns {boolean} */
    get awake() {
        return this.#context?.state === "running";
    }

    /** @param {Float32Array<ArrayBuffer>} samples */
    play(samples) {
        const context = this.#context;
        if (context === null || !this.awake || this.muted || samples.length === 0) return;

        // The sound card and the display have separate clocks, which slowly drift apart.
        const rate = context.sampleRate;
        const lead = this.#end / rate - context.currentTime;
        if (lead > SOUND_MOST_LEAD) return;
        if (lead <= 0) this.#end = Math.ceil((context.currentTime + SOUND_LEAD) * rate);

        const buffer = context.createBuffer(1, samples.length, rate);
        buffer.copyToChannel(samples, 0);
        const source = new AudioBufferSourceNode(context, { buffer });
        source.connect(context.destination);
        source.start(this.#end / rate);
        this.#end += samples.length;
    }
}
