"""k7tool play, on SDL's stand-ins for a sound card."""
import os
import pty
import signal
import subprocess
import termios

from tests.k7tool.tapes import TAPES, TapeTest, read_wav
from tests.support import environment


class Play(TapeTest):
    def setUp(self):
        super().setUp()
        self.need_feature("SDL")

    def start(self):
        """Plays on a terminal, with a lead-in that outlasts the test."""
        self.terminal, self.their_end = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        self.addCleanup(os.close, self.their_end)
        self.modes = termios.tcgetattr(self.their_end)
        player = subprocess.Popen(["k7tool", "play", "--lead-in=600s", TAPES / "pattern.k7"], stdin=self.their_end,
                                  stderr=self.their_end, env=environment(SDL_AUDIODRIVER="dummy"))
        self.addCleanup(player.wait)
        self.addCleanup(player.kill)
        return player

    def read_until(self, text):
        shown = b""
        while text not in shown:
            shown += os.read(self.terminal, 1000)
        return shown

    def test_the_card_gets_the_signal(self):
        self.k7tool("play", "--bits=16", TAPES / "pattern.k7",
                    env={"SDL_AUDIODRIVER": "disk", "SDL_DISKAUDIOFILE": "card.raw", "SDL_DISKAUDIODELAY": "5"})
        self.k7tool("convert", "--bits=16", TAPES / "pattern.k7", "out.wav")
        # A stand-in that runs faster than real time may starve, which only adds silence.
        played = [sample / 32768 for sample in memoryview(self.read("card.raw")).cast("h") if sample]
        self.assertTrue(played == [sample for sample in read_wav(self.dir / "out.wav")[1][0] if sample])

    def test_keys(self):
        player = self.start()
        self.assertIn(b'LOADM"",,R', self.read_until(b"Playing ["))
        os.write(self.terminal, b" ")
        self.read_until(b"Paused")
        os.write(self.terminal, b" ")
        self.read_until(b"Playing")
        os.write(self.terminal, b"q")
        self.assertEqual(player.wait(), 0)
        self.assertEqual(termios.tcgetattr(self.their_end), self.modes)

    def test_interrupt_restores_the_terminal(self):
        player = self.start()
        self.read_until(b"Playing [")
        self.assertNotEqual(termios.tcgetattr(self.their_end), self.modes)
        player.send_signal(signal.SIGTERM)
        self.assertEqual(player.wait(), -signal.SIGTERM)
        self.assertEqual(termios.tcgetattr(self.their_end), self.modes)

    def test_no_sound_card(self):
        self.refuse("k7tool", "play", TAPES / "pattern.k7", env={"SDL_AUDIODRIVER": "none"},
                    saying="cannot open the sound card")
