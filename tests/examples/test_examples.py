"""The small examples, each from its source through a .wav to what is seen and heard."""
from tests.examples import senses
from tests.examples.example import ExampleTest, tap
from tests.examples.senses import hertz


class Hello(ExampleTest):
    name = "hello"

    def test_greets_and_plays_the_tune(self):
        run = self.play(5, sound=True)
        self.assertIn("Hello from two linked sources", run.text)
        self.assertEqual([run.picture.at(40 + 16 * n, 140) for n in range(16)], list(range(16)))
        start, beat = run.sound.onset(), 16 * 256 * 65e-6
        for at, note in {0: "C5", 3: "D5", 4: "E5", 6: "D5", 8: "C5", 9: "E5", 12: "C5"}.items():
            self.assert_pitch(run.sound, start + (at + 0.2) * beat, 0.6 * beat, hertz(note))

    def test_returns_to_the_prompt(self):
        self.assertRegex(self.play(20).text, r"Au revoir !\s+OK")


class Sine(ExampleTest):
    name = "sine"

    def test_keys_choose_the_pitch(self):
        notes = "C4 D4 E4 F4 G4 A4 B4 C5".split()
        script = [word for n, key in enumerate("123456780") for word in tap(1 + 0.6 * n, key)]
        run = self.play(6.6, *script, sound=True)
        for n, note in enumerate(notes):
            self.assert_pitch(run.sound, 1.3 + 0.6 * n, 0.25, hertz(note))
        self.assertLess(run.sound.loudness(6.3, 0.2), 0.001)
        self.assertIn("Silence", run.text)

    def test_keys_choose_the_wave(self):
        # The second and third harmonics, against the first.
        waves = {"S": (0, 0), "T": (0, 1 / 9), "R": (1 / 2, 1 / 3), "Q": (0, 1 / 3)}
        run = self.play(5, *[word for n, key in enumerate(waves) for word in tap(1 + n, key)], sound=True)
        for n, (key, wanted) in enumerate(waves.items()):
            first, *others = [run.sound.strength(440 * k, 1.6 + n, 0.05) for k in (1, 2, 3)]
            for found, share in zip(others, wanted):
                self.assertAlmostEqual(found / first, share, delta=0.04, msg=key)

    def test_a_higher_note_draws_more_periods(self):
        def crests(key):
            picture = self.play(2, *tap(1, key)).picture
            columns = {x for x, _ in picture.find(senses.RED, ys=range(42, 44))}
            return sum(x + 1 in columns and x - 1 not in columns for x in columns)
        self.assertEqual(crests("8"), 2 * crests("1"))
        self.assertGreater(crests("1"), 0)


class Noises(ExampleTest):
    name = "noises"

    def test_the_siren_rises_and_falls(self):
        run = self.play(3, *tap(1, "1"), sound=True)
        self.assertIn("Siren", run.text)
        low, high, low_again = [run.sound.pitch(time, 0.06) for time in (1.02, 1.4, 1.8)]
        self.assertGreater(high, 2 * low)
        self.assertGreater(high, 2 * low_again)

    def test_the_laser_dives(self):
        sound = self.play(2, *tap(1, "2"), sound=True).sound
        pitches = [sound.pitch(1.01 + 0.03 * n, 0.02) for n in range(4)]
        self.assertEqual(pitches, sorted(pitches, reverse=True))
        self.assertGreater(pitches[0], 2.5 * pitches[-1])

    def test_the_explosion_is_noise_that_dies_away(self):
        sound = self.play(3, *tap(1, "3"), sound=True).sound
        levels = [sound.loudness(time, 0.2) for time in (1.02, 1.6, 2.2, 2.7)]
        self.assertEqual(levels, sorted(levels, reverse=True))
        self.assertLess(levels[-1], levels[0] / 100)
        strongest = max(sound.strength(pitch, 1.02, 0.05) for pitch in range(200, 3000, 40))
        self.assertLess(strongest, levels[0], "a tone would be 1.4 times the loudness")


class Music(ExampleTest):
    name = "music"

    def test_the_tune_through_note(self):
        run = self.play(6, sound=True)
        self.assertIn("through NOTE", run.text)
        start = run.sound.onset()
        for beat, note in enumerate("C4 D4 E4 C4 C4 D4 E4 C4 E4 F4 G4".split()):
            self.assert_pitch(run.sound, start + 0.39 * beat + 0.1, 0.15, hertz(note))

    def test_three_voices_sound_together(self):
        run = self.play(13, *tap(1.5, "SPACE")[:1], "--key=+2:none", sound=True)
        self.assertIn("Three voices", run.text)
        # When the third voice has its fourth note, the first has DO and the second SOL.
        time = run.sound.onset(after=2.1) + 38 * 0.229 + 0.1
        chord = [run.sound.strength(hertz(note), time, 0.12) for note in ("C5", "G4", "C3")]
        absent = [run.sound.strength(hertz(note), time, 0.12) for note in ("D5", "A4", "E3")]
        self.assertGreater(min(chord), 4 * max(absent))
        for colour in (senses.YELLOW, senses.GREEN, senses.LIGHT_MAGENTA):
            self.assertTrue(run.picture.find(colour), "each voice lights its notes")


class Joystick(ExampleTest):
    name = "joystick"
    pads = [{"xs": range(40, 112), "ys": range(48, 120)}, {"xs": range(200, 272), "ys": range(48, 120)}]

    def test_knobs_names_and_lamps_follow_both_sticks(self):
        rest = self.play(1).picture
        run = self.play(2, "--joystick=+1:0:up+right", "--joystick=+1:1:down+left+fire")
        self.assertRegex(run.text, r"JOYS up-right +JOYS down-left")
        for pad, colour, (across, down) in zip(self.pads, (senses.WHITE, senses.RED), ((24, -24), (-24, 24))):
            x, y = rest.middle(senses.WHITE, **pad)
            moved = run.picture.middle(colour, **pad)
            self.assertEqual((round(moved[0] - x), round(moved[1] - y)), (across, down))
        lamps = ["".join(name for n, name in enumerate("UDLRF")
                         if run.picture.at(left + 16 * n, 168) == senses.GREEN) for left in (40, 200)]
        self.assertEqual(lamps, ["UR", "DLF"])

    def test_the_stick_bends_the_tone(self):
        sound = self.play(5, "--joystick=+1:0:up", "--joystick=+2:0:none", "--joystick=+2:1:down",
                          "--joystick=+3:1:none", "--joystick=+4:1:fire", sound=True).sound
        for time, note in ((0.7, "A4"), (1.7, "E5"), (2.7, "E4"), (3.7, "A4")):
            self.assert_pitch(sound, time, 0.25, hertz(note))
        self.assertGreater(sound.loudness(4.7, 0.2), 2 * sound.loudness(3.7, 0.2))


class Paint(ExampleTest):
    name = "paint"
    canvas = {"ys": range(8, 176)}
    stroke = ["--pen=+1:100,50:down", "--pen=+1.3:200,100:down", "--pen=+1.8:200,100"]

    def test_the_pen_draws_only_while_its_button_is_down(self):
        picture = self.play(3, *self.stroke, "--pen=+2:300,20").picture
        points = picture.find(senses.RED, **self.canvas)
        self.assertEqual((min(points), max(points)), ((100, 50), (201, 101)))
        self.assertEqual(picture.at(150, 75), senses.RED)

    def test_each_of_the_sixteen_colours_can_be_chosen(self):
        script = []
        for colour in range(16):
            time, x = 1 + colour, 40 + 16 * colour
            script += [f"--pen=+{time}:{x},190:down", f"--pen=+{time}.3:none",
                       f"--pen=+{time}.5:{x},100:down", f"--pen=+{time}.8:none"]
        picture = self.play(17, *script).picture
        self.assertEqual([picture.at(40 + 16 * colour, 100) for colour in range(16)], list(range(16)))
        self.assertEqual(picture.at(-5, 0), senses.ORANGE)

    def test_raz_wipes_the_canvas_alone(self):
        picture = self.play(3, *self.stroke, *tap(2.2, "RAZ")).picture
        self.assertEqual(len(picture.find(senses.WHITE, **self.canvas)), 320 * 168)
        self.assertEqual(picture.at(56, 190), senses.RED)


class Raster(ExampleTest):
    name = "raster"

    def test_bars_cross_both_borders_and_move(self):
        places = []
        for seconds in (1, 2.5, 3.7):
            picture = self.play(seconds).picture
            window = [picture.at(0, y) for y in range(200)]
            for x in (-picture.left, -1, 320, 319 + picture.left):
                self.assertEqual([picture.at(x, y) for y in range(200)], window, f"column {x}")
            self.assertLessEqual({senses.RED, senses.MAGENTA, senses.BLUE}, set(window))
            self.assertLessEqual(200 - window.count(senses.BLACK), 3 * 12, "bars leave no trail")
            places.append(window.index(senses.RED))
        self.assertEqual(len(set(places)), 3)
