#include "emu/web/player.h"

#include "common/buffer.h"
#include "common/memory.h"
#include "common/mo5_addresses.h"
#include "emu/core/mo5_debug.h"
#include "emu/core/mo5_state.h"
#include "emu/core/mo5_typist.h"
#include "k7tools/tape/edges.h"
#include "k7tools/tape/k7.h"

#include <string.h>

enum {
    KEY_HOLD = 40000,      /* the least time for which a key is down, or up */
    KEY_BACKLOG = 400000,  /* presses further ahead are dropped, so that releases always fit */
    MOTOR_PAUSE = 1000000, /* a loader may wait this long, motor on, without reading */
    LEAD_IN = 500000,      /* before the first edge of a signal, and after the last */
    BIN_RECORD_HEAD = 5,   /* kind, length, address */
    HURRIED_FRAMES = 50,   /* in one call of player_hurry() */
    PICTURE_PIXELS = MO5_FRAME_WIDTH * MO5_FRAME_HEIGHT,
};

struct Player {
    Mo5 *machine;
    uint8_t rom[MO5_ROM_SIZE];
    uint64_t until; /* where the last run aimed: its last instruction may have gone past */
    bool locked;

    Edges edges;
    uint64_t tape_active_at; /* when the tape last moved, or the motor was last off */
    Buffer program;          /* a BIN file that is not in memory yet */
    bool starting;           /* the command that starts the tape or program is being typed */

    Mo5Typist typist;
    Buffer typing, to_type;
    uint64_t last_key_change, key_free_at[MO5_KEY_COUNT];
    bool shift;

    uint32_t sample_rate;
    ARRAY(float) samples;
    Mo5Frame frame;
    bool frame_is_new;
    uint32_t picture[PICTURE_PIXELS];
};

/* ---- Outputs ---- */

static void keep_frame(void *context, const Mo5Frame *frame)
{
    Player *player = context;
    player->frame = *frame;
    player->frame_is_new = true;
}

static void keep_samples(void *context, const int16_t *samples, size_t count)
{
    Player *player = context;
    for (size_t i = 0; i < count; i++)
        ARRAY_PUSH(&player->samples, (float)samples[i] / 32768.0F);
}

static void connect_outputs(Player *player)
{
    mo5_connect(player->machine,
                &(Mo5Outputs){.context = player,
                              .frame = keep_frame,
                              .samples = player->sample_rate != 0 ? keep_samples : NULL,
                              .sample_rate = player->sample_rate});
}

void player_set_sample_rate(Player *player, uint32_t rate)
{
    player->sample_rate = rate;
    connect_outputs(player);
}

const float *player_samples(const Player *player)
{
    return player->samples.items;
}

size_t player_sample_count(const Player *player)
{
    return player->samples.count;
}

const uint32_t *player_take_picture(Player *player)
{
    if (!player->frame_is_new)
        return NULL;
    player->frame_is_new = false;

    uint32_t colours[MO5_COLOURS]; /* WebAssembly is little-endian */
    for (size_t i = 0; i < MO5_COLOURS; i++)
        colours[i] = __builtin_bswap32(mo5_palette[i] << 8 | 0xFF);
    uint32_t *pixel = player->picture;
    for (size_t y = 0; y < MO5_FRAME_HEIGHT; y++)
        for (size_t x = 0; x < MO5_FRAME_WIDTH; x++)
            *pixel++ = colours[player->frame.pixels[y][x]];
    return player->picture;
}

/* ---- A program that is put straight in memory ---- */

static const uint8_t *next_record(const uint8_t *record)
{
    return record + BIN_RECORD_HEAD + read_be16(record + 1);
}

static uint16_t program_entry(const Buffer *program)
{
    return read_be16(program->data + program->size - 2);
}

/*
 * The loader has just called the entry, so the registers are those that LOADM leaves. The bytes go
 * in as CPU writes, as LOADM's do, so that a record can choose a plane or a bank.
 */
static void place_program(Player *player)
{
    mo5_stop_at(player->machine, program_entry(&player->program), false);
    for (const uint8_t *record = player->program.data; record[0] == 0; record = next_record(record))
        for (size_t i = 0; i < read_be16(record + 1); i++)
            mo5_write(player->machine, (uint16_t)(read_be16(record + 3) + i),
                      record[BIN_RECORD_HEAD + i]);
    buffer_free(&player->program);

    /* After a tape, ENTREE has long been released. */
    player->typist = (Mo5Typist){0};
    mo5_send(player->machine, &(Mo5Input){.kind = MO5_INPUT_KEY, .key = MO5_KEY_ENTREE});
}

static void point_exec_at_program(Player *player)
{
    const uint16_t entry = program_entry(&player->program);
    mo5_poke(player->machine, BASIC_EXEC_ADDRESS, (uint8_t)(entry >> 8));
    mo5_poke(player->machine, BASIC_EXEC_ADDRESS + 1, (uint8_t)entry);
    mo5_stop_at(player->machine, entry, true);
}

/* ---- Starting ---- */

static void forget_media(Player *player)
{
    if (player->program.size != 0)
        mo5_stop_at(player->machine, program_entry(&player->program), false);
    buffer_free(&player->program);
    mo5_insert_tape(player->machine, NULL, DECK_PATIENT);
    free(player->edges.times);
    player->edges = (Edges){0};

    player->typist = (Mo5Typist){0};
    player->to_type.size = 0;
    player->starting = player->locked = player->shift = false;
    player->last_key_change = 0;
    memset(player->key_free_at, 0, sizeof player->key_free_at);
    player->until = player->tape_active_at = mo5_cycle(player->machine);
}

void player_start_cartridge(Player *player, const uint8_t *bytes, size_t size)
{
    mo5_power_on(player->machine,
                 &(Mo5Config){.rom = player->rom, .cartridge = bytes, .cartridge_size = size});
    forget_media(player);
}

void player_start_empty(Player *player)
{
    player_start_cartridge(player, NULL, 0);
}

static void await_command(Player *player)
{
    player_start_empty(player);
    player->starting = true;
}

static void insert_edges(Player *player)
{
    const DeckTape tape = {player->edges.times, player->edges.count, player->edges.length};
    mo5_insert_tape(player->machine, &tape, DECK_PATIENT);
}

bool player_start_k7(Player *player, const uint8_t *bytes, size_t size)
{
    Tape tape = {0};
    const bool is_tape = size <= K7_SIZE_LIMIT && k7_parse(&tape, bytes, size) > 0;
    if (is_tape) {
        await_command(player);
        player->edges = tape_edges(&tape);
        insert_edges(player);
    }
    tape_free(&tape);
    return is_tape;
}

void player_start_signal(Player *player, const uint32_t *intervals, size_t size)
{
    await_command(player);
    const size_t count = size / sizeof *intervals + 1;
    uint64_t *times = memory_allocate(count, sizeof *times);
    times[0] = LEAD_IN;
    for (size_t i = 1; i < count; i++)
        times[i] = times[i - 1] + intervals[i - 1];
    player->edges = (Edges){.times = times, .count = count, .length = times[count - 1] + LEAD_IN};
    insert_edges(player);
}

void player_start_program(Player *player, const uint8_t *bytes, size_t size)
{
    await_command(player);
    buffer_append(&player->program, bytes, size);
}

bool player_start_state(Player *player, const uint8_t *bytes, size_t size)
{
    if (mo5_load_state(player->machine, bytes, size) != MO5_STATE_OK)
        return false;
    forget_media(player);
    return true;
}

Player *player_create(const uint8_t *rom)
{
    Player *player = memory_allocate(1, sizeof *player);
    memcpy(player->rom, rom, sizeof player->rom);
    player->machine = mo5_create(&(Mo5Config){.rom = rom});
    if (player->machine == NULL)
        abort();
    connect_outputs(player);
    return player;
}

/* ---- Running ---- */

static void poll_typist(Player *player)
{
    if (mo5_typist_done(&player->typist)) {
        if (player->to_type.size == 0) {
            player->starting = false;
            return;
        }
        buffer_free(&player->typing);
        player->typing = player->to_type;
        player->to_type = (Buffer){0};
        mo5_typist_start(&player->typist, (const char *)player->typing.data, player->typing.size,
                         false);
    }
    Mo5Input input;
    while (mo5_typist_poll(&player->typist, player->machine, &input)) {
        if (player->program.size != 0 && input.key == MO5_KEY_ENTREE && input.down)
            point_exec_at_program(player);
        mo5_send(player->machine, &input);
    }
}

static void run_for(Player *player, uint32_t cycles)
{
    player->until += cycles;
    while (mo5_cycle(player->machine) < player->until) {
        poll_typist(player);
        const bool typist_first =
            !mo5_typist_done(&player->typist) && player->typist.due < player->until;
        const Mo5Stop stop =
            mo5_run(player->machine, typist_first ? player->typist.due : player->until);
        if (stop == MO5_STOP_ADDRESS)
            place_program(player);
        else if (stop == MO5_STOP_LOCKED)
            player->locked = true;
    }
}

void player_run(Player *player, uint32_t cycles)
{
    player->samples.count = 0;
    run_for(player, cycles);
}

static bool is_loading(Player *player)
{
    const DeckStatus deck = mo5_deck_status(player->machine);
    const uint64_t now = mo5_cycle(player->machine);
    if (deck.playing || !deck.motor)
        player->tape_active_at = now;
    return deck.motor && deck.length != 0 && now - player->tape_active_at < MOTOR_PAUSE;
}

bool player_hurry(Player *player)
{
    if (player->locked || !(player->starting || is_loading(player)))
        return false;

    mo5_connect(player->machine, NULL);
    for (int frame = 0; frame < HURRIED_FRAMES && (player->starting || is_loading(player)); frame++)
        run_for(player, MO5_FRAME_CYCLES);
    connect_outputs(player);
    mo5_draw(player->machine, MO5_VIEW_MEMORY, &player->frame);
    player->frame_is_new = true;
    return true;
}

double player_cycle(const Player *player)
{
    return (double)mo5_cycle(player->machine);
}

bool player_is_locked(const Player *player)
{
    return player->locked;
}

double player_tape_progress(const Player *player)
{
    const DeckStatus deck = mo5_deck_status(player->machine);
    return deck.length == 0 ? 0 : (double)deck.position / (double)deck.length;
}

/* ---- Inputs ---- */

static uint64_t later(uint64_t one, uint64_t other)
{
    return one > other ? one : other;
}

static void send_key(Player *player, uint64_t cycle, Mo5Key key, bool down)
{
    mo5_send(player->machine,
             &(Mo5Input){.cycle = cycle, .kind = MO5_INPUT_KEY, .key = key, .down = down});
}

void player_key(Player *player, Mo5Key key, bool down, bool shift)
{
    const uint64_t now = mo5_cycle(player->machine);
    if (key >= MO5_KEY_COUNT || player->starting)
        return;
    const uint64_t time = later(later(now, player->last_key_change), player->key_free_at[key]);
    if (down && time > now + KEY_BACKLOG)
        return;

    if (shift != player->shift)
        send_key(player, time, MO5_KEY_SHIFT, shift);
    if (key != MO5_KEY_SHIFT)
        send_key(player, time, key, down);
    player->shift = shift;
    player->last_key_change = time;
    player->key_free_at[key] = time + KEY_HOLD;
}

void player_type(Player *player, const char *text, size_t length)
{
    buffer_append(&player->to_type, text, length);
}

void player_joystick(Player *player, unsigned stick, unsigned held)
{
    mo5_send(
        player->machine,
        &(Mo5Input){.kind = MO5_INPUT_JOYSTICK, .stick = (uint8_t)stick, .held = (uint8_t)held});
}

void player_pen(Player *player, int x, int y, bool down)
{
    mo5_send(player->machine, &(Mo5Input){.kind = MO5_INPUT_PEN,
                                          .x = (int16_t)(x - MO5_BORDER_WIDTH),
                                          .y = (int16_t)(y - MO5_BORDER_HEIGHT),
                                          .down = down});
}

/* ---- The core's facts ---- */

unsigned player_picture_width(void)
{
    return MO5_FRAME_WIDTH;
}

unsigned player_picture_height(void)
{
    return MO5_FRAME_HEIGHT;
}

const char *player_key_name(unsigned key)
{
    return key < MO5_KEY_COUNT ? mo5_key_caps[key].name : NULL;
}

char player_key_shifted(unsigned key)
{
    return mo5_key_caps[key % MO5_KEY_COUNT].shifted;
}

int player_key_for(uint32_t code_point)
{
    Mo5Stroke strokes[MO5_MAX_STROKES];
    if (mo5_strokes_for(code_point, false, strokes) != 1)
        return -1;
    return (int)strokes[0].key + (strokes[0].modifier == MO5_KEY_SHIFT ? PLAYER_SHIFTED : 0);
}
