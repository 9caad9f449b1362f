"""Exported pages, opened from file:// in headless Chromium."""
import json
from pathlib import Path

from tests.examples import senses
from tests.examples.example import ExampleTest
from tests.examples.senses import Picture
from tests.web.browser import SHIFT, Browser

HERE = Path(__file__).parent
PALETTE = json.dumps([rgb.hex() for rgb in senses.PALETTE])
FRAME, FRAME_END = 19968, 224 * 64
BAT = {"xs": range(16, 224), "ys": range(185, 190)}


class PageTest(ExampleTest):
    def setUp(self):
        super().setUp()
        self.need_feature("WASM")
        self.browser = Browser(self)
        self.opened = []
        self.browser.send("Page.addScriptToEvaluateOnNewDocument", source=(HERE / "helpers.js").read_text())

    def tearDown(self):
        self.browser.evaluate("0")
        self.assertEqual(self.browser.problems, [])
        self.assertEqual([url for url in self.browser.requests if not url.startswith("data:")], self.opened)

    def open(self, *words, real_time=False):
        """Exports a page and opens it. Unless `real_time`, its clock moves only in wait() and load()."""
        page = self.dir / f"page {len(self.opened)}{' real-time' * real_time}.html"
        self.call("mo5emu", "--export-html", page, *words)
        self.opened.append(page.as_uri())
        self.browser.open(page)
        return None if real_time else self.browser.evaluate("load()")

    def wait(self, seconds):
        self.browser.evaluate(f"pass({seconds})")

    def picture(self, image="canvasPixels()"):
        rows = self.browser.evaluate(f"(async () => colourRows({image}, {PALETTE}))()")
        return Picture(bytes.fromhex("0" + "0".join(row)) for row in rows)

    def native(self, *words):
        self.call("mo5emu", "--headless", "--screenshot=native.png", *words)
        return Picture.from_png(self.read("native.png"))

    def assert_comes_to(self, wanted, message=None):
        """Looks at a few frames, since the cursor blinks."""
        for _ in range(4):
            self.wait(0.04)
            if self.picture().rows == wanted.rows:
                return
        self.fail(f"the page does not show what mo5emu does: {message}")

    def bat(self):
        return self.picture().middle(**BAT)[0]


class Game(PageTest):
    def setUp(self):
        super().setUp()
        self.build("game", "game.k7", "game.m5")

    def start_game(self, press):
        self.wait(1.5)
        press()
        self.wait(1.5)
        return self.bat()

    def test_keys_play_it_in_real_time_with_sound(self):
        browser = self.browser
        self.open("game.k7", real_time=True)
        browser.evaluate("until(async () => (await openedPage).machine.tapeProgress > 0.9 && "
                         "!element('status').textContent.startsWith('Loading'))")
        browser.evaluate("waitFor(1.5)")
        title = self.picture()
        self.assertEqual(browser.evaluate("played.length"), 0)
        browser.tap(" ", "Space")
        browser.evaluate("waitFor(1.5)")
        self.assertNotEqual(self.picture().rows, title.rows)
        middle = self.bat()
        browser.key(True, "ArrowLeft")
        browser.evaluate("waitFor(0.5)")
        self.assertLess(self.bat(), middle - 40)
        browser.evaluate("until(() => played.length > 0)")

    def test_speed_is_the_same_at_any_refresh_rate(self):
        self.open("game.m5")
        for rate in (24, 50, 60, 144, 240):
            cycles = self.browser.evaluate(f"""openedPage.then(async ({{ machine }}) => {{
                const before = machine.cycle;
                await pass(1, {rate});
                return machine.cycle - before; }})""")
            self.assertAlmostEqual(cycles, 1000000, delta=30, msg=f"{rate} Hz")

    def test_a_controller_and_the_arrows_are_joysticks(self):
        browser = self.browser
        self.build("joystick")
        self.open("joystick.k7")
        browser.click("#arrows")
        browser.key(True, "ArrowUp")
        browser.evaluate("""navigator.getGamepads = () => [
            { axes: [0.9, 0.1], buttons: [] }, null,
            { axes: [0, 0], buttons: Array.from({ length: 16 }, (_, n) => ({ pressed: n === 0 || n === 14 })) }]""")
        self.wait(1.5)
        self.assert_comes_to(self.native("--seconds=+2", "--joystick=+0:0:up+right", "--joystick=+0:1:left+fire",
                                         "joystick.k7"))

    def test_touch_controls_on_a_phone(self):
        browser = self.browser
        browser.send("Emulation.setDeviceMetricsOverride", width=360, height=640, deviceScaleFactor=1, mobile=True)
        browser.send("Emulation.setTouchEmulationEnabled", enabled=True, maxTouchPoints=5)
        self.open("game.k7")
        self.assertEqual(browser.evaluate("[document.body.scrollWidth, document.body.scrollHeight]"), [360, 640])
        middle = self.start_game(lambda: (browser.touch(browser.place("#fire")), browser.touch()))
        browser.touch(browser.place("#pad", across=0.9))
        self.wait(0.25)
        browser.touch()
        self.wait(0.1)
        moved = self.bat()
        self.assertGreater(moved, middle + 30)
        self.wait(0.5)
        self.assertEqual(self.bat(), moved)

    def test_webassembly_gives_the_native_frame_after_the_same_cycles(self):
        self.build("raster", "raster.o")
        self.call("ld6809", "-e", "start", "-f", "cartridge", "-o", "raster.m5", "raster.o")
        moves = {80: "fire", 85: "none", 160: "left+fire", 170: "none"}
        bits = {"none": 0, "fire": 0x10, "left+fire": 0x14}
        for cartridge, frames in (("game.m5", 400), ("raster.m5", 200)):
            times = [frame * FRAME + FRAME_END + 100 for frame in (*moves, frames)]
            self.open(cartridge)
            picture = self.picture(f"await frameAfter({times}, {[bits[held] for held in moves.values()]})")
            script = [f"--joystick={time / 1e6}:0:{held}" for time, held in zip(times, moves.values())]
            self.assertEqual(picture.rows, self.native(f"--seconds={times[-1] / 1e6}", *script, cartridge).rows)
            self.assertGreater(len(set(b"".join(picture.rows))), 8)

    def test_a_robot_clears_a_level_and_never_sees_a_flicker(self):
        self.open("game.m5")
        self.browser.evaluate((HERE / "robot.js").read_text())
        result = self.browser.evaluate("newMachine().then((machine) => playAsRobot(machine, 30000))")
        self.assertEqual(result["levels"], 1)
        self.assertGreater(result["framesInPlay"], 1000)
        self.assertEqual(result["flickers"], [])


class Media(PageTest):
    def test_every_kind_of_file_runs(self):
        self.build("sine")
        self.call("k7tool", "convert", "sine.k7", "sine.lep")
        self.call("k7tool", "create", "--turbo", "-o", "turbo.wav", "sine.elf")
        for name, kind in (("sine.bin", "decb"), ("sine.s19", "srec"), ("sine.m5", "cartridge")):
            self.call("ld6809", "-e", "start", "-f", kind, "-o", name, "sine.o")
        wanted = self.native("--seconds=+2", "--save-state=sine.state", "sine.elf")
        for name in ("sine.k7", "sine.lep", "sine.wav", "turbo.wav", "sine.elf", "sine.bin", "sine.s19",
                     "sine.m5", "sine.state"):
            self.open(name)
            self.wait(1.5)
            self.assert_comes_to(wanted, name)

    def test_a_program_where_the_stack_is_runs_and_returns(self):
        self.write("high.asm", """ include "mo5.inc"
 org $9E00
 fill $3F,$180
start call KTST
 addb #'A'-KEY_NONE
 goto PUTC
 end start
""")
        self.call("as6809", "-o", "high.bin", "high.asm")
        self.call("k7tool", "create", "-o", "high.k7", "high.bin")
        for name in ("high.bin", "high.k7"):
            self.open(name)
            self.wait(1)
            self.assert_comes_to(self.native("--seconds=+1", name), name)

    def test_a_locked_processor_is_reported(self):
        self.write("lock.bin", bytes.fromhex("000001 4000 14 FF0000 0000"))  # with no entry address
        self.open("lock.bin")
        self.wait(0.5)
        self.assertIn("locked", self.browser.evaluate("element('status').textContent"))

    def test_an_empty_page_takes_a_dropped_tape(self):
        browser = self.browser
        self.build("sine", "sine.k7")
        name = "<img src=x onerror=alert(1)> é.k7"
        self.write(name, self.read("sine.k7"))
        self.open()
        self.assertIn("Drop a .k7", browser.evaluate("element('status').textContent"))

        browser.drop(self.dir / "sine.asm")
        browser.evaluate("until(async () => (await pass(0.02), /sine.asm is not/.test(element('status').textContent)))")
        browser.drop(self.dir / name)
        browser.evaluate(f"until(() => element('title').textContent === {json.dumps(name)}).then(load)")
        self.wait(1.5)
        self.assert_comes_to(self.native("--seconds=+2", "sine.elf"))

    def test_titles_stay_text(self):
        for title in ("</title></h1><script>console.error(1)</script>", "<!-- &amp; \"' {{script}} é ${x} \\"):
            self.open("--title", title)
            shown = self.browser.evaluate("[document.title, element('title').textContent, document.scripts.length]")
            self.assertEqual(shown, [title, title, 4])
        self.write("<b>été&lt;.bin", bytes.fromhex("000001 4000 39 FF0000 4000"))
        self.open("<b>été&lt;.bin")
        self.assertIn("<b>été&lt;", self.browser.evaluate("element('title').textContent"))


class Controls(PageTest):
    def test_keys_go_by_character_on_any_layout(self):
        browser = self.browser
        self.open()
        self.wait(1)
        browser.tap("a", "KeyQ")  # AZERTY, where a quote needs no Shift and a digit does
        browser.tap('"', "Digit3")
        browser.key(True, "Shift", "ShiftLeft", SHIFT)
        browser.tap("1", "Digit1", SHIFT)
        browser.tap("*", "Digit8", SHIFT)  # QWERTY
        browser.key(False, "Shift", "ShiftLeft")
        self.wait(0.5)
        for key, code in (("l", "KeyL"), ("l", "KeyL"), ("x", "KeyX"), ("Backspace", None), ("é", "Digit2")):
            browser.tap(key, code)
            self.wait(0.3)
        browser.click("#keyboard")
        self.assertEqual(browser.evaluate("new Set([...element('keys').querySelectorAll('button')]"
                                          ".map((key) => key.dataset.key)).size"), 58)
        for key in ("SHIFT", "4", "4"):
            browser.click(f'[data-key="{key}"]')
            self.wait(0.2)
        self.assert_comes_to(self.native("--seconds=4", '--type=A"1*LLé$4'))

    def test_the_pointer_is_the_pen(self):
        self.build("paint", "paint.elf")
        self.open("paint.elf")
        self.wait(1)
        for kind, point, held in (("Pressed", (100, 50), True), ("Moved", (200, 100), True),
                                  ("Released", (200, 100), False), ("Moved", (300, 20), False)):
            self.browser.mouse(kind, *self.browser.evaluate(f"placeOfPixel{point}"), held)
            self.wait(0.5)
        points = self.picture().find(senses.RED, ys=range(8, 176))
        self.assertEqual((min(points), max(points)), ((100, 50), (201, 101)))

    def test_sound_starts_at_a_click_and_has_the_right_pitch(self):
        self.build("sine", "sine.elf")
        self.open("sine.elf")
        self.wait(1.5)
        self.assertEqual(self.browser.evaluate("played.length"), 0)
        self.browser.click("#screen")
        self.browser.evaluate("until(async () => (await openedPage).speaker.awake)")
        self.wait(0.16)
        rate, *samples = self.browser.evaluate("[played[0].rate, ...played.flatMap((part) => [...part.samples])]")
        sound = senses.Sound(rate, samples)
        self.assert_pitch(sound, 0.04, 0.1, 440)
