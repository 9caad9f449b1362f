"""However a run fails, no program leaves half a file or damages one that was there."""
import os
import resource
import signal
import stat
import subprocess

from tests.support import TIME_OUT, ProgramTest, add_cases, environment
from tests.tapes import program_file, tape_file

SOURCE = " org $4000\nstart fill $12,3000\n rts\n end start\n"
PROGRAM = program_file({0x4000: b"\x12" * 3000 + b"\x39"}, 0x4000)

# The command with {} for its output, the output's name, and an input that it reads.
WRITERS = {
    "as6809": ("as6809 -o {} in.asm", "out.bin", "in.asm"),
    "as6809 listing": ("as6809 -o /dev/null --list={} long.asm", "out.lst", "long.asm"),
    "ld6809": ("ld6809 -o {} in.o", "out.elf", "in.o"),
    "k7tool k7": ("k7tool convert in.k7 {}", "out.k7", "in.k7"),
    "k7tool wav": ("k7tool create -o {} in.bin", "out.wav", "in.bin"),
    "k7tool flac": ("k7tool create -o {} in.bin", "out.flac", "in.bin"),
    "k7tool lep": ("k7tool create -o {} in.bin", "out.lep", "in.bin"),
    "mo5emu sound": ("mo5emu --headless --seconds 1 --audio-out {} in.bin", "out.wav", "in.bin"),
    "mo5emu picture": ("mo5emu --headless --seconds 1 --screenshot {} in.bin", "out.png", "in.bin"),
    "mo5emu state": ("mo5emu --headless --seconds 1 --save-state {} in.bin", "out.state", "in.bin"),
    "mo5emu dump": ("mo5emu --headless --seconds 1 --dump 0:4000:{} in.bin", "out.dump", "in.bin"),
    "mo5emu trace": ("mo5emu --headless --seconds 1 --trace {} in.bin", "out.txt", "in.bin"),
}


class OutputTest(ProgramTest):
    def setUp(self):
        super().setUp()
        self.write("in.asm", SOURCE)
        self.write("long.asm", " nop\n" * 100)
        self.write("in.bin", PROGRAM)
        self.write("in.k7", tape_file("IN", PROGRAM))
        self.call("as6809", "-c", "-o", "in.o", "-", stdin=" section code\n fill $12,3000\n")

    @staticmethod
    def command(case, output=None):
        return [word.format(output or case[1]) for word in case[0].split()]


class FullDisk(OutputTest):
    def check(self, case):
        self.write(case[1], "earlier")
        self.refuse(*self.command(case), saying=case[1],
                    preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (200, 200)))
        self.assertEqual(self.read(case[1]), b"earlier")


class FullDevice(OutputTest):
    def check(self, case):
        (self.dir / case[1]).symlink_to("/dev/full")
        self.refuse(*self.command(case), saying=case[1])
        self.assertTrue((self.dir / case[1]).is_symlink())


class MissingFolder(OutputTest):
    def check(self, case):
        self.refuse(*self.command(case, "nowhere/" + case[1]), saying="nowhere/" + case[1])


class OutputIsInput(OutputTest):
    def check(self, case):
        before = self.read(case[2])
        (self.dir / case[1]).symlink_to(case[2])
        self.refuse(*self.command(case), saying="also an input")
        self.assertEqual(self.read(case[2]), before)


class Replacing(OutputTest):
    def check(self, case):
        target = self.write("dossier d'été/" + case[1], "earlier")
        target.chmod(0o640)
        (self.dir / case[1]).symlink_to(target)
        before = self.files()
        self.call(*self.command(case))
        self.assertEqual(self.files(), before)
        self.assertTrue((self.dir / case[1]).is_symlink())
        self.assertEqual(stat.S_IMODE(target.stat().st_mode), 0o640)
        self.assertGreater(target.stat().st_size, 200)


for test_class in FullDisk, FullDevice, MissingFolder, OutputIsInput, Replacing:
    add_cases(test_class, WRITERS, test_class.check)


class TwoOutputs(OutputTest):
    COMMANDS = ("as6809 -o out --list={} in.asm", "ld6809 -o out -Map {} in.o",
                "mo5emu --headless --seconds 1 --screenshot out --audio-out {} in.bin")

    def test_one_file_under_two_names_is_refused(self):
        (self.dir / "link").symlink_to("out")
        for command in self.COMMANDS:
            for name in "./out", "link":
                self.refuse(*command.format(name).split(), saying="two outputs")

    def test_one_name_in_two_folders_is_not(self):
        (self.dir / "folder").mkdir()
        for command in self.COMMANDS:
            self.call(*command.format("folder/out").split())
            self.assertNotEqual(self.read("out"), self.read("folder/out"))


class Interrupted(OutputTest):
    def start(self, *command, **streams):
        process = subprocess.Popen(command, cwd=self.dir, env=environment(), stdin=subprocess.DEVNULL,
                                   stderr=subprocess.DEVNULL, **streams)
        self.addCleanup(process.kill)
        return process

    def test_a_closed_pipe_takes_the_other_outputs_with_it(self):
        self.write("out.bin", "earlier")
        before = self.files()
        reader, writer = os.pipe()
        os.close(reader)
        process = self.start("as6809", "-o", "out.bin", "-l", "long.asm", stdout=writer)
        os.close(writer)
        self.assertNotEqual(process.wait(TIME_OUT), 0)
        self.assertEqual((self.files(), self.read("out.bin")), (before, b"earlier"))

    def test_signals_in_mid_write(self):
        self.write("long.asm", " fcb 1\n" * 20000)
        self.write("out.bin", "earlier")
        before = self.files()
        for number in signal.SIGINT, signal.SIGTERM, signal.SIGHUP:
            # The listing is longer than a pipe holds, so the program is held in the middle of writing.
            with self.start("as6809", "-o", "out.bin", "-l", "long.asm", stdout=subprocess.PIPE,
                            preexec_fn=lambda number=number: signal.signal(number, signal.SIG_DFL)) as process:
                process.stdout.read(1)
                process.send_signal(number)
                self.assertEqual(process.wait(TIME_OUT), -number)
            self.assertEqual((self.files(), self.read("out.bin")), (before, b"earlier"))
