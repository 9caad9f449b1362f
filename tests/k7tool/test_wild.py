"""The ways in which public .k7 files differ from what the ROM writes, and files that are no MO5 tape."""
import io
import json
import math
import os
import zipfile

from tests.k7tool.tapes import (DATA, LEADER, TAPES, TapeTest, binary, block, blocks, edge_times, header, lep, noise,
                                square_wave, tape_file, vector, with_gaps, write_wav)
from tests.support import add_cases

PROGRAM = vector("pattern.bin")  # it holds a marker and a false end block
HEADER, *BODY, END = blocks(PROGRAM)
BODY = b"".join(BODY)
PLAIN = HEADER + BODY + END
SYNC_WORDS = ["c3a5", "c35a", "c33c", "3c55", "553d", "5749", "574a"]
PRIVATE = b"".join(LEADER + bytes.fromhex(word) + noise(300, seed) for seed, word in enumerate(SYNC_WORDS))


def variant(tape, said, audio=None, damaged=False, files=None):
    return tape, said, audio or tape, damaged, {"GAME.BIN": PROGRAM} if files is None else files


VARIANTS = {
    **{f"marker {marker.hex()}": variant(tape_file(PROGRAM, leader=marker.ljust(16, b"\1")), "marker", PLAIN)
       for marker in [b"\xdc", b"DCMOTO", b"DCMO5", b"DCMO6"]},
    **{f"leader of {size}": variant(tape_file(PROGRAM, leader=LEADER[:size]), "shorter than 16", PLAIN)
       for size in [1, 2, 14, 15]},
    "long leader": variant(tape_file(PROGRAM, leader=LEADER * 3), "GAME.BIN"),
    "several files": variant(PLAIN + tape_file(PROGRAM, name=b"TWO") + PLAIN, "3 files",
                             files=dict.fromkeys(["GAME.BIN", "TWO.BIN", "GAME-2.BIN"], PROGRAM)),
    "eight zeros": variant(PLAIN + bytes(8), "8 zeros", PLAIN),
    "many zeros": variant(bytes(5) + PLAIN + bytes(21 * 1024), "zeros of padding", PLAIN),
    **{f"end block cut by {size}": variant(PLAIN[:-size], "cut short", damaged=True) for size in [1, 2, 3]},
    "later file cut": variant(PLAIN + PLAIN[:100], "cut short", damaged=True,
                              files={"GAME.BIN": PROGRAM, "GAME.damaged.BIN": PROGRAM[:45]}),
    **{f"header of {size}": variant(block(0, header() + noise(size - 14)) + BODY + END, f"has {size} bytes")
       for size in [20, 41]},
    "control characters": variant(tape_file(PROGRAM, name=b"\x1b[2J\x0c\x80"), r"\x1B[2J\x0C\x80.BIN",
                                  files={"__2J__.BIN": PROGRAM}),
    "bad checksum": variant(HEADER + block(1, PROGRAM[:254], checksum_error=1) + BODY[275:] + END, "block 2",
                            damaged=True, files={"GAME.damaged.BIN": PROGRAM}),
    "bad checksum in the end block": variant(HEADER + BODY + block(0xFF, checksum_error=255), "bad checksum",
                                             damaged=True),
    "hidden code": variant(HEADER + BODY + block(0xFF, noise(200)), "holds 200 bytes",
                           files={"GAME.BIN": PROGRAM, "GAME.end.BIN": noise(200)}),
    "other block types": variant(HEADER + block(2, PROGRAM[:254]) + BODY[275:] + END + block(0x55, b"abc"),
                                 "unusual type", files={"GAME.BIN": PROGRAM, "loose-2.raw": b"abc"}),
    "empty data block": variant(HEADER + block(1) + BODY + END, "GAME.BIN"),
    "private loader": variant(PLAIN + PRIVATE, "loose bytes", files={"GAME.BIN": PROGRAM, "loose-2.raw": PRIVATE}),
    "bytes with no leader": variant(PLAIN + noise(3000) + PLAIN, "loose bytes",
                                    files={"GAME.BIN": PROGRAM, "loose-2.raw": noise(3000), "GAME-2.BIN": PROGRAM}),
    "bytes before the first block": variant(noise(100) + PLAIN, "loose bytes",
                                            files={"GAME.BIN": PROGRAM, "loose-1.raw": noise(100)}),
    "bytes within a file": variant(HEADER + BODY + noise(500) + END, "500 bytes outside",
                                   files={"GAME.BIN": PROGRAM, "GAME.loose.BIN": noise(500)}),
    "leader of $02": variant(PLAIN + b"\2" * 16 + noise(99), "loose bytes",
                             files={"GAME.BIN": PROGRAM, "loose-2.raw": b"\2" * 16 + noise(99)}),
    "length byte of 1": variant(PLAIN + block(2, noise(255)), "loose blocks",
                                files={"GAME.BIN": PROGRAM, "loose-2.raw": noise(255)}),
    "file in a private format": variant(PLAIN + tape_file(bytes(40) + noise(600), name=b"PICTURE"), "own loader",
                                        files={"GAME.BIN": PROGRAM, "PICTURE.BIN": bytes(40) + noise(600)}),
    **{f"private blocks after a header, {how}": variant(
        PLAIN + block(0, header(b"PART")) + PRIVATE + end, "own loader",
        files={"GAME.BIN": PROGRAM, "PART.BIN": b"", "PART.loose.BIN": PRIVATE})
       for how, end in [("ended", END), ("not ended", b"")]},
    "blocks with no header": variant(PLAIN + block(1, noise(254)) + block(1, b"x") + END, "loose blocks",
                                     files={"GAME.BIN": PROGRAM, "loose-2.raw": noise(254) + b"x"}),
}


class Variants(TapeTest):
    def check(self, case):
        tape, said, through_audio, damaged, files = case
        self.write("in.k7", tape)
        self.assertIn(said, self.k7tool("list", "in.k7").out)
        self.assertEqual(json.loads(self.k7tool("list", "--json", "in.k7").out)["damaged"], damaged)
        self.assertEqual(bool(self.k7tool("check", "in.k7", status=int(damaged)).err), damaged)
        self.assertEqual(self.extracted("in.k7"), files)
        self.assertEqual(self.as_k7("in.k7"), tape)
        for signal in ["out.wav", "out.lep"]:
            self.assertEqual(bool(self.k7tool("convert", "in.k7", signal).err), damaged)
            self.assertEqual(self.as_k7(signal), through_audio, signal)


add_cases(Variants, VARIANTS, Variants.check)


class Listing(TapeTest):
    def test_table(self):
        self.write("two.k7", vector("pattern.k7") + vector("ascii.k7"))
        self.assertEqual(self.k7tool("list", "two.k7").out, """\
two.k7: 2 files, 0:23.7
  #  Name          Kind              Bytes Blocks    Start   Length  Addresses
  1  PATTERN.BIN   machine code        610      5   0:01.0   0:06.0  $6000-$6257, entry $6000
  2  ASCII.BAS     ASCII BASIC         308      4   0:10.0   0:11.7
""")

    def test_json(self):
        name = b'"\\\n\xe9'
        self.write('é "😀".k7', tape_file(binary((0x4000, b"ab"), (0x5000, b"c")), name=name)[:-1] + b"\1")
        tape = json.loads(self.k7tool("list", "--json", 'é "😀".k7').out)
        self.assertEqual(tape["tape"], 'é "😀".k7')
        self.assertEqual(tape["files"], [{
            "name": name.decode("latin-1"), "extension": "BIN", "kind": "machine code", "size": 18, "blocks": 3,
            "start": 1.0, "duration": 1.693, "damaged": True, "turbo": False, "entry": 0x4000,
            "segments": [{"address": 0x4000, "size": 2}, {"address": 0x5000, "size": 1}],
            "oddities": [{"block": None, "time": 1.0, "message": "control characters in the name"}],
            "damage": [{"block": 3, "time": 2.553, "message": "bad checksum"}]}])


class Damage(TapeTest):
    def test_cut_tape_leaves_no_output(self):
        for size in [25, 40, 310, 400]:
            self.write("cut.k7", PLAIN[:size])
            for command in [["convert", "cut.k7", "out.wav"], ["extract", "cut.k7"], ["check", "cut.k7"]]:
                self.refuse("k7tool", *command, saying=["cut.k7", "cut short"])
        self.k7tool("convert", "--force", "cut.k7", "out.wav")
        self.assertEqual(self.as_k7("out.wav", status=1), PLAIN[:400])

    def test_any_lost_block_is_noticed(self):
        two_segments = blocks(binary((0x4000, noise(300)), (0x5000, noise(600, 2))))
        for whole in [two_segments, blocks(vector("keywords.bas"), kind=0)]:
            for lost in range(len(whole)):
                self.write("in.k7", PLAIN + b"".join(whole[:lost] + whole[lost + 1:]))
                self.k7tool("check", "in.k7", status=1)

    def test_spoilt_sync_word_in_a_data_file(self):
        parts = blocks(noise(600), kind=DATA, text=True)
        parts[2] = parts[2].replace(b"\x3c\x5a", b"\x3c\x5b", 1)
        self.write("in.k7", b"".join(parts))
        self.refuse("k7tool", "check", "in.k7", saying="block 3")


class Extraction(TapeTest):
    def test_stays_in_its_folder(self):
        names = [b"../../x", b"/tmp/x", b"..", b"", b"-rf", b"a\0b"]
        self.write("in.k7", b"".join(tape_file(PROGRAM, name=name, extension=b"/..") for name in names))
        self.k7tool("extract", "-C", "a/b/c", "in.k7")
        self.assertEqual(self.files(), sorted([f"a/b/c/{stem}.___" for stem in
                                               ["______x", "_tmp_x", "__", "NONAME", "_rf", "a_b"]] + ["in.k7"]))

    def test_never_over_a_file_or_through_a_link(self):
        self.write("in.k7", PLAIN)
        self.write("GAME.BIN", "mine")
        os.symlink("elsewhere", self.dir / "GAME-2.BIN")
        self.assertIn("exists already", self.k7tool("extract", "in.k7").err)
        self.assertEqual(self.files(), ["GAME-3.BIN", "GAME.BIN", "in.k7"])
        self.assertEqual((self.read("GAME.BIN"), self.read("GAME-3.BIN")), (b"mine", PROGRAM))


def to7_tape():
    return b"".join(b"\xff" * 10 + b"\x01\x3c" + bytes([kind, len(payload)]) + payload
                    + bytes([(kind + len(payload) + sum(payload)) % 256])
                    for kind, payload in [(0, b"GAME    BAS" + bytes(9)), (1, noise(200)), (0xFF, b"")])


def zipped():
    archive = io.BytesIO()
    with zipfile.ZipFile(archive, "w") as file:
        file.writestr("game.k7", PLAIN)
    return archive.getvalue()


class Strangers(TapeTest):
    def named(self, case):
        contents, saying = case
        self.write("in.k7", contents)
        for command in [["list", "in.k7"], ["convert", "in.k7", "out.wav"]]:
            self.refuse("k7tool", *command, saying=["in.k7: ", saying])

    def test_to7_audio(self):
        bits = [bit for byte in to7_tape() for bit in [0, *(byte >> n & 1 for n in range(8)), 1, 1]]
        write_wav(self.dir / "in.wav", bytes(round(128 + 90 * math.sin(2 * math.pi * (7 if bit else 5) * n / 49))
                                             for bit in bits for n in range(49)))
        self.refuse("k7tool", "list", "in.wav", saying="TO7")

    def test_mo6_fast_tape(self):
        times = edge_times(with_gaps(blocks(PROGRAM)), bit_time=1e6 / 2400)
        write_wav(self.dir / "in.wav", square_wave(times))
        self.write("in.lep", lep(times))
        for tape in ["in.wav", "in.lep"]:
            self.refuse("k7tool", "list", tape, saying="MO6 fast tape")
            self.k7tool("convert", "--force", tape, "out.k7")
            self.assertEqual(self.read("out.k7"), PLAIN)

    def test_audio_with_no_tape_in_it(self):
        write_wav(self.dir / "in.wav", noise(100_000))
        self.refuse("k7tool", "convert", "in.wav", "out.k7", saying="no MO5 tape signal")

    def test_endless_input(self):
        self.refuse("k7tool", "list", "/dev/zero", saying="the limit is")

    def test_extension_does_not_matter(self):
        for name in ["pattern.k7", "pattern.wav"]:
            self.assertEqual(self.as_k7(self.write("tape.xyz", vector(name))), vector("pattern.k7"))
            self.assertEqual(self.as_k7("-", stdin=(TAPES / name).read_bytes()), vector("pattern.k7"))


add_cases(Strangers, {
    "TO7": (to7_tape(), "TO7"),
    "zip": (zipped(), "zip"),
    "fd": (b"\xe5" * 327680, "disk image"),
    "sap": (b"\1SYSTEME D'ARCHIVAGE PUKALL S.A.P." + bytes(500), "disk image"),
    "program": (PROGRAM, "is a program"),
    "empty": (b"", "is empty"),
    "text": (b"hello\n", "not an MO5 tape"),
    "broken audio": (b"RIFF" + bytes(40), "cannot be read as audio"),
    "overlong lep": (b"\x08\xf8" * 100 + bytes(7 << 20), "12 hours"),
}, Strangers.named)
