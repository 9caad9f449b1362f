"""NOTE and BIIP, against figures measured on Thomson's monitor and against equal temperament."""
import math

from tests.firmware.machine import MonitorTest, mo5

# Thomson's, from DO to UT: the pitch in OCTAVE_4, and the unit of duration (the rest's comes first).
HERTZ = [261.3, 277.3, 292.0, 310.3, 328.7, 347.1, 370.4, 390.7, 413.5, 439.1, 463.7, 491.2, 522.2]
UNITS = [1350, 1400, 1410, 1420, 1420, 1430, 1430, 1440, 1450, 1470, 1470, 1490, 1500, 1520]
LA_BY_OCTAVE = {1: 879.4, 2: 439.1, 4: 221.4, 8: 111.1, 16: 55.7}


class Sound(MonitorTest):
    def setUp(self):
        super().setUp()
        self.machine = self.start()

    def play(self, note, octave=2, timbre=0, tempo=5, length=24):
        """Returns the lengths of the wave's high halves and of its periods."""
        self.machine.poke(mo5.TEMPO, bytes([0x55, tempo, 0xAA, length, timbre, octave >> 8, octave & 255]))
        self.machine.call(mo5.NOTE, B=note, CC=0)
        return self.wave()

    def wave(self):
        edges = self.machine.buzzer_edges()
        self.assertEqual(len(edges) % 2, 0, "the buzzer is left high")
        rises, falls = edges[::2], edges[1::2]
        return [fall - rise for rise, fall in zip(rises, falls)], [b - a for a, b in zip(rises, rises[1:])]

    def test_every_note_is_a_steady_square_wave_in_tune(self):
        for octave in 1, 2, 3, 4, 8, 16:
            for note in range(mo5.NOTE_DO, mo5.NOTE_UT + 1):
                with self.subTest(octave=octave, note=note):
                    highs, periods = self.play(note, octave)
                    [period] = set(periods)
                    tempered = 880 / octave * 2 ** ((note - mo5.NOTE_LA) / 12)
                    self.assertLess(abs(1200 * math.log2(1e6 / period / tempered)), 6, "cents")
                    self.assert_near(1e6 / period, HERTZ[note - 1] * 2 / octave, 0.01)
                    self.assertAlmostEqual(highs[0], period / 2, delta=8)
                    self.assert_near(self.machine.cycles, 5 * 30 * UNITS[note], 0.015)

    def test_la_in_each_octave(self):
        for octave, hertz in LA_BY_OCTAVE.items():
            self.assert_near(1e6 / self.play(mo5.NOTE_LA, octave)[1][0], hertz, 0.02)

    def test_rests_and_unknown_notes_are_silent(self):
        for note in mo5.NOTE_REST, 0x30, 14, 15:
            for octave in 1, 16:
                self.assertEqual(self.play(note, octave), ([], []))
                self.assert_near(self.machine.cycles, 5 * 30 * UNITS[0], 0.015)

    def test_duration(self):
        for tempo, length in (1, 7), (1, 204), (255, 3), (40, 96):
            self.play(mo5.NOTE_MI, tempo=tempo, length=length)
            wanted = tempo * (length + length // 4) * UNITS[mo5.NOTE_MI]
            self.assertAlmostEqual(self.machine.cycles, wanted, delta=wanted / 100 + 800)

    def test_the_zeros_of_a_reset_do_not_hang(self):
        self.machine.call(mo5.NOTE, B=mo5.NOTE_LA)
        self.assertLess(self.machine.cycles, 2000)

    def test_timbre_narrows_the_pulses_and_keeps_pitch_and_duration(self):
        for timbre, count in (2, 50), (5, 20), (20, 5), (200, 1), (255, 1):
            with self.subTest(timbre=timbre):
                highs, periods = self.play(mo5.NOTE_LA, timbre=timbre)
                self.assertEqual(len(highs), count)
                for index, high in enumerate(highs):
                    self.assertAlmostEqual(high, 1136 - index * 5 * timbre * 2, delta=8)
                for period in periods:
                    self.assert_near(1e6 / period, 440, 0.004)
                self.assert_near(self.machine.cycles, 221_000, 0.015)

    def test_timbre_grows_with_the_octave(self):
        highs, _ = self.play(mo5.NOTE_LA, octave=8, timbre=20)
        self.assertEqual(len(highs), 5)
        self.assertAlmostEqual(highs[0] - highs[1], 5 * 20 * 8, delta=8)

    def test_mute_does_not_stop_a_note(self):
        self.machine.set_byte(mo5.STATUS, mo5.STATUS_MUTE)
        self.assertGreater(len(self.play(mo5.NOTE_LA)[0]), 90)

    def test_click(self):
        self.machine.call(mo5.BIIP)
        self.assertEqual(self.wave(), ([654] * 8, [1308] * 7))
