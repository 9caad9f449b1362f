"""What calls take: time, stack, and nothing else."""
from tests.firmware.costs import JOBS, call
from tests.firmware.machine import CODE, STACK, Core, MonitorTest, mo5
from tests.support import SOURCE, VECTORS, add_cases

TOLERANCE = 0.12
STACK_LIMIT = 40

# The deepest paths, which JOBS has no figure for.
OTHER_JOBS = [
    call(mo5.DRAW, [mo5.CHAR_ESC, mo5.ESC_BIG, mo5.CHAR_DC1], variables=dict(CHDRAW=0x41, EFCMPT=0xFF), X=39, Y=3),
    call(mo5.DRAW, variables=dict(CHDRAW=0x41), X=40, Y=24),
    call(mo5.PUTC, [mo5.CHAR_ESC, mo5.ESC_BIG], B=mo5.CHAR_CAN),
    call(mo5.NOTE, B=mo5.NOTE_LA),
    call(mo5.K7CO, A=mo5.K7CO_WRITE, Y=mo5.ENDDR),
    call(mo5.K7MO, A=mo5.K7MO_STOP),
    call(mo5.DKCO),
]


class Time(MonitorTest):
    def check(self, entry):
        job, least, most = entry
        machine = self.start()
        job(machine)
        self.assertGreaterEqual(machine.cycles, least * (1 - TOLERANCE))
        self.assertLessEqual(machine.cycles, most * (1 + TOLERANCE))

    def test_ticks(self):
        """Thomson's take about 90 cycles each, and 150 on average while the cursor blinks."""
        for cursor, wanted in (mo5.CHAR_DC4, 90), (mo5.CHAR_DC1, 150):
            machine = self.start()
            machine.put(cursor)
            loop = bytes.fromhex("301F 26FC")  # LEAX -1,X; BNE
            masked = machine.run(loop, X=50_000)
            before = machine.byte(mo5.ITCMPT)
            lost = machine.run(loop, X=50_000, CC=0) - masked
            self.assertLessEqual(lost / (machine.byte(mo5.ITCMPT) - before), wanted * (1 + TOLERANCE))


class Memory(MonitorTest):
    def test_calls_keep_to_their_own_memory(self):
        """Besides the screen, the variables and the I/O page: 40 bytes of stack, and no BASIC."""
        jobs = [job for name, (job, *_) in JOBS.items() if name not in ("reset", "GETL")] + OTHER_JOBS
        for job in jobs:
            machine = self.start()
            machine.watch(mo5.SCREEN_SIZE, mo5.TERMIN - 1, Core.READS | Core.WRITES)
            machine.watch(mo5.DECALG + 1, mo5.DKFLG - 1, Core.READS | Core.WRITES)
            machine.watch(mo5.DKFLG + 1, STACK - STACK_LIMIT - 1, Core.READS | Core.WRITES)
            machine.watch(STACK, CODE - 1, Core.READS | Core.WRITES)
            machine.watch(mo5.CARTRIDGE_START, mo5.MONITOR_START - 1, Core.READS | Core.WRITES)
            machine.watch(mo5.MONITOR_START, 0xFFFF, Core.WRITES)
            job(machine)
            self.assertEqual([access for access in machine.accesses() if access.address != mo5.SYS_PORTB], [])

    def test_the_run_time_checks_find_nothing(self):
        self.call("as6809", "-Werror", "-o", "calls.bin", SOURCE / "tests" / "firmware" / "every_call.asm")
        result = self.call("mo5emu", "--headless", "--check", "--until-return", "--seconds", "30",
                           "--tape", VECTORS / "tapes" / "pattern.k7", "--type", "A", "--pen", "0:100,100",
                           "calls.bin")
        self.assertEqual(result.err, "")

    def test_reset_reads_only_the_mark_and_what_it_wrote(self):
        machine = Core(self)
        machine.watch(0, 0x9FFF, Core.READS | Core.WRITES)
        machine.cold_start()
        written, unwritten_reads = set(), set()
        for access in machine.accesses():
            if access.write:
                written.add(access.address)
            elif access.address not in written:
                unwritten_reads.add(access.address)
        self.assertEqual(unwritten_reads, {mo5.WARM_MARK, mo5.WARM_MARK + 1})
        self.assertEqual(written - {mo5.SYS_PORTB},
                         {*range(mo5.TERMIN, mo5.DECALG + 1), mo5.DKFLG, *unwritten_reads})


add_cases(Time, JOBS, Time.check)
