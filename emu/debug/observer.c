#include "emu/debug/observer.h"

enum {
    IRQ_ENTRY_CYCLES = 19,
    FIRQ_ENTRY_CYCLES = 10,
    VECTOR_CYCLES = 3, /* all that is left of an entry after CWAI */
    WHOLE_STATE_SIZE = 12,
    FAST_STATE_SIZE = 3,
};

static bool is_searching(const Engine *engine)
{
    return engine->observation.pass >= PASS_SCAN;
}

static bool must_stop(const Engine *engine)
{
    return engine->stop.kind != STOP_NONE && engine->observation.pass <= PASS_REPLAY;
}

/* ---- Breakpoints and watchpoints ---- */

/* A search counts no hits: it passes many that the user never sees. */
static bool counts_as_hit(const Engine *engine, Breakpoint *breakpoint)
{
    if (!breakpoint_condition_holds(breakpoint, engine->machine))
        return false;
    if (is_searching(engine))
        return true;
    breakpoint->hits++;
    if (breakpoint->ignore == 0)
        return true;
    breakpoint->ignore--;
    return false;
}

static bool take_hits(Engine *engine, const Stop *stop)
{
    if (stop->hit_count > 0 && !must_stop(engine))
        engine->stop = *stop;
    return stop->hit_count > 0;
}

bool observer_hits_breakpoint(Engine *engine, uint16_t pc, uint64_t cycle)
{
    Stop stop = {.kind = STOP_BREAKPOINT, .cycle = cycle};
    for (size_t i = 0; i < engine->breakpoints.list.count; i++) {
        Breakpoint *breakpoint = &engine->breakpoints.list.items[i];
        if (breakpoint->is_enabled && breakpoint_is_at(breakpoint, pc) &&
            counts_as_hit(engine, breakpoint) && stop.hit_count < MOST_HITS)
            stop.hits[stop.hit_count++] = breakpoint->number;
    }
    return take_hits(engine, &stop);
}

/* A watched word is shown whole; of anything longer, the byte that was touched first. */
static WatchedAccess describe_access(const Engine *engine, const Breakpoint *watchpoint,
                                     const Mo5Access *first)
{
    WatchedAccess seen = {.pc = first->pc, .range = watchpoint->range, .is_write = first->write};
    if (seen.range.size > 2)
        seen.range = (MemoryRange){seen.range.space, first->address, 1};
    const Accesses *watched = &engine->observation.watched;
    for (uint32_t address = seen.range.address; address < seen.range.address + seen.range.size;
         address++) {
        uint8_t value = view_byte(engine->machine, seen.range.space, address), old_value = value;
        for (const Mo5Access *access = first; access < watched->items + watched->count; access++) {
            if (access->address == address && access->write == first->write) {
                value = access->value;
                old_value = access->write ? access->old_value : value;
            }
        }
        seen.value = (uint16_t)(seen.value << 8 | value);
        seen.old_value = (uint16_t)(seen.old_value << 8 | old_value);
    }
    return seen;
}

/* Of an instruction that reads and then writes, the write matters more. */
static const Mo5Access *access_seen_by(const Engine *engine, const Breakpoint *watchpoint)
{
    const Accesses *watched = &engine->observation.watched;
    const Mo5Access *seen = NULL;
    for (size_t i = 0; i < watched->count; i++)
        if ((!seen || watched->items[i].write > seen->write) &&
            breakpoint_sees(watchpoint, &watched->items[i], engine->machine))
            seen = &watched->items[i];
    return seen;
}

/* Conditions are evaluated once the instruction is over. */
static void judge_watchpoints(Engine *engine)
{
    Stop stop = {.kind = STOP_WATCHPOINT};
    for (size_t i = 0; i < engine->breakpoints.list.count; i++) {
        Breakpoint *watchpoint = &engine->breakpoints.list.items[i];
        const Mo5Access *access =
            watchpoint->is_enabled ? access_seen_by(engine, watchpoint) : NULL;
        if (!access || !counts_as_hit(engine, watchpoint) || stop.hit_count == MOST_HITS)
            continue;
        if (stop.hit_count == 0) {
            stop.cycle = access->cycle;
            stop.access = describe_access(engine, watchpoint, access);
        }
        stop.hits[stop.hit_count++] = watchpoint->number;
    }
    take_hits(engine, &stop);
    engine->observation.watched.count = 0;
}

/* ---- Steps ---- */

static void report_fault(Engine *engine, const Fault *fault, uint64_t cycle)
{
    if (engine->stop.kind == STOP_FAULT)
        return;
    engine->stop = (Stop){.kind = STOP_FAULT, .cycle = cycle, .fault = *fault};
    call_stack_copy(&engine->fault_stack, &engine->stack);
}

static void feed_tools(Engine *engine, const Step *step)
{
    if (engine->history && step->kind == STEP_INSTRUCTION)
        history_last(engine->history)->touched[step->before.pc] |= MO5_WATCH_EXECUTE;
    if (engine->profile)
        profile_step(engine->profile, step, &engine->stack);
    if (engine->trace)
        trace_step(engine->trace, step, engine->observation.bytes, engine->symbols);
}

/* Ends the step in progress at `end`, with those of the accesses that came before then. */
static void end_step(Engine *engine, const M6809Registers *after, uint64_t end)
{
    Observation *observation = &engine->observation;
    Step *step = &observation->step;
    if (end <= (observation->is_in_step ? step->start : observation->accounted))
        return;
    if (!observation->is_in_step)
        *step = (Step){.kind = STEP_WAIT, .start = observation->accounted, .before = *after};
    step->after = *after;
    step->end = observation->accounted = end;
    observation->is_in_step = false;

    if (engine->checker && observation->pass <= PASS_LIVE) {
        Accesses *accesses = &observation->accesses;
        size_t own = 0;
        while (own < accesses->count && accesses->items[own].cycle < end)
            own++;
        Fault fault;
        if (!checker_after(engine->checker, step, accesses->items, own, &fault))
            report_fault(engine, &fault, step->start);
        accesses->count -= own;
        for (size_t i = 0; i < accesses->count; i++)
            accesses->items[i] = accesses->items[own + i];
    }
    call_stack_follow(&engine->stack, step, engine->symbols);
    if (observation->pass == PASS_LIVE)
        feed_tools(engine, step);
}

static void begin_instruction(Engine *engine, const M6809Registers *registers, uint64_t cycle)
{
    Observation *observation = &engine->observation;
    const Decoder *decoder = &engine->symbols->decoder;
    uint8_t *bytes = observation->bytes;
    bytes[0] = mo5_peek(engine->machine, registers->pc);
    unsigned wanted = engine->trace                               ? INSTRUCTION_MAX_SIZE
                      : flow_needs_second_byte(decoder, bytes[0]) ? 2
                                                                  : 1;
    for (unsigned i = 1; i < wanted; i++)
        bytes[i] = mo5_peek(engine->machine, (uint16_t)(registers->pc + i));

    Step *step = &observation->step;
    step->kind = STEP_INSTRUCTION;
    step->flow = wanted == 1 ? FLOW_PLAIN : decode_flow(decoder, bytes[0], bytes[1]);
    step->call_code = bytes[1];
    step->start = cycle;
    step->before = *registers;
    observation->is_in_step = true;
    observation->is_stacked = false;
}

void observer_set_origin(Engine *engine, uint16_t pc, uint64_t cycle)
{
    call_stack_copy(&engine->origin.stack, &engine->stack);
    engine->origin.pc = pc;
    engine->origin_cycle = cycle;
}

static bool motion_ends(const Engine *engine, uint16_t pc, uint64_t cycle)
{
    return engine->motion.kind != MOTION_CONTINUE &&
           motion_ends_here(&engine->motion, &engine->origin, &engine->stack, pc, cycle,
                            &engine->symbols->lines);
}

static void look_for_stop(Engine *engine, const M6809Registers *registers, uint64_t cycle)
{
    uint16_t pc = registers->pc;
    if ((engine->marks[pc] & MO5_WATCH_EXECUTE) && observer_hits_breakpoint(engine, pc, cycle))
        return;
    if (engine->stops_on_return && pc == engine->return_pc && registers->s == engine->return_s) {
        engine->stop = (Stop){.kind = STOP_RETURNED, .cycle = cycle};
    } else if (motion_ends(engine, pc, cycle)) {
        if (engine->motion.count > 1) {
            engine->motion.count--;
            observer_set_origin(engine, pc, cycle);
        } else {
            engine->stop = (Stop){.kind = STOP_ARRIVED, .cycle = cycle};
        }
    }
}

/* ---- The core's callbacks ---- */

static bool on_instruction(void *context, const M6809Registers *registers, uint64_t cycle)
{
    Engine *engine = context;
    Observation *observation = &engine->observation;
    uint16_t pc = registers->pc;
    if (observation->watching) {
        end_step(engine, registers, cycle);
        begin_instruction(engine, registers, cycle);
    }
    Fault fault;
    if (engine->checker && observation->pass <= PASS_LIVE &&
        !checker_before(engine->checker, pc, &engine->symbols->decoder, &fault))
        report_fault(engine, &fault, cycle);
    if (must_stop(engine))
        return true;

    switch (observation->pass) {
    case PASS_ASLEEP:
        if (engine->has_wake_address && pc == engine->wake_address)
            engine->stop = (Stop){.kind = STOP_ENTRY, .cycle = cycle};
        break;
    case PASS_LIVE:
    case PASS_REPLAY:
        if (cycle != engine->origin_cycle)
            look_for_stop(engine, registers, cycle);
        break;
    case PASS_SCAN:
    case PASS_SKIM:
        if (engine->marks[pc] & MO5_WATCH_EXECUTE)
            observer_hits_breakpoint(engine, pc, cycle);
        if (observation->pass == PASS_SCAN && motion_ends(engine, pc, cycle))
            ARRAY_PUSH(&observation->arrivals, cycle);
        break;
    case PASS_SEEK: break;
    }
    return must_stop(engine);
}

static void keep(Accesses *accesses, const Mo5Access *access)
{
    if (accesses->count < MOST_ACCESSES)
        accesses->items[accesses->count++] = *access;
}

static bool on_access(void *context, const Mo5Access *access)
{
    Engine *engine = context;
    Observation *observation = &engine->observation;
    uint8_t kind = access->write ? MO5_WATCH_WRITE : MO5_WATCH_READ;
    if (engine->checker && observation->pass <= PASS_LIVE)
        keep(&observation->accesses, access);
    if (engine->history && observation->pass == PASS_LIVE)
        history_last(engine->history)->touched[access->address] |= kind;
    if (!(engine->marks[access->address] & kind) || observation->pass == PASS_ASLEEP ||
        observation->pass == PASS_SEEK)
        return false;
    keep(&observation->watched, access);
    return true;
}

/* Whether the step in progress is a CWAI that has run, not one that the interrupt came before. */
static bool has_just_waited(const Observation *observation, uint16_t from)
{
    const Step *step = &observation->step;
    return observation->is_in_step && step->flow == FLOW_WAIT && from != step->before.pc;
}

/* The core tells of an entry once it is over, so the step before it is worked out backwards. */
static bool on_interrupt(void *context, M6809Interrupt interrupt, uint16_t from)
{
    Engine *engine = context;
    Observation *observation = &engine->observation;
    if (!observation->watching)
        return false;
    uint64_t now = mo5_cycle(engine->machine);
    M6809Registers after = mo5_registers(engine->machine), before = after;
    Step entry = {.kind = STEP_RESET, .start = observation->accounted};
    before.pc = from;
    if (interrupt != M6809_RESET) {
        bool is_whole = after.cc & M6809_CC_E;
        bool is_stacked = observation->is_stacked || has_just_waited(observation, from);
        before.s = (uint16_t)(after.s + (is_whole ? WHOLE_STATE_SIZE : FAST_STATE_SIZE));
        before.cc = mo5_peek(engine->machine, after.s);
        entry.kind = interrupt == M6809_FIRQ ? STEP_FIRQ : STEP_IRQ;
        entry.start = now - (is_stacked ? VECTOR_CYCLES
                             : is_whole ? IRQ_ENTRY_CYCLES
                                        : FIRQ_ENTRY_CYCLES);
        M6809Registers left = before;
        left.s = is_stacked ? after.s : before.s;
        end_step(engine, &left, entry.start);
    }
    entry.before = before;
    observation->step = entry;
    observation->is_in_step = true;
    observation->is_stacked = false;
    end_step(engine, &after, now);
    return must_stop(engine);
}

/* ---- Running ---- */

static void watch_marks(const Engine *engine)
{
    for (uint32_t first = 0, last = 0; first < ADDRESS_SPACE_SIZE; first = ++last) {
        while (last < UINT16_MAX && engine->marks[last + 1] == engine->marks[first])
            last++;
        mo5_watch(engine->machine, (uint16_t)first, (uint16_t)last, engine->marks[first]);
    }
}

static unsigned watches_everywhere(const Engine *engine, Pass pass)
{
    if (pass == PASS_SKIM || (pass == PASS_ASLEEP && !engine->checker))
        return 0;
    if (pass == PASS_SEEK || (!engine->checker && !engine->history))
        return MO5_WATCH_EXECUTE;
    return MO5_WATCH_ALL;
}

void observer_start_pass(Engine *engine, Pass pass)
{
    Observation *observation = &engine->observation;
    unsigned watches = watches_everywhere(engine, pass);
    if (pass == PASS_SKIM)
        watch_marks(engine);
    else if (watches != observation->watching || watches == 0)
        mo5_watch(engine->machine, 0, UINT16_MAX, watches);
    if (pass == PASS_ASLEEP && watches == 0 && engine->has_wake_address)
        mo5_watch(engine->machine, engine->wake_address, engine->wake_address, MO5_WATCH_EXECUTE);
    mo5_observe(engine->machine,
                &(Mo5Observer){engine, on_instruction, on_access, on_interrupt, NULL});
    observation->pass = pass;
    observation->watching = watches;
}

/* After a stop before an instruction, the core runs it without telling of it again. */
static void resume_step(Engine *engine)
{
    Observation *observation = &engine->observation;
    M6809Registers registers = mo5_registers(engine->machine);
    M6809Activity activity = mo5_activity(engine->machine);
    observation->accounted = mo5_cycle(engine->machine);
    observation->is_in_step = false;
    if (activity == M6809_RUNNING)
        begin_instruction(engine, &registers, observation->accounted);
    observation->is_stacked = activity == M6809_IN_CWAI;
}

Mo5Stop observer_run(Engine *engine, uint64_t until)
{
    for (;;) {
        if (engine->observation.watching)
            resume_step(engine);
        Mo5Stop result = mo5_run(engine->machine, until);
        if (engine->observation.watching) {
            M6809Registers registers = mo5_registers(engine->machine);
            end_step(engine, &registers, mo5_cycle(engine->machine));
        }
        if (engine->observation.watched.count > 0)
            judge_watchpoints(engine);
        if (must_stop(engine) && (result == MO5_STOP_TIME || result == MO5_STOP_REQUESTED))
            return MO5_STOP_REQUESTED;
        if (result != MO5_STOP_REQUESTED)
            return result;
    }
}

void observer_replay(Engine *engine, uint64_t until)
{
    for (uint64_t now = mo5_cycle(engine->machine); now < until && !must_stop(engine);) {
        uint64_t event = history_next_event(engine->history);
        observer_run(engine, event < until ? event : until);
        now = mo5_cycle(engine->machine);
        if (now >= engine->history->end)
            until = now;
        if (now == event)
            history_arrive(engine->history);
    }
}
