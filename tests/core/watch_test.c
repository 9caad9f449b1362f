/* Stopping the MO5 and observing it. */
#include "tests/core/rig.h"

typedef struct Log {
    bool stop;
    size_t instructions, accesses, interrupts, undocumented;
    Mo5Access access;
    M6809Interrupt interrupt;
    uint16_t pc, from;
} Log;

static bool on_instruction(void *context, const M6809Registers *registers, uint64_t cycle)
{
    (void)cycle;
    Log *log = context;
    log->instructions++;
    log->pc = registers->pc;
    return log->stop;
}

static bool on_access(void *context, const Mo5Access *access)
{
    Log *log = context;
    log->accesses++;
    log->access = *access;
    return log->stop;
}

static bool on_interrupt(void *context, M6809Interrupt interrupt, uint16_t from)
{
    Log *log = context;
    log->interrupts++;
    log->interrupt = interrupt;
    log->from = from;
    return log->stop;
}

static bool on_undocumented(void *context, const Mo5Opcode *opcode)
{
    Log *log = context;
    log->undocumented++;
    log->pc = opcode->address;
    return log->stop;
}

static void observe(Rig *rig, Log *log)
{
    mo5_observe(rig->machine,
                &(Mo5Observer){log, on_instruction, on_access, on_interrupt, on_undocumented});
}

static void a_stop_and_a_watch_each_fire_once_for_each_pass(void **state)
{
    Rig *rig = *state;
    Log log = {.stop = true};
    observe(rig, &log);
    rig_start(rig, BYTES(0x12, 0x4C, 0x20, 0xFC)); /* NOP; INCA; BRA to the NOP */
    mo5_stop_at(rig->machine, RIG_PROGRAM + 1, true);
    mo5_watch(rig->machine, RIG_PROGRAM + 1, RIG_PROGRAM + 1, MO5_WATCH_EXECUTE);
    for (unsigned pass = 0; pass < 3; pass++) {
        assert_int_equal(mo5_run(rig->machine, 1000), MO5_STOP_ADDRESS);
        assert_int_equal(mo5_run(rig->machine, 1000), MO5_STOP_REQUESTED);
        assert_int_equal(mo5_registers(rig->machine).a, pass);
        assert_int_equal(mo5_cycle(rig->machine), 5 + 7 * pass);
        assert_int_equal(log.pc, RIG_PROGRAM + 1);
    }
    mo5_stop_at(rig->machine, RIG_PROGRAM + 1, false);
    mo5_observe(rig->machine, NULL);
    assert_int_equal(mo5_run(rig->machine, 1000), MO5_STOP_TIME);
}

static void a_data_watch_stops_after_the_instruction(void **state)
{
    Rig *rig = *state;
    Log log = {.stop = true};
    observe(rig, &log);
    mo5_poke(rig->machine, 0x4010, 0x11);
    mo5_watch(rig->machine, RIG_PROGRAM, 0x4010, MO5_WATCH_READ | MO5_WATCH_WRITE);
    /* LDD #$2233; STA $4011; STD $4010 */
    rig_start(rig, BYTES(0xCC, 0x22, 0x33, 0xB7, 0x40, 0x11, 0xFD, 0x40, 0x10));
    assert_int_equal(mo5_run(rig->machine, 1000), MO5_STOP_REQUESTED);
    assert_int_equal(log.accesses, 1);
    assert_int_equal(log.access.cycle, 3 + 3 + 5 + 4);
    assert_int_equal(log.access.pc, RIG_PROGRAM + 6);
    assert_int_equal(log.access.old_value, 0x11);
    assert_int_equal(log.access.value, 0x22);
    assert_true(log.access.write);
    assert_int_equal(mo5_registers(rig->machine).pc, RIG_PROGRAM + 9);
    assert_int_equal(mo5_peek(rig->machine, 0x4011), 0x33);
}

static void a_watch_survives_a_change_of_plane(void **state)
{
    Rig *rig = *state;
    Log log = {0};
    rig_set_up_pia(rig);
    mo5_watch(rig->machine, 0x1F80, 0x1F80, MO5_WATCH_WRITE);
    observe(rig, &log);
    rig_run(rig, BYTES(0x7A, 0xA7, 0xC0, 0x7C, 0x1F, 0x80)); /* DEC port A; INC $1F80 */
    assert_int_equal(log.accesses, 1);
    assert_int_equal(mo5_plane(rig->machine, MO5_PLANE_COLOUR)[0x1F80], 0x00);
    assert_int_equal(mo5_plane(rig->machine, MO5_PLANE_PIXEL)[0x1F80], 0xFF);
}

static void interrupts_are_reported_and_peeking_leaves_them_pending(void **state)
{
    Rig *rig = *state;
    Log log = {.stop = true};
    observe(rig, &log);
    rig_set_up_pia(rig);
    mo5_write(rig->machine, CONTROL_B, 0x3F);
    rig_start(rig, BYTES(0x1C, 0xEF, 0x20, 0xFE));
    assert_int_equal(mo5_run(rig->machine, 100000), MO5_STOP_REQUESTED);
    assert_int_equal(log.interrupt, M6809_IRQ);
    assert_int_equal(log.from, RIG_PROGRAM + 2);
    assert_int_equal(mo5_registers(rig->machine).pc, RIG_IRQ);
    mo5_peek(rig->machine, PORT_B);
    assert_int_equal(mo5_peek(rig->machine, CONTROL_B), 0xBF);
}

static void undocumented_instructions_are_reported_with_their_address(void **state)
{
    Rig *rig = *state;
    Log log = {0};
    observe(rig, &log);
    /* An opcode, a register pair, a postbyte and a needless prefix, between legal ones. */
    rig_run(rig, BYTES(0x1B, 0x1F, 0x89, 0x1F, 0x81, 0x30, 0x86, 0x30, 0x87, 0x10, 0x12, 0x12));
    assert_int_equal(log.undocumented, 4);
    assert_int_equal(log.pc, RIG_PROGRAM + 9);
}

static void a_trap_of_other_emulators_and_a_lock_stop_the_run(void **state)
{
    Rig *rig = *state;
    rig_start(rig, BYTES(0x12, 0x11, 0xF1, 0x20, 0x00, 0x12, 0xCD));
    assert_int_equal(mo5_run(rig->machine, 1000), MO5_STOP_TRAP);
    Mo5Opcode opcode = mo5_stop_opcode(rig->machine);
    assert_int_equal(opcode.address, RIG_PROGRAM + 1);
    assert_int_equal(opcode.opcode, 0x11F1);
    assert_string_equal(opcode.trap, "read a tape byte");

    assert_int_equal(mo5_run(rig->machine, 1000), MO5_STOP_LOCKED);
    opcode = mo5_stop_opcode(rig->machine);
    assert_int_equal(opcode.address, RIG_PROGRAM + 6);
    assert_null(opcode.trap);
    assert_int_equal(mo5_run(rig->machine, 100000), MO5_STOP_TIME);
    assert_int_equal(mo5_activity(rig->machine), M6809_LOCKED);
}

static void only_ram_can_be_poked(void **state)
{
    Mo5 *machine = ((Rig *)*state)->machine;
    const uint16_t refused[] = {0xA000, CONTROL_A, 0xB000, 0xC000, 0xFFFF};
    for (size_t i = 0; i < sizeof refused / sizeof *refused; i++)
        assert_false(mo5_poke(machine, refused[i], 1));
    assert_int_equal(mo5_place(machine, CONTROL_A).region, MO5_REGION_IO);
    assert_int_equal(mo5_place(machine, 0xA7DA).region, MO5_REGION_UNMAPPED);
    mo5_write(machine, EXTENSION, 0x06);
    assert_false(mo5_place(machine, 0xC000).writable);
    assert_true(mo5_poke(machine, 0xC000, 0x12));
    assert_int_equal(mo5_peek(machine, 0xC000), 0x12);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_stop_and_a_watch_each_fire_once_for_each_pass),
        RIG_TEST(a_data_watch_stops_after_the_instruction),
        RIG_TEST(a_watch_survives_a_change_of_plane),
        RIG_TEST(interrupts_are_reported_and_peeking_leaves_them_pending),
        RIG_TEST(undocumented_instructions_are_reported_with_their_address),
        RIG_TEST(a_trap_of_other_emulators_and_a_lock_stop_the_run),
        RIG_TEST(only_ram_can_be_poked),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
