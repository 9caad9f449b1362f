#include "emu/debug/engine.h"

#include "emu/debug/observer.h"
#include "emu/debug/registers.h"

#include <inttypes.h>
#include <string.h>

Engine *engine_create(Mo5 *machine, void (*reconnect)(void *context), void *context)
{
    Engine *engine = memory_allocate(1, sizeof *engine);
    engine->machine = machine;
    engine->reconnect = reconnect;
    engine->context = context;
    engine->symbols = symbols_create();
    engine_sleep(engine);
    return engine;
}

void engine_destroy(Engine *engine)
{
    if (!engine)
        return;
    mo5_observe(engine->machine, NULL);
    symbols_destroy(engine->symbols);
    breakpoints_free(&engine->breakpoints);
    history_destroy(engine->history);
    checker_destroy(engine->checker);
    profile_destroy(engine->profile);
    trace_destroy(engine->trace);
    call_stack_free(&engine->stack);
    call_stack_free(&engine->origin.stack);
    call_stack_free(&engine->fault_stack);
    ARRAY_FREE(&engine->observation.arrivals);
    free(engine);
}

void engine_set_symbols(Engine *engine, Symbols *symbols)
{
    symbols_destroy(engine->symbols);
    engine->symbols = symbols;
    if (engine->trace)
        trace_forget_names(engine->trace);
}

static uint16_t pc_of(const Engine *engine)
{
    return mo5_registers(engine->machine).pc;
}

static void start_forward_pass(Engine *engine)
{
    observer_start_pass(engine, engine->is_asleep    ? PASS_ASLEEP
                                : engine->is_in_past ? PASS_REPLAY
                                                     : PASS_LIVE);
}

static void leave_past(Engine *engine)
{
    if (engine->is_in_past)
        engine->reconnect(engine->context);
    engine->is_in_past = false;
}

static void start_afresh(Engine *engine, bool is_asleep)
{
    leave_past(engine);
    engine->is_asleep = is_asleep;
    engine->has_wake_address = engine->stops_on_return = false;
    engine->motion = (Motion){0};
    call_stack_start(&engine->stack, pc_of(engine), mo5_cycle(engine->machine));
    history_destroy(engine->history);
    engine->history = engine->keeps_history && !is_asleep
                          ? history_create(engine->machine, &engine->stack)
                          : NULL;
    start_forward_pass(engine);
}

void engine_sleep(Engine *engine)
{
    start_afresh(engine, true);
}

void engine_wake_at(Engine *engine, uint16_t address)
{
    engine->has_wake_address = true;
    engine->wake_address = address;
    start_forward_pass(engine);
}

void engine_wake(Engine *engine)
{
    start_afresh(engine, false);
}

void engine_stop_on_return(Engine *engine)
{
    uint16_t s = mo5_registers(engine->machine).s;
    engine->stops_on_return = true;
    engine->return_pc = view_word(engine->machine, SPACE_CPU, s);
    engine->return_s = (uint16_t)(s + 2);
}

/* ---- Going forwards ---- */

void engine_update_breakpoints(Engine *engine)
{
    breakpoints_mark(&engine->breakpoints, engine->marks);
}

void engine_begin(Engine *engine, Motion motion)
{
    engine->stop = (Stop){0};
    engine->motion = motion;
    observer_set_origin(engine, pc_of(engine), mo5_cycle(engine->machine));
    engine_update_breakpoints(engine);
    start_forward_pass(engine);
}

bool engine_stop_here(Engine *engine)
{
    return observer_hits_breakpoint(engine, pc_of(engine), mo5_cycle(engine->machine));
}

void engine_go_on(Engine *engine)
{
    uint64_t now = mo5_cycle(engine->machine);
    bool has_arrived = now != engine->origin_cycle &&
                       motion_ends_here(&engine->motion, &engine->origin, &engine->stack,
                                        pc_of(engine), now, &engine->symbols->lines);
    engine->stop = (Stop){.kind = has_arrived ? STOP_ARRIVED : STOP_NONE, .cycle = now};
    engine->origin_cycle = now;
}

Mo5Stop engine_run(Engine *engine, uint64_t until)
{
    if (engine->stop.kind != STOP_NONE)
        return MO5_STOP_REQUESTED;
    if (engine->profile && !engine->is_asleep)
        profile_resume(engine->profile, &engine->stack, pc_of(engine));
    History *history = engine->history;
    if (!history)
        return observer_run(engine, until);
    Mo5Stop result;
    do {
        history_before_run(history, &engine->stack);
        uint64_t chapter_end = history_last(history)->start + CHAPTER_CYCLES;
        result = observer_run(engine, until < chapter_end ? until : chapter_end);
        history_after_run(history);
    } while (result == MO5_STOP_TIME && history->end < until);
    return result;
}

static void notice_present(Engine *engine)
{
    if (mo5_cycle(engine->machine) < engine->history->end)
        return;
    leave_past(engine);
    history_return(engine->history);
    start_forward_pass(engine);
}

void engine_replay(Engine *engine)
{
    size_t chapter = history_chapter_at(engine->history, mo5_cycle(engine->machine));
    observer_replay(engine, history_chapter_end(engine->history, chapter));
    notice_present(engine);
}

/* ---- Going backwards ---- */

static void replay_chapter(Engine *engine, size_t chapter, Pass pass, uint64_t until)
{
    observer_start_pass(engine, pass);
    history_open_chapter(engine->history, chapter, &engine->stack);
    observer_replay(engine, until);
}

static void seek(Engine *engine, uint64_t cycle)
{
    replay_chapter(engine, history_chapter_at(engine->history, cycle), PASS_SEEK, cycle);
}

static bool touches_marks(const Engine *engine, const Chapter *chapter)
{
    uint8_t common = 0;
    for (size_t i = 0; i < ADDRESS_SPACE_SIZE; i++)
        common |= chapter->touched[i] & engine->marks[i];
    return common != 0;
}

/* Looks in a chapter, up to `end`, for the last stop; counts down the motion's arrivals. */
static void search_chapter(Engine *engine, size_t index, uint64_t end, const CallStack *last_stack)
{
    const Chapter *chapter = engine->history->chapters[index];
    bool skims = motion_passes_over(&engine->motion, &engine->origin, &chapter->stack, last_stack);
    if (skims && !touches_marks(engine, chapter))
        return;
    Observation *observation = &engine->observation;
    observation->arrivals.count = 0;
    replay_chapter(engine, index, skims ? PASS_SKIM : PASS_SCAN, end);

    if (observation->arrivals.count < engine->motion.count) {
        engine->motion.count -= (uint32_t)observation->arrivals.count;
        return;
    }
    uint64_t arrival =
        observation->arrivals.items[observation->arrivals.count - engine->motion.count];
    if (engine->stop.kind == STOP_NONE || engine->stop.cycle < arrival)
        engine->stop = (Stop){.kind = STOP_ARRIVED, .cycle = arrival};
}

static void search_back(Engine *engine)
{
    const History *history = engine->history;
    uint64_t end = engine->origin_cycle;
    const CallStack *last_stack = &engine->origin.stack;
    for (size_t index = history_chapter_at(history, end) + 1; index-- > 0;) {
        const Chapter *chapter = history->chapters[index];
        if (chapter->start < end)
            search_chapter(engine, index, end, last_stack);
        if (engine->stop.kind != STOP_NONE)
            return;
        end = chapter->start;
        last_stack = &chapter->stack;
    }
    engine->stop = (Stop){.kind = STOP_HISTORY_START, .cycle = end};
}

void engine_reverse(Engine *engine, Motion motion)
{
    if (!engine->is_in_past) {
        history_before_run(engine->history, &engine->stack);
        mo5_connect(engine->machine, NULL);
        engine->is_in_past = true;
    }
    motion.count = motion.kind == MOTION_INSTRUCTION && motion.count > 1 ? motion.count : 1;
    engine_begin(engine, motion);
    search_back(engine);

    Stop *stop = &engine->stop;
    if (stop->kind == STOP_WATCHPOINT) {
        /* The cycle is that of the access; running over it shows where its step began. */
        replay_chapter(engine, history_chapter_at(engine->history, stop->cycle), PASS_SEEK,
                       stop->cycle + 1);
        stop->cycle = engine->observation.step.start;
    }
    seek(engine, stop->cycle);
    for (size_t i = 0; i < stop->hit_count; i++)
        breakpoints_find(&engine->breakpoints, stop->hits[i])->hits++;
    notice_present(engine);
}

/* ---- Changing the machine ---- */

void engine_take_control(Engine *engine)
{
    if (!engine->is_in_past)
        return;
    leave_past(engine);
    history_cut(engine->history);
    start_forward_pass(engine);
}

void engine_set_registers(Engine *engine, const M6809Registers *registers)
{
    engine_take_control(engine);
    mo5_set_registers(engine->machine, registers);
}

bool engine_write(Engine *engine, MemoryRange range, const uint8_t *bytes, Error *error)
{
    if (!view_can_write(engine->machine, range, error))
        return false;
    engine_take_control(engine);
    view_write(engine->machine, range, bytes);
    if (engine->checker && space_is_selected(engine->machine, range.space))
        checker_note_written(engine->checker, range.address, range.size);
    return true;
}

static bool check_fit(int64_t value, uint32_t size, Error *error)
{
    int64_t limit = INT64_C(1) << (8 * size);
    if (value >= -limit / 2 && value < limit)
        return true;
    return FAIL(error, "%" PRId64 " does not fit in a %s", value, size == 1 ? "byte" : "word");
}

static bool assign_to_memory(Engine *engine, const Formula *target, int64_t value, Error *error)
{
    MemoryRange range;
    if (!formula_memory(target, engine->symbols, engine->machine, &range, error))
        return false;
    if (range.size > 2)
        return FAIL(error, "that label has %u bytes; assign to byte(LABEL) or word(LABEL)",
                    range.size);
    uint8_t bytes[] = {(uint8_t)(value >> 8), (uint8_t)value};
    return check_fit(value, range.size, error) &&
           engine_write(engine, range, bytes + sizeof bytes - range.size, error);
}

bool engine_assign(Engine *engine, const Formula *target, int64_t value, Error *error)
{
    const Term *root = formula_root(target);
    if (formula_is_memory(target) || root->op == OP_SYMBOL)
        return assign_to_memory(engine, target, value, error);

    M6809Registers registers = mo5_registers(engine->machine);
    if (root->op == OP_FLAG)
        registers.cc = (uint8_t)(value ? registers.cc | root->value : registers.cc & ~root->value);
    else if (root->op != OP_REGISTER)
        return FAIL(error, "only a register, a flag or memory, such as *ADDRESS, can be set");
    else if (check_fit(value, register_size((Register)root->value), error))
        register_set(&registers, (Register)root->value, (uint16_t)value);
    else
        return false;
    engine_set_registers(engine, &registers);
    return true;
}
