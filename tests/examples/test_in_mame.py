"""Each example, loaded from its .wav by another emulator."""
import contextlib

from tests.examples import senses
from tests.examples.example import ExampleTest
from tests.examples.senses import Picture, Sound, hertz
from tests.mame import Mame


class InMame(ExampleTest):
    @contextlib.contextmanager
    def started(self, name, text):
        self.need("mame")
        self.build(name)
        with Mame(self, tape=f"{name}.wav", sound="heard.wav") as mame:
            mame.type('LOADM"",,R\n')
            mame.run_until_text(text, seconds=90)
            yield mame

    def last(self, seconds):
        return Sound.from_wav(self.dir / "heard.wav").keep_last(seconds)

    @staticmethod
    def picture(mame):
        return Picture.from_planes(mame.pixel_plane(), mame.colour_plane())

    def test_hello(self):
        with self.started("hello", "Au clair de la lune") as mame:
            mame.run(0.4)
        self.assert_pitch(self.last(0.15), 0, 0.1, hertz("C5"))

    def test_sine(self):
        with self.started("sine", "440 Hz") as mame:
            mame.run(0.5)
            mame.type("3")
            mame.run(1)
            self.assertIn("MI 330 Hz", mame.text())
        self.assert_pitch(self.last(0.4), 0, 0.3, hertz("E4"))

    def test_noises(self):
        with self.started("noises", "Explosion") as mame:
            mame.run(0.5)
            mame.type("1")
            mame.run(2)
        sound = self.last(1)
        pitches = [sound.pitch(0.05 * n, 0.05) for n in range(18)]
        self.assertGreater(max(pitches), 2 * min(pitches))

    def test_music(self):
        with self.started("music", "through NOTE") as mame:
            mame.run_until_text("Three voices", seconds=20)
            mame.run(0.05)
        self.assertGreater(self.last(0.1).strength(hertz("C5"), 0, 0.05), 0.01)

    def test_joystick(self):
        with self.started("joystick", "centre") as mame:
            mame.joystick(0, "up")
            mame.joystick(1, "fire")
            mame.run(1.5)
            self.assertRegex(mame.text(), "JOYS up +JOYS centre")
            self.assertTrue(self.picture(mame).find(senses.RED, xs=range(200, 272), ys=range(48, 120)))
        self.assert_pitch(self.last(0.4), 0, 0.3, hertz("E5"))

    def test_paint(self):
        with self.started("paint", "RAZ wipes") as mame:
            mame.run(0.5)
            for x, y in ((100, 50), (200, 100)):
                mame.ask(f"""for port, value in pairs{{x = {x + 56}, y = {y + 47}, button = 1}} do
                             for _, field in pairs(machine.ioport.ports[":lightpen_" .. port].fields) do
                             field:set_value(value) end end""".replace("\n", " "))
                mame.run(0.6)
            picture = self.picture(mame)
        self.assertTrue(picture.find(senses.RED, xs=range(148, 153), ys=range(73, 78)))
        self.assertEqual([picture.at(40 + 16 * n, 190) for n in range(1, 16)], list(range(1, 16)))

    def test_raster(self):
        with self.started("raster", "STOP leaves") as mame:
            mame.run(1)
            mame.screenshot("screen.png")
        rows = Picture.from_png(self.read("screen.png")).rows
        self.assertLessEqual({senses.RED, senses.MAGENTA, senses.BLUE}, {row[2] for row in rows})

    def test_game(self):
        bat = {"xs": range(16, 224), "ys": range(185, 190)}
        with self.started("game", "PRESS FIRE") as mame:
            mame.run(0.5)
            mame.type(" ")
            mame.run(1)
            before = self.picture(mame).middle(**bat)[0]
            mame.joystick(0, "left", "fire")
            mame.run(2)
            self.assertLess(self.picture(mame).middle(**bat)[0], before - 40)
            self.assertRegex(mame.text(), r"SCORE\n.*0*[1-9]")
