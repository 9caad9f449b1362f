/* What happens in the MO5 by the clock, whatever the CPU is doing. */
#include "emu/core/mo5_board.h"

#include <string.h>

enum {
    /* CB1 comes from a monostable that the vertical sync fires. */
    SYNC_RISE = 16372,
    SYNC_FALL = SYNC_RISE + 330,

    BAND_CYCLES = 32 * MO5_LINE_CYCLES,
};

_Static_assert(MO5_FRAME_END % BAND_CYCLES == 0, "the picture must end with a band");
_Static_assert((uint64_t)MO5_FRAME_CYCLES *MO5_MAX_SAMPLE_RATE / MO5_CLOCK_HZ < SPEAKER_BATCH,
               "the speaker must hold a frame of sound");

static PiaSide *side_of(Mo5 *machine, Mo5PiaName pia, PiaSideName side)
{
    return &machine->chips.pias[pia].sides[side];
}

/* ---- The beam ---- */

/*
 * The beam catches up after each band of lines. In between, only a write to that band can come too
 * late for it, so the rest of video memory stays plain memory for the CPU. The guard reaches a line
 * further, because the instruction in which the band ends runs on.
 */
static void begin_band(Mo5 *machine, uint64_t cycle)
{
    unsigned position = (unsigned)(cycle % MO5_FRAME_CYCLES);
    unsigned start = position - position % BAND_CYCLES, end = start + BAND_CYCLES;
    if (start >= MO5_FRAME_END)
        start = end = 0;
    mo5_memory_guard(&machine->memory, mo5_video_cells_before(start),
                     mo5_video_cells_before(end + MO5_LINE_CYCLES));
    mo5_schedule(machine, MO5_EVENT_BEAM, mo5_next_time_at(end, cycle + 1));
}

void mo5_events_flush(Mo5 *machine, uint64_t cycle)
{
    mo5_video_fetch(&machine->video, mo5_planes(machine), cycle);
    mo5_video_set_border(&machine->video, machine->video.border_colour, cycle);
    deck_advance(&machine->chips.deck, cycle);
    size_t count = speaker_take(&machine->speaker, cycle);
    if (count > 0)
        machine->outputs.samples(machine->outputs.context, machine->speaker.samples, count);
}

static void end_band(Mo5 *machine, uint64_t cycle)
{
    mo5_video_fetch(&machine->video, mo5_planes(machine), cycle);
    begin_band(machine, cycle);
    if (cycle % MO5_FRAME_CYCLES != MO5_FRAME_END)
        return;
    mo5_events_flush(machine, cycle);
    if (machine->outputs.frame) {
        mo5_video_repaint(&machine->video, &machine->canvas);
        machine->outputs.frame(machine->outputs.context, &machine->canvas.frame);
    }
}

/* ---- Pulses on the PIAs' control lines ---- */

static bool sync_is_high(uint64_t cycle)
{
    uint64_t position = cycle % MO5_FRAME_CYCLES;
    return position >= SYNC_RISE && position < SYNC_FALL;
}

static void schedule_sync(Mo5 *machine, uint64_t cycle)
{
    mo5_schedule(machine, MO5_EVENT_SYNC,
                 mo5_next_time_at(sync_is_high(cycle) ? SYNC_FALL : SYNC_RISE, cycle));
}

static void schedule_pen(Mo5 *machine, uint64_t cycle)
{
    mo5_schedule(machine, MO5_EVENT_PEN,
                 mo5_controls_pen_pulse(&machine->chips.controls, cycle + 1).cycle);
}

static void pulse_c1(PiaSide *side, bool level)
{
    pia_set_c1(side, level);
    pia_set_c1(side, !level);
}

static void pen_sees_beam(Mo5 *machine, uint64_t cycle)
{
    gate_array_latch(&machine->chips.gate_array, (unsigned)(cycle % MO5_FRAME_CYCLES),
                     mo5_controls_pen_pulse(&machine->chips.controls, cycle).dot);
    pulse_c1(side_of(machine, MO5_PIA_SYSTEM, PIA_A), true);
    schedule_pen(machine, cycle);
}

static void end_strobes(Mo5 *machine)
{
    for (Mo5PiaName pia = 0; pia < MO5_PIA_COUNT; pia++) {
        pia_end_strobe(side_of(machine, pia, PIA_A));
        pia_end_strobe(side_of(machine, pia, PIA_B));
    }
}

/* ---- Inputs ---- */

void mo5_events_apply_input(Mo5 *machine, const Mo5Input *input, uint64_t cycle)
{
    Mo5Chips *chips = &machine->chips;
    mo5_controls_apply(&chips->controls, input);
    if (input->kind == MO5_INPUT_PEN)
        schedule_pen(machine, cycle);
    if (input->kind == MO5_INPUT_RESET) {
        chips->reset_pending = true;
        chips->scan = (Mo5KeyScan){0};
        chips->cpu.deadline = 0;
    }
}

static void schedule_input(Mo5 *machine)
{
    const Mo5Chips *chips = &machine->chips;
    mo5_schedule(machine, MO5_EVENT_INPUT, chips->input_count ? chips->inputs[0].cycle : MO5_NEVER);
}

static void take_input(Mo5 *machine, uint64_t cycle)
{
    Mo5Chips *chips = &machine->chips;
    mo5_events_apply_input(machine, &chips->inputs[0], cycle);
    chips->input_count--;
    memmove(chips->inputs, chips->inputs + 1, chips->input_count * sizeof *chips->inputs);
    chips->inputs[chips->input_count] = (Mo5Input){0};
    schedule_input(machine);
}

/* ---- The clock ---- */

static void happen(Mo5 *machine, Mo5Event event, uint64_t cycle)
{
    switch (event) {
    case MO5_EVENT_BEAM: end_band(machine, cycle); return;
    case MO5_EVENT_INPUT: take_input(machine, cycle); return;
    case MO5_EVENT_SYNC:
        pia_set_c1(side_of(machine, MO5_PIA_SYSTEM, PIA_B), sync_is_high(cycle));
        schedule_sync(machine, cycle);
        break;
    case MO5_EVENT_PEN: pen_sees_beam(machine, cycle); break;
    case MO5_EVENT_STROBE:
        end_strobes(machine);
        mo5_schedule(machine, event, MO5_NEVER);
        break;
    default:
        pulse_c1(side_of(machine, MO5_PIA_PRINTER, PIA_B), false);
        mo5_schedule(machine, event, MO5_NEVER);
        break;
    }
    mo5_wiring_update(machine, cycle);
}

void mo5_events_run(Mo5 *machine, uint64_t cycle)
{
    while (machine->next_event <= cycle) {
        Mo5Event event = 0;
        while (machine->chips.due[event] != machine->next_event)
            event++;
        happen(machine, event, machine->next_event);
    }
}

void mo5_events_restart(Mo5 *machine)
{
    uint64_t cycle = machine->chips.cpu.cycle;
    mo5_video_restart(&machine->video, cycle);
    begin_band(machine, cycle);
    schedule_sync(machine, cycle);
    schedule_pen(machine, cycle);
    schedule_input(machine);
}
