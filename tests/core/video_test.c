/* The picture follows the beam. */
#include "tests/core/rig.h"

#include <string.h>

#include "emu/core/mo5_state.h"

static uint64_t time_of(unsigned frame, unsigned line, unsigned column)
{
    return (uint64_t)frame * MO5_FRAME_CYCLES + (uint64_t)line * MO5_LINE_CYCLES + column;
}

/* The window's top left pixel is 0, 0. */
static uint8_t pixel_at(const Mo5Frame *frame, int x, int y)
{
    return frame->pixels[MO5_BORDER_HEIGHT + y][MO5_BORDER_WIDTH + x];
}

static Rig *red_on_blue(void **state)
{
    Rig *rig = *state;
    rig_set_up_pia(rig);
    rig_connect(rig, 0);
    for (unsigned cell = 0; cell < MO5_CELLS; cell++) {
        mo5_poke_plane(rig->machine, MO5_PLANE_PIXEL, (uint16_t)cell, 0x00);
        mo5_poke_plane(rig->machine, MO5_PLANE_COLOUR, (uint16_t)cell, 0x14);
    }
    return rig;
}

static void a_write_shows_only_if_it_comes_before_the_cells_cycle(void **state)
{
    Rig *rig = red_on_blue(state);
    for (unsigned line = 0; line < MO5_WINDOW_HEIGHT; line++) {
        unsigned column = line % MO5_COLUMNS, frame = 1 + 2 * line;
        uint16_t cell = (uint16_t)(line * MO5_COLUMNS + column);
        rig_write_at(rig, time_of(frame, line, column) - 1, cell, 0x80);
        rig_write_at(rig, time_of(frame + 1, line, column), cell, 0x40);
        assert_int_equal(pixel_at(&rig->frame, 8 * (int)column, (int)line), 1);
        rig_wait_until(rig, time_of(frame + 1, 0, MO5_FRAME_END));
        assert_int_equal(pixel_at(&rig->frame, 8 * (int)column, (int)line), 1);
        assert_int_equal(pixel_at(&rig->frame, 8 * (int)column + 1, (int)line), 4);
    }
}

static void the_border_changes_on_the_cycle_of_the_write(void **state)
{
    Rig *rig = red_on_blue(state);
    rig_write_at(rig, time_of(0, 300, 10), PORT_A, 2 << 1);
    rig_write_at(rig, time_of(1, 50, 42), PORT_A, 3 << 1);
    rig_write_at(rig, time_of(1, 99, 62), PORT_A, 5 << 1);
    rig_wait_until(rig, time_of(1, 0, MO5_FRAME_END - 1));
    assert_int_equal(rig->frame_count, 1);
    rig_wait_until(rig, time_of(1, 0, MO5_FRAME_END));
    assert_int_equal(rig->frame_count, 2);

    assert_int_equal(pixel_at(&rig->frame, 79, -12), 0);
    assert_int_equal(pixel_at(&rig->frame, 80, -12), 2);
    assert_int_equal(pixel_at(&rig->frame, 335, 50), 2);
    assert_int_equal(pixel_at(&rig->frame, 336, 50), 3);
    assert_int_equal(pixel_at(&rig->frame, -17, 100), 3);
    assert_int_equal(pixel_at(&rig->frame, -16, 100), 5);
}

static void the_two_views_differ_below_a_write_that_the_beam_has_missed(void **state)
{
    Rig *rig = red_on_blue(state);
    mo5_connect(rig->machine, NULL);
    rig_wait_until(rig, time_of(1, 100, 0));
    mo5_poke(rig->machine, 99 * MO5_COLUMNS, 0xFF);
    mo5_poke(rig->machine, 100 * MO5_COLUMNS, 0xFF);
    rig_wait_until(rig, time_of(1, 101, 0));
    mo5_write(rig->machine, PORT_A, 7 << 1);

    mo5_draw(rig->machine, MO5_VIEW_BEAM, &rig->frame);
    assert_int_equal(pixel_at(&rig->frame, 0, 99), 4);
    assert_int_equal(pixel_at(&rig->frame, 0, 100), 1);
    assert_int_equal(pixel_at(&rig->frame, -1, 0), 0);
    mo5_draw(rig->machine, MO5_VIEW_MEMORY, &rig->frame);
    assert_int_equal(pixel_at(&rig->frame, 0, 99), 1);
    assert_int_equal(pixel_at(&rig->frame, -1, 0), 7);
}

static void assert_frame_is_the_beams(Rig *rig, unsigned frame)
{
    static Mo5Frame drawn;
    rig_wait_until(rig, time_of(frame, 0, MO5_FRAME_END));
    mo5_draw(rig->machine, MO5_VIEW_BEAM, &drawn);
    assert_true(memcmp(&rig->frame, &drawn, sizeof drawn) == 0);
}

/* Only what has changed is painted again, so each change here comes alone. */
static void a_lone_change_reaches_the_next_frames(void **state)
{
    Rig *rig = red_on_blue(state);
    uint64_t seed = 1;
    for (unsigned turn = 0, frame = 1; turn < MO5_FRAME_LINES / 4; turn++, frame += 4) {
        unsigned line = 4 * turn + 3, column = 63 - turn / 2 % 6, border = 1 + turn % 15;
        rig_write_at(rig, time_of(frame, line, column), PORT_A, (uint8_t)(border << 1));
        if (line * MO5_LINE_CYCLES > MO5_FRAME_END)
            assert_frame_is_the_beams(rig, frame + 1);
        rig_wait_until(rig, time_of(frame + 1, line, column)); /* just as the border settles */
        if (line < MO5_WINDOW_HEIGHT)
            assert_frame_is_the_beams(rig, frame + 1);
        assert_frame_is_the_beams(rig, frame + 2);
        assert_int_equal(pixel_at(&rig->frame, -MO5_BORDER_WIDTH, (int)turn), border);

        uint16_t cell = (uint16_t)(rig_random(&seed) % MO5_CELLS);
        mo5_poke_plane(rig->machine, (Mo5Plane)(turn % 2), cell, 0xA5);
        assert_frame_is_the_beams(rig, frame + 3);
    }
}

static void a_restored_picture_replaces_a_still_one(void **state)
{
    Rig *rig = red_on_blue(state);
    rig_wait_until(rig, time_of(3, 0, 0));
    size_t size = mo5_snapshot(rig->machine, NULL, 0);
    uint8_t *snapshot = test_malloc(size);
    mo5_snapshot(rig->machine, snapshot, size);
    mo5_poke_plane(rig->machine, MO5_PLANE_PIXEL, 0, 0xFF);
    mo5_write(rig->machine, PORT_A, 7 << 1);
    assert_frame_is_the_beams(rig, 6);

    assert_int_equal(mo5_restore(rig->machine, snapshot, size), MO5_STATE_OK);
    test_free(snapshot);
    assert_frame_is_the_beams(rig, 3);
    assert_int_equal(pixel_at(&rig->frame, 0, 0), 4);
}

/* ---- Against a model that paints in every cycle ---- */

typedef struct Model {
    uint64_t cycle;
    uint8_t planes[2][MO5_PLANE_SIZE];
    uint8_t port_a;
    Mo5Frame frame;
} Model;

static void paint_cycle(Model *model)
{
    int line = (int)(model->cycle / 64 % 312), column = (int)(model->cycle % 64);
    if (column >= 57) {
        column -= 64;
        line++;
    }
    line -= line > 255 ? 312 : 0;
    for (int dot = 0; dot < 8; dot++) {
        int x = MO5_BORDER_WIDTH + 8 * column + dot, y = MO5_BORDER_HEIGHT + line;
        int colour = model->port_a >> 1 & 15, cell = 40 * line + column;
        if (line >= 0 && line < 200 && column >= 0 && column < 40)
            colour = model->planes[0][cell] >> (model->planes[1][cell] << dot & 0x80 ? 4 : 0) & 15;
        if (x >= 0 && x < MO5_FRAME_WIDTH && y >= 0 && y < MO5_FRAME_HEIGHT)
            model->frame.pixels[y][x] = (uint8_t)colour;
    }
    model->cycle++;
}

static bool model_write(void *context, const Mo5Access *access)
{
    Model *model = context;
    while (model->cycle < access->cycle + (access->address != PORT_A))
        paint_cycle(model);
    if (access->address == PORT_A)
        model->port_a = access->value;
    else
        model->planes[model->port_a & 1][access->address] = access->value;
    return false;
}

/* Pushes nine bytes at a time around the beam, changing plane and border as it goes. */
static void start_scribbling(Rig *rig)
{
    mo5_power_on(rig->machine, NULL);
    rig_set_up_pia(rig);
    rig_start(rig, BYTES(0xFC, 0xA7, 0xE4,                   /* LDD the pixel counter */
                         0x44, 0x56, 0x44, 0x56, 0x44, 0x56, /* D / 8: the beam's cell */
                         0x1F, 0x03,                         /* TFR D,U */
                         0x30, 0x89, 0x12, 0x35,             /* LEAX $1235,X */
                         0x1F, 0x10,                         /* TFR X,D */
                         0xB7, 0xA7, 0xC0,                   /* STA port A */
                         0xC4, 0x3F,                         /* ANDB #$3F */
                         0x33, 0xC5,                         /* LEAU B,U */
                         0x36, 0x3F,                         /* PSHU CC,A,B,DP,X,Y */
                         0x5D, 0x26, 0x01, 0x12,             /* a NOP now and then */
                         0x20, 0xE0));
}

static void scribbling_round_the_beam_gives_the_picture_of_a_cycle_by_cycle_model(void **state)
{
    Rig *rig = *state;
    Model *model = test_calloc(1, sizeof *model);
    for (unsigned frames = 1; frames < 30; frames += 7) {
        uint64_t end = time_of(frames, 0, MO5_FRAME_END);
        start_scribbling(rig);
        model->cycle = 0;
        model->port_a = 0x01;
        for (Mo5Plane plane = 0; plane <= MO5_PLANE_PIXEL; plane++)
            memcpy(model->planes[plane], mo5_plane(rig->machine, plane), MO5_PLANE_SIZE);
        mo5_watch(rig->machine, 0, MO5_PLANE_SIZE - 1, MO5_WATCH_WRITE);
        mo5_watch(rig->machine, PORT_A, PORT_A, MO5_WATCH_WRITE);
        mo5_observe(rig->machine, &(Mo5Observer){.context = model, .access = model_write});
        mo5_run(rig->machine, end);
        while (model->cycle < end)
            paint_cycle(model);

        /* Again with nothing watched, so that the CPU writes straight to memory where it may. */
        mo5_observe(rig->machine, NULL);
        start_scribbling(rig);
        rig_connect(rig, 0);
        mo5_run(rig->machine, end);
        assert_true(memcmp(&rig->frame, &model->frame, sizeof rig->frame) == 0);
    }
    test_free(model);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        RIG_TEST(a_write_shows_only_if_it_comes_before_the_cells_cycle),
        RIG_TEST(the_border_changes_on_the_cycle_of_the_write),
        RIG_TEST(the_two_views_differ_below_a_write_that_the_beam_has_missed),
        RIG_TEST(a_lone_change_reaches_the_next_frames),
        RIG_TEST(a_restored_picture_replaces_a_still_one),
        RIG_TEST(scribbling_round_the_beam_gives_the_picture_of_a_cycle_by_cycle_model),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
