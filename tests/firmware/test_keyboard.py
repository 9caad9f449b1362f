"""GETC and KTST: the rules that the measured cases only sample."""
from tests.firmware.machine import MonitorTest, mo5


class Keyboard(MonitorTest):
    def setUp(self):
        super().setUp()
        self.machine = self.start()

    def type(self, *strokes):
        """Presses and releases each, such as "SHIFT 7". Returns the codes that GETC gives."""
        codes = []
        for stroke in strokes:
            for keys in stroke.split(), stroke.split(), []:
                self.machine.hold_keys(*(mo5[f"KEY_{key}"] for key in keys))
                codes.append(self.machine.call(mo5.GETC).B)
                self.assertEqual(self.machine.flag("Z"), codes[-1] == 0)
        return bytes(code for code in codes if code)

    def test_accented_letters(self):
        for key, codes in {"6": b"Be", "7": b"Ae", "8": b"Au", "9": b"Kc", "0": b"Aa"}.items():
            self.assertEqual(self.type("ACC", key, key), b"\x16" + codes + key.encode())
            self.assertEqual(self.machine.peek(mo5.SS2GET, 2), bytes(2))

    def test_dead_keys(self):
        accents = {"SPACE": b"A", "SHIFT 0": b"A", "SHIFT 7": b"B", "SHIFT AT": b"C", "SHIFT 2": b"H"}
        for stroke, code in accents.items():
            self.assertEqual(self.type("ACC", stroke, "6"), b"\x16" + code + b"6")
        self.assertEqual(self.type("ACC", "C", "SHIFT SPACE", "ACC", "C", "C"), b"\x16C\x16Kc")

    def test_getc_and_gets_do_not_take_each_others_codes(self):
        self.machine.put(b"\x16Hu")
        self.assertEqual(self.type("ACC"), b"\x16")
        self.assertEqual(self.machine.call(mo5.GETS, A=0, X=2).B, 0x20)
        self.assertEqual(self.type("6"), b"Be")
        self.assertEqual(self.machine.call(mo5.GETS, A=0, X=1).B, 0x16)
        self.assertEqual(self.type("A"), b"A")
        self.assertEqual([self.machine.call(mo5.GETS).B for _ in range(2)], list(b"Hu"))

    def test_several_modifiers(self):
        for keys, modifier in (("BASIC SHIFT A", "SHIFT"), ("SHIFT CNT A", "CNT"), ("BASIC CNT A", "CNT"),
                               ("SHIFT CNT STOP", "SHIFT"), ("BASIC CNT ACC", "BASIC")):
            numbers = [mo5[f"KEY_{key}"] for key in keys.split()]
            self.machine.hold_keys(*numbers)
            result = self.machine.call(mo5.KTST)
            self.assertEqual((result.A, result.B), (mo5[f"MODIFIER_{modifier}"], numbers[-1]))

    def test_a_held_key_repeats_after_half_a_second_then_every_four_ticks(self):
        self.machine.hold_keys(mo5.KEY_A)
        ticks = []
        while len(ticks) < 8 and self.machine.time < 3_000_000:
            if self.machine.call(mo5.GETC, CC=0).B:
                ticks.append(self.machine.byte(mo5.ITCMPT))
        self.assertTrue(24 <= ticks[1] - ticks[0] <= 29, ticks)
        self.assertAlmostEqual((ticks[7] - ticks[1]) / 6, 4, delta=0.2)
