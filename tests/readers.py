"""Readers of the pictures and sounds that the programs write, with the standard library alone."""
import array
import functools
import struct
import wave
import zlib


def paeth(left, above, corner):
    if above == corner or left == corner:  # nearly always, in such flat pictures
        return left if above == corner else above
    return min(left, above, corner, key=lambda value: abs(left + above - corner - value))


@functools.lru_cache(maxsize=4096)
def unfilter(kind, line, above, step):
    predict = [None, lambda a, b, c: a, lambda a, b, c: b, lambda a, b, c: (a + b) // 2, paeth][kind]
    if predict is None:
        return line
    done = bytearray(step)
    for byte, over, corner in zip(line, above, bytes(step) + above):
        done.append((byte + predict(done[-step], over, corner)) & 255)
    return bytes(done[step:])


def png_lines(data):
    """Each line of a PNG file as bytes: red, green and blue for each pixel."""
    assert data[:8] == b"\x89PNG\r\n\x1a\n"
    chunks, at = {}, 8
    while at < len(data):
        size, name = struct.unpack_from(">I4s", data, at)
        chunks[name] = chunks.get(name, b"") + data[at + 8:at + 8 + size]
        at += size + 12
    width, height, depth, kind = struct.unpack_from(">IIBB", chunks[b"IHDR"])
    assert (depth, kind) in ((4, 3), (8, 3), (8, 2)), "an unexpected kind of PNG"
    step = 3 if kind == 2 else 1
    size = width * step * depth // 8
    packed, line, lines = zlib.decompress(chunks[b"IDAT"]), bytes(size), []
    for at in range(0, height * (size + 1), size + 1):
        line = unfilter(packed[at], packed[at + 1:at + 1 + size], line, step)
        indices = line if depth == 8 else [n for byte in line for n in divmod(byte, 16)]
        lines.append(line if kind == 2 else b"".join(chunks[b"PLTE"][3 * n:3 * n + 3] for n in indices))
    return lines


def read_png(data):
    """Rows of (red, green, blue)."""
    return [list(zip(line[0::3], line[1::3], line[2::3])) for line in png_lines(data)]


def wav_channels(path):
    """A WAV file's parameters, and each channel's samples, on the scale of 16 bits."""
    with wave.open(str(path)) as file:
        shape, data = file.getparams(), file.readframes(file.getnframes())
    samples = array.array("h", data if shape.sampwidth == 2 else [(byte - 128) * 256 for byte in data])
    return shape, [samples[channel::shape.nchannels] for channel in range(shape.nchannels)]
