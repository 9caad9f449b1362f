"""The game, from its tape and as a cartridge. tests/web has a robot play it for longer."""
import re

from tests.examples import senses
from tests.examples.example import ExampleTest, tap
from tests.examples.senses import hertz

BAT = {"xs": range(16, 224), "ys": range(185, 190)}
BRICKS = {"xs": range(16, 224), "ys": range(8, 104)}
START = tap(1.5, "SPACE")


def panel(text, name):
    """The number after a word, in the panel or on the title screen."""
    return int(re.search(name + r"\D*(\d+)", text, re.IGNORECASE).group(1))


class Game(ExampleTest):
    name = "game"

    def test_make_gives_a_tape_its_sound_and_a_cartridge(self):
        self.build("game", "all")
        self.assertLessEqual({"game.k7", "game.wav", "game.elf", "game.m5"}, set(self.files()))
        self.assertEqual(len(self.read("game.m5")), 16384)

    def test_the_title_has_a_tune_in_two_voices(self):
        run = self.play(3, sound=True)
        self.assertIn("PRESS FIRE OR SPACE", run.text)
        self.assertGreater(len({run.picture.at(x, y) for x, y in run.picture.find()}), 10)
        start = run.sound.onset()
        for frame, sounding, absent in ((0, "A4 A2", "C5 C3"), (32, "G5 A2", "A4 C3"), (64, "F4 F2", "G4 C3")):
            heard, unheard = [[run.sound.strength(hertz(note), start + 0.02 * frame + 0.02, 0.1)
                               for note in notes.split()] for notes in (sounding, absent)]
            self.assertGreater(min(heard), 2 * max(unheard), sounding)

    def test_the_bat_follows_both_sticks_and_the_arrows(self):
        def bat(*script):
            return self.play(3.3, *START, *script).picture.middle(**BAT)[0]
        middle = bat()
        for control in ("--joystick=+3:0:", "--joystick=+3:1:", "--key=+3:"):
            self.assertLess(bat(control + "left"), middle - 40, control)
            self.assertGreater(bat(control + "right"), middle + 40, control)

    def test_the_bat_stops_at_the_wall(self):
        picture = self.play(5, *START, "--key=+3:left").picture
        self.assertEqual(min(picture.find(**BAT))[0], 16)
        self.assertTrue(picture.find(xs=range(8, 16), ys=BAT["ys"]), "the wall is whole")

    def test_a_served_ball_breaks_a_brick_and_scores(self):
        before = self.play(3, *START)
        after = self.play(5, *START, "--joystick=+3:0:fire", sound=True)
        self.assertEqual(panel(before.text, "SCORE"), 0)
        self.assertGreater(panel(after.text, "SCORE"), 0)
        self.assertLess(len(after.picture.find(**BRICKS)), len(before.picture.find(**BRICKS)))
        self.assertLess(after.sound.loudness(2.7, 0.25), 0.001)
        self.assertGreater(after.sound.loudness(3, 0.15), 0.01)

    def test_three_lost_balls_end_the_game_and_the_best_score_stays(self):
        script = [*START, "--joystick=+3.5:0:left", *[word for time in range(3, 60) for word in tap(time, "SPACE")]]
        over = self.play(60, *script, "--until-text=GAME OVER").text
        self.assertEqual(panel(over, "LIVES"), 0)
        self.assertGreater(panel(over, "SCORE"), 0)
        self.assertGreaterEqual(panel(self.play(50, *script).text, "BEST"), panel(over, "SCORE"))

    def test_stop_gives_up(self):
        self.assertIn("PRESS FIRE", self.play(10, *START, *tap(4, "STOP")).text)

    def test_p_pauses(self):
        script = [*START, *tap(3, "SPACE"), *tap(3.4, "P")]
        early, late = self.play(4, *script), self.play(6, *script)
        self.assertIn("PAUSED", late.text)
        self.assertEqual(early.picture.rows, late.picture.rows)
        self.assertNotIn("PAUSED", self.play(6, *script, *tap(5, "P")).text)

    def test_the_cartridge_plays(self):
        self.build("game", "game.m5")
        self.assertIn("PRESS FIRE", self.play(1.4, file="game.m5").text)
        run = self.play(5, *START, *tap(3, "SPACE"), "--check", file="game.m5")
        self.assertGreater(panel(run.text, "SCORE"), 0)
