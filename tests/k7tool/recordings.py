"""Making a recording worse with sox."""
import re

from tests.k7tool.tapes import TapeTest

RATE = 44100


class RecordingTest(TapeTest):
    def sox(self, words):
        self.need("sox")
        return self.call("sox", "-R", *words.split())

    def loudness(self, name):
        return float(re.search(r"RMS +amplitude: +(\S+)", self.sox(f"{name} -n stat").err)[1])

    def degrade(self, name, before="", rate=RATE, hiss=None, hum=0, after="", speech=None, form="wav"):
        """`hiss` is the signal to noise ratio in decibels; `hum` is a part of the signal's level."""
        self.sox(f"{name} -b 16 signal.wav vol 0.3 {before} rate {rate}")
        synth = f"synth {self.call('sox', '--i', '-D', 'signal.wav').out}" if hiss or hum or speech else ""
        mix = "signal.wav"
        if hiss or hum:
            level = self.loudness("signal.wav")
            self.sox(f"-r {rate} -n -b 16 hiss.wav {synth} whitenoise vol 0.5")
            self.sox(f"-r {rate} -n -b 16 hum.wav {synth} sine 50 vol {level * hum}")
            gain = level / self.loudness("hiss.wav") / 10 ** (hiss / 20) if hiss else 0
            mix = f"-m -v 1 signal.wav -v {gain} hiss.wav -v 1 hum.wav"
        self.sox(f"{mix} data.wav {after}")
        channels = "data.wav"
        if speech:
            self.sox(f"-r {rate} -n -b 16 speech.wav {synth} sawtooth 110:240 bandpass 700 300 tremolo 4 100 norm -3")
            channels = "-M speech.wav data.wav" if speech == "left" else "-M data.wav speech.wav"
        if form == "mp3" and "mp3" not in self.sox("--help").out.split():
            self.skipTest("sox cannot write MP3")
        self.sox(f"{channels} degraded.{form}")
        return f"degraded.{form}"
