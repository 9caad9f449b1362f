"""Sees a picture and hears a sound, for tests that assert what a person would notice."""
import cmath
import functools
import math

from tests.readers import png_lines, wav_channels

(BLACK, RED, GREEN, YELLOW, BLUE, MAGENTA, CYAN, WHITE, GREY, PINK, LIGHT_GREEN, LIGHT_YELLOW, LIGHT_BLUE,
 LIGHT_MAGENTA, LIGHT_CYAN, ORANGE) = range(16)
PALETTE = [bytes.fromhex(rgb) for rgb in """000000 FF5555 00FF00 FFFF00 5555FF FF00FF 55FFFF FFFFFF
           AAAAAA FFAAAA AAFFAA FFFFAA 55AAFF FFAAFF AAFFFF FFAA55""".split()]
WIDTH, HEIGHT = 320, 200


@functools.lru_cache(maxsize=4096)
def colour_numbers(triples):
    """255 for a colour that the MO5 lacks."""
    numbers = {tuple(rgb): number for number, rgb in enumerate(PALETTE)}
    return bytes(numbers.get(rgb, 255) for rgb in zip(triples[0::3], triples[1::3], triples[2::3]))


class Picture:
    """Colour numbers by row. (0, 0) is the corner of the 320 x 200 window, so the border is outside it."""

    def __init__(self, rows):
        self.rows = [bytes(row) for row in rows]
        self.left, self.top = (len(self.rows[0]) - WIDTH) // 2, (len(self.rows) - HEIGHT) // 2

    @classmethod
    def from_png(cls, data):
        return cls(colour_numbers(line) for line in png_lines(data))

    @classmethod
    def from_planes(cls, pixels, colours):
        flat = [colour >> 4 if form & 0x80 >> bit else colour & 15
                for form, colour in zip(pixels, colours) for bit in range(8)]
        return cls(flat[at:at + WIDTH] for at in range(0, WIDTH * HEIGHT, WIDTH))

    def at(self, x, y):
        return self.rows[self.top + y][self.left + x]

    def find(self, *colours, xs=range(WIDTH), ys=range(HEIGHT)):
        """The points that have one of these colours, or with none named, that are not black."""
        wanted = set(colours or range(1, 16))
        return [(x, y) for y in ys for x in xs if self.at(x, y) in wanted]

    def middle(self, *colours, **area):
        points = self.find(*colours, **area)
        assert points, f"nothing of the colours {colours} in {area}"
        return tuple(sum(values) / len(points) for values in zip(*points))


class Sound:
    """16-bit samples. Times are seconds."""

    def __init__(self, rate, samples):
        self.rate, self.samples = rate, samples

    @classmethod
    def from_wav(cls, path):
        shape, channels = wav_channels(path)
        return cls(shape.framerate, channels[0])

    def keep_last(self, seconds):
        self.samples = self.samples[-round(seconds * self.rate):]
        return self

    def cut(self, start, length):
        part = self.samples[round(start * self.rate):round((start + length) * self.rate)]
        mean = sum(part) / len(part)
        return [sample - mean for sample in part]

    def onset(self, after=0.1):
        """When the first sound starts that lasts: a click does not count."""
        times = (after + n / 200 for n in range(int((len(self.samples) / self.rate - after - 0.1) * 200)))
        return next(time for time in times if all(self.is_busy(time + n / 100) for n in range(8))) + 0.01

    def is_busy(self, start):
        """Whether the wave goes both up and down within a hundredth of a second."""
        part = self.cut(start, 0.01)
        changes = [later - earlier for earlier, later in zip(part, part[8:])]
        return min(changes) < -300 and max(changes) > 300

    def loudness(self, start, length):
        """The root mean square, where 1 is full scale."""
        part = self.cut(start, length)
        return math.sqrt(sum(sample * sample for sample in part) / len(part)) / 32768

    def pitch(self, start, length):
        """Hertz, from the times at which the wave rises clearly through its middle."""
        part = self.cut(start, length)
        threshold = 0.4 * math.sqrt(sum(sample * sample for sample in part) / len(part))
        rises, low = [], False
        for i, sample in enumerate(part):
            if sample < -threshold:
                low = True
            elif low and sample > threshold:
                low = False
                rises.append(i)
        assert len(rises) > 2, f"no tone at {start} s"
        return (len(rises) - 1) * self.rate / (rises[-1] - rises[0])

    def strength(self, hertz, start, length):
        """The amplitude at one frequency, through a Hann window."""
        part = self.cut(start, length)
        turn = -2j * math.pi * hertz / self.rate
        total = sum(sample * math.sin(math.pi * i / len(part)) ** 2 * cmath.exp(turn * i)
                    for i, sample in enumerate(part))
        return 4 * abs(total) / len(part) / 32768


def hertz(name):
    """The pitch of a note such as "C4", in equal temperament."""
    return 440 * 2 ** (("C.D.EF.G.A.B".index(name[0]) - 9) / 12 + int(name[1]) - 4)
