"""Saved states, through the command line."""
from tests.host.helpers import TAPES, EmulatorTest, read_wav

NOISE = """
loop    ldd     $5000
        mul
        addd    #$3779
        addb    ITCMPT
        std     $5000
        anda    #$1F
        tfr     d,x
        stb     ,x
        andb    #1
        stb     SYS_PORTB
        bra     loop
"""


class States(EmulatorTest):
    def outputs(self, name, *options):
        self.run_headless(f"--screenshot={name}.png", f"--audio-out={name}.wav", f"--dump=0:0xA000:{name}.ram",
                          *options)
        return self.read(f"{name}.png"), self.read(f"{name}.ram"), read_wav(self.dir / f"{name}.wav")[1]

    def test_two_runs_add_up_to_an_unbroken_one(self):
        self.assemble("p.bin", NOISE)
        whole = self.outputs("whole", "--seconds=2", "p.bin")
        first = self.outputs("first", "--seconds=1.234", "--save-state=s", "p.bin")
        second = self.outputs("second", "--seconds=0.766", "--load-state=s")
        self.assertTrue(whole == (second[0], second[1], first[2] + second[2]))

    def test_a_state_in_the_middle_of_a_tape_goes_on_loading(self):
        self.assertNotIn("PATTERN OK", self.screen("--seconds=5", "--save-state=s", TAPES / "pattern.k7"))
        screen = self.screen("--load-state=s", "--until-return", TAPES / "pattern.k7")
        self.assertEqual((screen.count("PATTERN OK"), screen.count('LOADM"",,R')), (1, 1))

    def test_a_state_is_a_file_like_any_other_and_can_replace_itself(self):
        self.run_headless("--type=AB", "--seconds=1", "--save-state=s")
        self.run_headless("--type=CD", "--seconds=1", "--save-state=s", "s")
        self.assertIn("ABCD", self.screen("--seconds=0", "s"))

    def test_a_key_that_was_being_typed_does_not_stay_down(self):
        self.run_headless("--type=ABC", "--until-text=ABC", "--save-state=s")
        self.assertIn("ABCXYZ", self.screen("--type=XYZ", "--seconds=2", "s"))

    def test_a_state_brings_its_rom_and_says_so(self):
        monitor, loader = self.free_rom()
        self.write("other.rom", loader[:-3] + b"\0" + loader[-2:] + monitor)
        self.run_headless("--seconds=0.1", "--save-state=s")
        self.assertIn("other.rom: is not used", self.run_headless("--rom=other.rom", "--seconds=0", "s").err)
        self.assertEqual(self.run_headless("--rom=free", "--seconds=0", "s").err, "")

    def test_bad_states(self):
        self.run_headless("--seconds=0.1", "--save-state=good")
        good = self.read("good")
        flipped = good[:5000] + bytes([good[5000] ^ 1]) + good[5001:]
        for contents, words in (good[:1000], "cut short"), (flipped, "damaged"), (b"hello" * 20, "not a"):
            self.write("bad", contents)
            self.refuse_headless("--load-state=bad", "--screenshot=s.png", saying=["bad: ", words])
