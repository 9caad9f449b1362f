/* The MO5's registers, and what is wired to each line of its three PIAs. */
#include "emu/core/mo5_board.h"

#include "emu/core/hints.h"

/* Each of these chips has four addresses. */
enum {
    SYSTEM_PIA = 0xA7C0,
    GAME_PIA = 0xA7CC,
    PRINTER_PIA = 0xA7E0,
    GATE_ARRAY = 0xA7E4,
    REGISTER_BITS = 0x03,
    EXTENSION_REGISTER = 0xA7CB,

    /* A0 and A1 are crossed on their way to a PIA: the ports come first, then the controls. */
    SELECT_SIDE = 0x01,
    SELECT_CONTROL = 0x02,
};

enum {
    PA0_PLANE = 0x01,
    PA1_BORDER_SHIFT = 1,
    PA5_PEN_BUTTON = 0x20,
    PA6_TAPE_OUT = 0x40,
    PA7_TAPE_IN = 0x80,

    PB0_BUZZER = 0x01,
    PB1_KEY_SHIFT = 1,
    KEY_NUMBERS = 0x3F,
    PB7_KEY_UP = 0x80,

    DAC_BITS = 0x3F,
    PULLED_UP = 0xFF,

    /* The amplifier adds them, and the DAC's full scale is twice the buzzer's. */
    DAC_WEIGHT = 2,
    BUZZER_WEIGHT = DAC_BITS,
};

_Static_assert(DAC_WEIGHT *DAC_BITS + BUZZER_WEIGHT <= SPEAKER_MAX_LEVEL, "the sound would clip");

static const PiaSide *side_of(const Mo5 *machine, Mo5PiaName pia, PiaSideName side)
{
    return &machine->chips.pias[pia].sides[side];
}

/* ---- Outputs ---- */

uint8_t mo5_wiring_dac(const Mo5 *machine)
{
    return pia_lines(side_of(machine, MO5_PIA_GAME, PIA_B), 0) & DAC_BITS;
}

bool mo5_wiring_buzzer(const Mo5 *machine)
{
    return pia_lines(side_of(machine, MO5_PIA_SYSTEM, PIA_B), 0) & PB0_BUZZER;
}

static inline int sound_level(const Mo5 *machine)
{
    return DAC_WEIGHT * mo5_wiring_dac(machine) + BUZZER_WEIGHT * mo5_wiring_buzzer(machine);
}

static inline void update_sound(Mo5 *machine, uint64_t cycle)
{
    int level = sound_level(machine);
    if (level != machine->speaker.level)
        speaker_set_level(&machine->speaker, level, cycle);
}

static uint8_t system_port_a(const Mo5 *machine)
{
    return pia_lines(side_of(machine, MO5_PIA_SYSTEM, PIA_A), PULLED_UP);
}

static uint8_t border_colour(uint8_t port_a)
{
    return (port_a >> PA1_BORDER_SHIFT) % MO5_COLOURS;
}

static void update_port_a(Mo5 *machine, uint64_t cycle)
{
    uint8_t lines = system_port_a(machine);
    mo5_memory_select_plane(&machine->memory, (Mo5Plane)(lines & PA0_PLANE));
    if (border_colour(lines) != machine->video.border_colour)
        mo5_video_set_border(&machine->video, border_colour(lines), cycle);

    if (machine->tape_out != !!(lines & PA6_TAPE_OUT)) {
        machine->tape_out = !machine->tape_out;
        Deck *deck = &machine->chips.deck;
        if (deck->motor && machine->outputs.tape_edge) {
            deck_advance(deck, cycle);
            machine->outputs.tape_edge(machine->outputs.context, deck->motor_time);
        }
    }
}

static void update_printer(Mo5 *machine, uint64_t cycle)
{
    const PiaSide *port = side_of(machine, MO5_PIA_PRINTER, PIA_B);
    if (port->c2_out == machine->printer_strobe)
        return;
    machine->printer_strobe = port->c2_out;
    if (port->c2_out)
        mo5_schedule(machine, MO5_EVENT_ACKNOWLEDGE, cycle + MO5_PRINTER_DELAY);
    else if (machine->outputs.printer)
        machine->outputs.printer(machine->outputs.context, pia_lines(port, PULLED_UP));
}

/* Only the system PIA interrupts: side A for the pen, side B for the 50 Hz pulse. */
static void update_control_lines(Mo5 *machine, uint64_t cycle)
{
    Mo5Chips *chips = &machine->chips;
    const PiaSide *sides = chips->pias[MO5_PIA_SYSTEM].sides;
    m6809_set_lines(&chips->cpu, pia_interrupt(&sides[PIA_B]), pia_interrupt(&sides[PIA_A]), cycle);
    if (chips->deck.motor == sides[PIA_A].c2_out)
        deck_set_motor(&chips->deck, !sides[PIA_A].c2_out, cycle);
    update_printer(machine, cycle);
}

void mo5_wiring_update(Mo5 *machine, uint64_t cycle)
{
    update_control_lines(machine, cycle);
    update_port_a(machine, cycle);
    update_sound(machine, cycle);
}

void mo5_wiring_adopt(Mo5 *machine)
{
    uint8_t lines = system_port_a(machine);
    machine->memory.plane = (Mo5Plane)(lines & PA0_PLANE);
    machine->video.border_colour = border_colour(lines);
    machine->tape_out = lines & PA6_TAPE_OUT;
    machine->printer_strobe = side_of(machine, MO5_PIA_PRINTER, PIA_B)->c2_out;
    machine->speaker.level = sound_level(machine);
    machine->chips.deck.motor = !side_of(machine, MO5_PIA_SYSTEM, PIA_A)->c2_out;
    mo5_memory_map(&machine->memory);
}

/* ---- Inputs ---- */

static unsigned selected_key(const Mo5 *machine)
{
    uint8_t lines = pia_lines(side_of(machine, MO5_PIA_SYSTEM, PIA_B), PULLED_UP);
    return lines >> PB1_KEY_SHIFT & KEY_NUMBERS;
}

static ALWAYS_INLINE uint8_t pins_of(const Mo5 *machine, Mo5PiaName pia, PiaSideName side,
                                     bool tape)
{
    const Mo5Controls *controls = &machine->chips.controls;
    if (pia == MO5_PIA_SYSTEM && side == PIA_A)
        return PULLED_UP ^ (controls->pen_button ? 0 : PA5_PEN_BUTTON) ^
               (tape && machine->chips.has_deck ? 0 : PA7_TAPE_IN);
    if (pia == MO5_PIA_SYSTEM)
        return PULLED_UP ^ (controls->keys >> selected_key(machine) & 1 ? PB7_KEY_UP : 0);
    if (pia == MO5_PIA_GAME)
        return side == PIA_A ? mo5_controls_directions(controls) : mo5_controls_buttons(controls);
    return PULLED_UP;
}

/* ---- Registers ---- */

/* MO5_PIA_COUNT if no PIA answers. */
static Mo5PiaName pia_at(const Mo5 *machine, uint16_t address)
{
    unsigned base = address & ~(unsigned)REGISTER_BITS;
    if (base == SYSTEM_PIA)
        return MO5_PIA_SYSTEM;
    if (base == GAME_PIA && machine->chips.fitted[MO5_PIA_GAME])
        return MO5_PIA_GAME;
    if (base == PRINTER_PIA && machine->chips.fitted[MO5_PIA_PRINTER])
        return MO5_PIA_PRINTER;
    return MO5_PIA_COUNT;
}

static bool is_gate_array(uint16_t address)
{
    return (address & ~REGISTER_BITS) == GATE_ARRAY;
}

bool mo5_wiring_has_register(const Mo5 *machine, uint16_t address)
{
    return pia_at(machine, address) != MO5_PIA_COUNT || is_gate_array(address) ||
           address == EXTENSION_REGISTER;
}

uint8_t mo5_wiring_peek(const Mo5 *machine, uint16_t address)
{
    const Mo5Chips *chips = &machine->chips;
    if (is_gate_array(address))
        return gate_array_read(&chips->gate_array, address & REGISTER_BITS,
                               (unsigned)(chips->cpu.cycle % MO5_FRAME_CYCLES));
    Mo5PiaName pia = pia_at(machine, address);
    if (pia == MO5_PIA_COUNT)
        return MO5_UNMAPPED_BYTE;
    PiaSideName name = (PiaSideName)(address & SELECT_SIDE);
    const PiaSide *side = side_of(machine, pia, name);
    if (address & SELECT_CONTROL)
        return side->control;
    return pia_peek_port(side,
                         pins_of(machine, pia, name, deck_peek(&chips->deck, chips->cpu.cycle)));
}

/* After an access to a port has cleared a flag or started a strobe. */
static NEVER_INLINE void follow_handshake(Mo5 *machine)
{
    uint64_t cycle = machine->chips.cpu.cycle;
    mo5_schedule(machine, MO5_EVENT_STROBE, cycle + 1);
    update_control_lines(machine, cycle);
}

static ALWAYS_INLINE uint8_t read_port(Mo5 *machine, Mo5PiaName pia, PiaSideName name)
{
    Mo5Chips *chips = &machine->chips;
    const PiaSide *side = side_of(machine, pia, name);
    bool tape = true;
    if (pia == MO5_PIA_SYSTEM && (side->control & PIA_SELECT_DATA)) {
        if (name == PIA_A)
            tape = deck_read(&chips->deck, chips->cpu.cycle);
        else
            mo5_key_scan_read(&chips->scan, selected_key(machine), chips->cpu.cycle);
    }
    PiaSide before = *side;
    uint8_t value = pia_read_port(&chips->pias[pia], name, pins_of(machine, pia, name, tape));
    if (UNLIKELY(side->control != before.control || side->c2_out != before.c2_out))
        follow_handshake(machine);
    return value;
}

/* The first two are read in tight loops, for the tape and the keys, and get code of their own. */
uint8_t mo5_wiring_read(Mo5 *machine, uint16_t address)
{
    if (address == SYSTEM_PIA + PIA_A)
        return read_port(machine, MO5_PIA_SYSTEM, PIA_A);
    if (address == SYSTEM_PIA + PIA_B)
        return read_port(machine, MO5_PIA_SYSTEM, PIA_B);
    Mo5PiaName pia = pia_at(machine, address);
    if (pia == MO5_PIA_COUNT || (address & SELECT_CONTROL))
        return mo5_wiring_peek(machine, address);
    return read_port(machine, pia, (PiaSideName)(address & SELECT_SIDE));
}

static ALWAYS_INLINE void write_port(Mo5 *machine, Mo5PiaName pia, PiaSideName name, uint8_t value)
{
    Mo5Chips *chips = &machine->chips;
    const PiaSide *side = side_of(machine, pia, name);
    if (pia == MO5_PIA_SYSTEM && name == PIA_B)
        chips->scan.last_write =
            (side->output ^ value) & PB0_BUZZER ? MO5_WROTE_BUZZER : MO5_WROTE_KEY;

    bool strobe = side->c2_out;
    pia_write_port(&chips->pias[pia], name, value);
    if (UNLIKELY(side->c2_out != strobe))
        follow_handshake(machine);
    if (name == PIA_A)
        update_port_a(machine, chips->cpu.cycle);
    else
        update_sound(machine, chips->cpu.cycle);
}

static NEVER_INLINE void write_register(Mo5 *machine, uint16_t address, uint8_t value)
{
    Mo5Chips *chips = &machine->chips;
    Mo5PiaName pia = pia_at(machine, address);
    PiaSideName name = (PiaSideName)(address & SELECT_SIDE);
    if (pia != MO5_PIA_COUNT && !(address & SELECT_CONTROL)) {
        write_port(machine, pia, name, value);
    } else if (pia != MO5_PIA_COUNT) {
        pia_write_control(&chips->pias[pia].sides[name], value);
        update_control_lines(machine, chips->cpu.cycle);
    } else if (is_gate_array(address)) {
        gate_array_write(&chips->gate_array, address & REGISTER_BITS, value);
    } else if (address == EXTENSION_REGISTER) {
        mo5_memory_set_extension(&machine->memory, value);
    }
}

/* Likewise for the plane, the keys and the two sources of sound. */
void mo5_wiring_write(Mo5 *machine, uint16_t address, uint8_t value)
{
    if (address == GAME_PIA + PIA_B && machine->chips.fitted[MO5_PIA_GAME])
        write_port(machine, MO5_PIA_GAME, PIA_B, value);
    else if (address == SYSTEM_PIA + PIA_A)
        write_port(machine, MO5_PIA_SYSTEM, PIA_A, value);
    else if (address == SYSTEM_PIA + PIA_B)
        write_port(machine, MO5_PIA_SYSTEM, PIA_B, value);
    else
        write_register(machine, address, value);
}
