/*
 * A saved state is the signature, the version (2 bytes), the whole length (4), the fields in the
 * order of code_contents, and the CRC-32 of all that. A snapshot is the fields alone.
 *
 * Version 1 is released: to change anything here, add a version, and go on reading the old ones.
 */
#include "emu/core/mo5_state.h"

#include <string.h>

#include "emu/core/codec.h"
#include "emu/core/mo5_board.h"

static const uint8_t SIGNATURE[] = {'M', 'O', '5', 'S', 'T', 'A', 'T', 'E', 0x1A};

enum { CHECKSUM_SIZE = 4 };

/* Some 9000 years, which keeps every sum of times far from overflowing. */
static const uint64_t LATEST = UINT64_C(1) << 58;

/* Everything is read into this and checked before the machine is touched. */
typedef struct Contents {
    Mo5Chips chips;
    Mo5Slot slot;
    uint32_t sample_rate;
    SpeakerEcho echo;
    const uint8_t *ram, *pixels, *colours, *border, *extension, *rom, *cartridge;
} Contents;

/* ---- The format ---- */

static void code_cpu(Codec *codec, M6809 *cpu)
{
    codec_quad(codec, &cpu->cycle, LATEST);

    M6809Registers registers;
    m6809_get_registers(cpu, &registers);
    uint16_t *words[] = {&registers.pc, &registers.s, &registers.u, &registers.x, &registers.y};
    uint8_t *bytes[] = {&registers.a, &registers.b, &registers.dp, &registers.cc};
    for (size_t i = 0; i < sizeof words / sizeof *words; i++)
        codec_word(codec, words[i]);
    for (size_t i = 0; i < sizeof bytes / sizeof *bytes; i++)
        codec_byte(codec, bytes[i]);
    m6809_set_registers(cpu, &registers);

    codec_word(codec, &cpu->opcode);
    codec_byte(codec, &cpu->compared);
    cpu->activity = (M6809Activity)codec_number(codec, cpu->activity, 1, M6809_LOCKED);
    for (int delay = 0; delay <= M6809_LINE_DELAY; delay++) {
        codec_byte(codec, &cpu->lines[delay]);
        codec->out_of_range |= (cpu->lines[delay] & ~(M6809_CC_I | M6809_CC_F)) != 0;
    }
    codec_quad(codec, &cpu->lines_changed_at, cpu->cycle);
    codec_flag(codec, &cpu->nmi_armed);
}

static void code_pia(Codec *codec, Pia6821 *pia)
{
    for (int name = PIA_A; name <= PIA_B; name++) {
        PiaSide *side = &pia->sides[name];
        codec_byte(codec, &side->output);
        codec_byte(codec, &side->direction);
        codec_byte(codec, &side->control);
        codec_flag(codec, &side->c1);
        codec_flag(codec, &side->c2_in);
        codec_flag(codec, &side->c2_out);
    }
}

static void code_deck(Codec *codec, Deck *deck, uint64_t now)
{
    codec_quad(codec, &deck->position, LATEST);
    codec_quad(codec, &deck->motor_time, now);
    codec_quad(codec, &deck->read_until, now + DECK_PATIENCE);
    codec_flag(codec, &deck->started);
    codec_flag(codec, &deck->level);
    deck->time = now;
}

static void code_controls(Codec *codec, Mo5Controls *controls)
{
    codec_quad(codec, &controls->keys, (UINT64_C(1) << MO5_KEY_COUNT) - 1);
    for (int stick = 0; stick < MO5_STICKS; stick++)
        controls->sticks[stick] =
            (uint8_t)codec_number(codec, controls->sticks[stick], 1, MO5_STICK_BITS);
    codec_flag(codec, &controls->pen_on_screen);
    codec_flag(codec, &controls->pen_button);
    controls->pen_x = (uint16_t)codec_number(codec, controls->pen_x, 2, MO5_WINDOW_WIDTH - 1);
    controls->pen_y = (uint16_t)codec_number(codec, controls->pen_y, 2, MO5_WINDOW_HEIGHT - 1);
}

static void code_scan(Codec *codec, Mo5KeyScan *scan, uint64_t now)
{
    scan->last_write = (Mo5PortWrite)codec_number(codec, scan->last_write, 1, MO5_WROTE_BUZZER);
    codec_quad(codec, &scan->read_at, now);
    codec_quad(codec, &scan->swept_at, now);
    for (int key = 0; key <= MO5_KEY_COUNT; key++)
        codec_quad(codec, &scan->tested_at[key], now);
    codec_quad(codec, &scan->sweep, UINT64_MAX);
    codec_byte(codec, &scan->sweep_size);
}

static void code_input(Codec *codec, Mo5Input *input)
{
    codec_quad(codec, &input->cycle, UINT64_MAX);
    input->kind = (Mo5InputKind)codec_number(codec, input->kind, 1, MO5_INPUT_RESET);
    input->key = (Mo5Key)codec_number(codec, input->key, 1, UINT8_MAX);
    codec_flag(codec, &input->down);
    codec_byte(codec, &input->stick);
    codec_byte(codec, &input->held);
    input->x = (int16_t)codec_number(codec, (uint16_t)input->x, 2, UINT16_MAX);
    input->y = (int16_t)codec_number(codec, (uint16_t)input->y, 2, UINT16_MAX);
}

static void code_inputs(Codec *codec, Mo5Chips *chips)
{
    chips->input_count = (size_t)codec_number(codec, chips->input_count, 1, MO5_INPUT_QUEUE_SIZE);
    uint64_t earliest = chips->cpu.cycle + 1;
    for (size_t i = 0; i < MO5_INPUT_QUEUE_SIZE; i++) {
        Mo5Input *input = &chips->inputs[i];
        code_input(codec, input);
        if (i < chips->input_count) {
            codec->out_of_range |= !mo5_input_is_valid(input) || input->cycle < earliest;
            earliest = input->cycle;
        }
    }
}

/* An event that is soon or never, as the cycles to go, or 0. */
static void code_timer(Codec *codec, uint64_t *due, uint64_t now)
{
    uint64_t delay = codec_number(codec, *due == MO5_NEVER ? 0 : *due - now, 1, MO5_PRINTER_DELAY);
    *due = delay ? now + delay : MO5_NEVER;
}

static void code_chips(Codec *codec, Mo5Chips *chips)
{
    code_cpu(codec, &chips->cpu);
    uint64_t now = chips->cpu.cycle;
    codec_flag(codec, &chips->reset_pending);
    codec_flag(codec, &chips->fitted[MO5_PIA_GAME]);
    codec_flag(codec, &chips->fitted[MO5_PIA_PRINTER]);
    codec_flag(codec, &chips->has_deck);
    for (int pia = 0; pia < MO5_PIA_COUNT; pia++)
        code_pia(codec, &chips->pias[pia]);
    code_timer(codec, &chips->due[MO5_EVENT_STROBE], now);
    code_timer(codec, &chips->due[MO5_EVENT_ACKNOWLEDGE], now);
    codec_flag(codec, &chips->gate_array.latch_mode);
    for (int number = 0; number < GATE_ARRAY_LATCHED_REGISTERS; number++)
        codec_byte(codec, &chips->gate_array.latched[number]);
    code_deck(codec, &chips->deck, now);
    code_controls(codec, &chips->controls);
    code_scan(codec, &chips->scan, now);
    code_inputs(codec, chips);
}

static void code_slot(Codec *codec, Mo5Slot *slot)
{
    slot->cartridge_banks = (uint8_t)codec_number(codec, slot->cartridge_banks, 1,
                                                  MO5_CARTRIDGE_MAX_SIZE / MO5_BANK_SIZE);
    slot->cartridge_bank = (uint8_t)codec_number(
        codec, slot->cartridge_bank, 1, slot->cartridge_banks ? slot->cartridge_banks - 1U : 0);
    codec_flag(codec, &slot->has_extension);
    codec_flag(codec, &slot->extension_used);
    codec_byte(codec, &slot->extension_register);
}

static void code_sound(Codec *codec, uint32_t *rate, SpeakerEcho *echo)
{
    *rate = (uint32_t)codec_number(codec, *rate, 4, MO5_MAX_SAMPLE_RATE);
    echo->output = (int64_t)codec_number(codec, (uint64_t)echo->output, 8, UINT64_MAX);
    for (int tap = 0; tap < SPEAKER_TAPS; tap++)
        echo->changes[tap] =
            (int32_t)codec_number(codec, (uint32_t)echo->changes[tap], 4, UINT32_MAX);
    codec->out_of_range |= !speaker_echo_is_valid(echo);
}

static size_t cartridge_size(const Mo5Slot *slot)
{
    return (size_t)slot->cartridge_banks * MO5_BANK_SIZE;
}

static void code_contents(Codec *codec, Contents *contents, bool with_roms)
{
    code_chips(codec, &contents->chips);
    code_slot(codec, &contents->slot);
    code_sound(codec, &contents->sample_rate, &contents->echo);
    contents->ram = codec_block(codec, contents->ram, MO5_ALL_RAM_SIZE);
    contents->pixels = codec_block(codec, contents->pixels, MO5_CELLS);
    contents->colours = codec_block(codec, contents->colours, MO5_CELLS);
    contents->border = codec_block(codec, contents->border, MO5_FRAME_CYCLES);
    if (contents->slot.extension_used)
        contents->extension = codec_block(codec, contents->extension, MO5_EXTENSION_SIZE);
    if (with_roms) {
        contents->rom = codec_block(codec, contents->rom, MO5_ROM_SIZE);
        contents->cartridge =
            codec_block(codec, contents->cartridge, cartridge_size(&contents->slot));
    }
}

/* ---- To and from the machine ---- */

static Contents contents_of(const Mo5 *machine)
{
    const uint8_t *bytes = machine->memory.bytes;
    return (Contents){
        .chips = machine->chips,
        .slot = machine->memory.slot,
        .sample_rate = machine->speaker.rate,
        .echo = speaker_echo(&machine->speaker),
        .ram = bytes,
        .pixels = machine->video.pixels,
        .colours = machine->video.colours,
        .border = machine->video.border,
        .extension = bytes + MO5_AT_EXTENSION,
        .rom = bytes + MO5_AT_ROM,
        .cartridge = bytes + MO5_AT_CARTRIDGE,
    };
}

static void install_memory(Mo5Memory *memory, const Contents *contents, bool with_roms)
{
    memcpy(memory->bytes, contents->ram, MO5_ALL_RAM_SIZE);
    if (contents->slot.extension_used)
        memcpy(memory->bytes + MO5_AT_EXTENSION, contents->extension, MO5_EXTENSION_SIZE);
    else if (memory->slot.extension_used)
        mo5_memory_refill_extension(memory);
    if (with_roms)
        mo5_memory_fit(memory, &(Mo5Config){.rom = contents->rom,
                                            .cartridge = contents->cartridge,
                                            .cartridge_size = cartridge_size(&contents->slot)});
    memory->slot = contents->slot;
    mo5_memory_set_extension(memory, contents->slot.extension_register);
}

static void install(Mo5 *machine, const Contents *contents, bool with_roms)
{
    machine->chips = contents->chips;
    deck_locate(&machine->chips.deck);
    install_memory(&machine->memory, contents, with_roms);
    memcpy(machine->video.pixels, contents->pixels, MO5_CELLS);
    memcpy(machine->video.colours, contents->colours, MO5_CELLS);
    memcpy(machine->video.border, contents->border, MO5_FRAME_CYCLES);

    Speaker *speaker = &machine->speaker;
    speaker_start(speaker, speaker->rate, machine->chips.cpu.cycle);
    if (speaker->rate != 0 && speaker->rate == contents->sample_rate)
        speaker_set_echo(speaker, &contents->echo);

    mo5_wiring_adopt(machine);
    mo5_events_restart(machine);
    machine->watching.answered = 0;
}

/* The fields must fill the rest of the codec's input exactly. */
static Mo5StateResult read_contents(Mo5 *machine, Codec *codec, bool with_roms)
{
    Contents contents = contents_of(machine);
    code_contents(codec, &contents, with_roms);
    if (codec->cut_short || codec->out_of_range || codec->offset != codec->size)
        return MO5_STATE_DAMAGED;
    install(machine, &contents, with_roms);
    return MO5_STATE_OK;
}

static size_t write_contents(const Mo5 *machine, Codec *codec, bool with_roms)
{
    Contents contents = contents_of(machine);
    code_contents(codec, &contents, with_roms);
    return codec->offset;
}

size_t mo5_snapshot(const Mo5 *machine, uint8_t *bytes, size_t capacity)
{
    size_t size = write_contents(machine, &(Codec){0}, false);
    if (bytes && size <= capacity)
        write_contents(machine, &(Codec){.output = bytes}, false);
    return size;
}

Mo5StateResult mo5_restore(Mo5 *machine, const uint8_t *bytes, size_t size)
{
    if (size == 0)
        return MO5_STATE_CUT_SHORT;
    return read_contents(machine, &(Codec){.input = bytes, .size = size}, false);
}

/* ---- The file ---- */

typedef struct Header {
    uint64_t version, length;
} Header;

static Header code_header(Codec *codec, Header header)
{
    codec_block(codec, SIGNATURE, sizeof SIGNATURE);
    header.version = codec_number(codec, header.version, 2, UINT16_MAX);
    header.length = codec_number(codec, header.length, 4, UINT32_MAX);
    return header;
}

size_t mo5_save_state(const Mo5 *machine, uint8_t *bytes, size_t capacity)
{
    Codec codec = {0};
    code_header(&codec, (Header){0});
    size_t size = write_contents(machine, &codec, true) + CHECKSUM_SIZE;
    if (bytes && size <= capacity) {
        codec = (Codec){.output = bytes};
        code_header(&codec, (Header){MO5_STATE_VERSION, size});
        uint32_t checksum = codec_checksum(bytes, write_contents(machine, &codec, true));
        codec_number(&codec, checksum, CHECKSUM_SIZE, UINT32_MAX);
    }
    return size;
}

bool mo5_is_state(const uint8_t *bytes, size_t size)
{
    return size >= sizeof SIGNATURE && memcmp(bytes, SIGNATURE, sizeof SIGNATURE) == 0;
}

Mo5StateResult mo5_load_state(Mo5 *machine, const uint8_t *bytes, size_t size)
{
    if (!mo5_is_state(bytes, size))
        return MO5_STATE_NOT_A_STATE;
    Codec codec = {.input = bytes, .size = size};
    Header header = code_header(&codec, (Header){0});
    if (header.version > MO5_STATE_VERSION)
        return MO5_STATE_TOO_NEW;
    if (codec.cut_short || size < header.length || size < codec.offset + CHECKSUM_SIZE)
        return MO5_STATE_CUT_SHORT;

    codec.size -= CHECKSUM_SIZE;
    Codec trailer = {.input = bytes + codec.size, .size = CHECKSUM_SIZE};
    if (header.version == 0 || size != header.length ||
        codec_number(&trailer, 0, CHECKSUM_SIZE, UINT32_MAX) != codec_checksum(bytes, codec.size))
        return MO5_STATE_DAMAGED;
    return read_contents(machine, &codec, true);
}

const char *mo5_state_message(Mo5StateResult result)
{
    switch (result) {
    case MO5_STATE_OK: return "the saved state is sound";
    case MO5_STATE_NOT_A_STATE: return "this is not a saved state";
    case MO5_STATE_TOO_NEW: return "the saved state comes from a later version of mo5kit";
    case MO5_STATE_CUT_SHORT: return "the saved state is cut short";
    default: return "the saved state is damaged";
    }
}
