"""The exported firmware, and our audio, in an emulator that is not ours."""
from tests.host.helpers import TAPES, EmulatorTest
from tests.mame import Mame


class Export(EmulatorTest):
    def test_mame_ends_with_the_same_screen(self):
        self.call("k7tool", "convert", TAPES / "pattern.k7", "pattern.wav")
        ours = self.screen("pattern.wav")
        with Mame(self, tape="pattern.wav") as mame:
            mame.type('LOADM"",,R\n')
            mame.run_until_tape_ends()
            self.assertIn("PATTERN OK", ours)
            self.assertEqual(mame.text().split("\n"), ours)
            self.assertEqual(mame.read(0x6000, 600), (TAPES / "pattern.bin").read_bytes()[5:605])
