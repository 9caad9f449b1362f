#include "emu/host/debugger/hardware.h"

#include "common/buffer.h"
#include "common/memory.h"
#include "emu/debug/memory_view.h"

#include <inttypes.h>
#include <stdio.h>

enum {
    BEAM_COUNT = 0xA7E4,
    BEAM_LINE = 0xA7E6,
    BEAM_FRAME = 0xA7E7,
    WINDOW_COLUMNS = MO5_WINDOW_WIDTH / 8,
};

PRINTF_LIKE(3, 4) static void give(FactSink sink, const char *name, const char *format, ...)
{
    Buffer value = {0};
    va_list arguments;
    va_start(arguments, format);
    buffer_vprintf(&value, format, arguments);
    va_end(arguments);
    sink.take(sink.context, name, buffer_string(&value));
    buffer_free(&value);
}

static void list_side(const Mo5 *machine, FactSink sink, const char *name, uint16_t address,
                      const PiaSide *side)
{
    char port[sizeof "port $00, "] = "";
    if (side->control & PIA_SELECT_DATA)
        snprintf(port, sizeof port, "port $%02X, ", mo5_peek(machine, address));
    bool c2_is_output = side->control & PIA_C2_OUTPUT;
    give(sink, name, "$%04X: %soutput $%02X, direction $%02X, control $%02X, C1 %d, C2 %d %s%s%s",
         address, port, side->output, side->direction, side->control, side->c1,
         c2_is_output ? side->c2_out : side->c2_in, c2_is_output ? "out" : "in",
         side->control & (PIA_C1_FLAG | PIA_C2_FLAG) ? ", flag set" : "",
         pia_interrupt(side) ? ", interrupting" : "");
}

void list_pias(const Mo5 *machine, FactSink sink)
{
    static const struct {
        const char *sides[2];
        uint16_t address;
    } pias[MO5_PIA_COUNT] = {
        [MO5_PIA_SYSTEM] = {{"system A", "system B"}, 0xA7C0},
        [MO5_PIA_GAME] = {{"game A", "game B"}, 0xA7CC},
        [MO5_PIA_PRINTER] = {{"printer A", "printer B"}, 0xA7E0},
    };
    Mo5Hardware hardware = mo5_hardware(machine);
    for (size_t pia = 0; pia < COUNT_OF(pias); pia++)
        for (unsigned side = PIA_A; side <= PIA_B; side++)
            list_side(machine, sink, pias[pia].sides[side], (uint16_t)(pias[pia].address + side),
                      &hardware.pias[pia].sides[side]);
}

void list_beam(const Mo5 *machine, FactSink sink)
{
    Mo5Hardware hardware = mo5_hardware(machine);
    give(sink, "frame", "%" PRIu64, hardware.frame);
    give(sink, "line", "%u", hardware.line);
    give(sink, "column", "%u", hardware.column);
    if (hardware.line < MO5_WINDOW_HEIGHT && hardware.column < WINDOW_COLUMNS)
        give(sink, "drawing", "x %u, y %u, from $%04X", 8 * hardware.column, hardware.line,
             hardware.line * WINDOW_COLUMNS + hardware.column);
    else
        give(sink, "drawing", "the border, or nothing");
    give(sink, "gate array", "BEAM_COUNT $%04X, BEAM_LINE $%02X, BEAM_FRAME $%02X%s",
         view_word(machine, SPACE_CPU, BEAM_COUNT), mo5_peek(machine, BEAM_LINE),
         mo5_peek(machine, BEAM_FRAME), hardware.pen_latch_mode ? ", latched by the pen" : "");
    give(sink, "plane", "%s", hardware.plane == MO5_PLANE_PIXEL ? "pixel" : "colour");
    give(sink, "border", "%u", hardware.border);
}

void list_board(const Mo5 *machine, FactSink sink)
{
    static const char *const activities[] = {[M6809_RUNNING] = "running",
                                             [M6809_IN_SYNC] = "waiting in SYNC",
                                             [M6809_IN_CWAI] = "waiting in CWAI",
                                             [M6809_LOCKED] = "locked"};
    Mo5Hardware hardware = mo5_hardware(machine);
    Mo5Place slot = mo5_place(machine, MO5_CARTRIDGE_START);
    DeckStatus deck = mo5_deck_status(machine);
    give(sink, "CPU", "%s", activities[mo5_activity(machine)]);
    give(sink, "interrupts", "IRQ %s, FIRQ %s", hardware.irq ? "asserted" : "idle",
         hardware.firq ? "asserted" : "idle");
    if (slot.region == MO5_REGION_CARTRIDGE)
        give(sink, "$B000-$EFFF", "cartridge, bank %u of %u", slot.bank, hardware.cartridge_banks);
    else if (slot.region == MO5_REGION_RAM_EXTENSION)
        give(sink, "$B000-$EFFF", "RAM extension, bank %u%s", slot.bank,
             slot.writable ? "" : ", write-protected");
    else
        give(sink, "$B000-$EFFF", "ROM from $C000");
    give(sink, "sound", "buzzer %d, DAC %u", hardware.buzzer, hardware.dac);
    give(sink, "keys down", "$%015" PRIX64 " (bit n is key n of the matrix)", hardware.keys);
    give(sink, "tape", "motor %s, at %.2f s of %.2f s", deck.motor ? "on" : "off",
         (double)deck.position / MO5_CLOCK_HZ, (double)deck.length / MO5_CLOCK_HZ);
}
