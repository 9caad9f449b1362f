#include "emu/debug/checker.h"

#include "emu/debug/disassembler.h"
#include "emu/debug/memory_view.h"
#include "emu/debug/mo5_map.h"

#include <string.h>

/* What is known about a byte of memory. */
enum {
    BYTE_WRITTEN = 0x01,
    BYTE_PROGRAM = 0x02,  /* loaded or reserved by the program */
    BYTE_CODE = 0x04,     /* by the program's lines, or because it has run */
    BYTE_STACK = 0x08,    /* set aside for a stack */
    BYTE_BOUNDARY = 0x10, /* the first of a variable or an area */
    BYTE_RESERVED = 0x20,
    BYTE_VETTED = 0x40, /* the instruction that starts here has been looked at, and not changed */
};

enum {
    /* In Checker.bytes, the CPU's addresses are followed by the memory that shares them. */
    COLOUR_PLANE_CELLS = ADDRESS_SPACE_SIZE,
    EXTENSION_CELLS = COLOUR_PLANE_CELLS + MO5_PLANE_SIZE,
    CELL_COUNT = EXTENSION_CELLS + 4 * MO5_BANK_SIZE,

    LOADER_STACK_ROOM = 256, /* under S at the program's entry */
    MOST_PULLED = 12,
    BANK_SWITCHES = 4,
};

struct Checker {
    const Mo5 *machine;
    bool trusts_rom;
    bool has_ticked;        /* an IRQ has been taken */
    bool stack_is_high;     /* S was last loaded above the monitor's page */
    bool stack_has_called;  /* since it was last loaded */
    bool user_stack_is_own; /* U was last loaded outside the code */
    bool is_astray;         /* the last instruction was in RAM never written */
    uint16_t last_pc;
    uint8_t bytes[CELL_COUNT];
    uint8_t loaded[RAM_END];               /* memory at the program's entry */
    uint16_t reported[ADDRESS_SPACE_SIZE]; /* for each instruction, a bit for each FaultKind */
};

Checker *checker_create(const Mo5 *machine, bool trusts_rom)
{
    Checker *checker = memory_allocate(1, sizeof *checker);
    checker->machine = machine;
    checker->trusts_rom = trusts_rom;
    return checker;
}

void checker_destroy(Checker *checker)
{
    free(checker);
}

static bool is_main_ram(uint32_t address)
{
    return address >= RAM_START && address < RAM_END;
}

/* What is known about the RAM that is at an address now, or NULL if there is none. */
__attribute__((nonnull)) static uint8_t *ram_at(Checker *checker, uint16_t address)
{
    if (is_main_ram(address))
        return &checker->bytes[address];
    Mo5Place place = mo5_place(checker->machine, address);
    if (place.region == MO5_REGION_VIDEO)
        return &checker->bytes[address + (place.bank == MO5_PLANE_COLOUR ? COLOUR_PLANE_CELLS : 0)];
    if (place.region == MO5_REGION_RAM_EXTENSION)
        return &checker->bytes[EXTENSION_CELLS + place.bank * MO5_BANK_SIZE + address -
                               MO5_CARTRIDGE_START];
    return NULL;
}

static void note_write(Checker *checker, uint16_t address, uint8_t *known)
{
    *known |= BYTE_WRITTEN;
    if (!(*known & BYTE_CODE) || !is_main_ram(address))
        return;
    for (unsigned back = 0; back < INSTRUCTION_MAX_SIZE; back++)
        checker->bytes[address - back] &= (uint8_t)~BYTE_VETTED;
    if (!(*known & BYTE_PROGRAM))
        *known &= (uint8_t)~BYTE_CODE;
}

void checker_note_written(Checker *checker, uint16_t address, size_t size)
{
    for (size_t i = 0; i < size; i++) {
        uint8_t *known = ram_at(checker, (uint16_t)(address + i));
        if (known)
            note_write(checker, (uint16_t)(address + i), known);
    }
}

void checker_assume_all_written(Checker *checker)
{
    for (size_t i = 0; i < CELL_COUNT; i++)
        checker->bytes[i] = (checker->bytes[i] | BYTE_WRITTEN) & (uint8_t)~BYTE_VETTED;
}

/*
 * A program may hold its own stack. That is the space just under the value loaded into S: reserved
 * or all of one byte, as far down as the next label.
 */
static void set_stack_aside(Checker *checker, uint16_t s)
{
    checker->stack_is_high = s > MONITOR_PAGE_END;
    checker->stack_has_called = false;
    uint32_t top = s - 1U;
    if (!is_main_ram(top))
        return;
    unsigned reserved = checker->bytes[top] & BYTE_RESERVED;
    for (uint32_t address = top; is_main_ram(address); address--) {
        uint8_t *known = &checker->bytes[address];
        if ((*known & (BYTE_PROGRAM | BYTE_CODE | BYTE_STACK | BYTE_RESERVED)) !=
                (BYTE_PROGRAM | reserved) ||
            (!reserved && checker->loaded[address] != checker->loaded[top]))
            return;
        *known |= BYTE_STACK;
        if (*known & BYTE_BOUNDARY)
            return;
    }
}

static uint8_t known_from_use(unsigned use)
{
    if ((use & USE_FIRMWARE) || !(use & (USE_LOADED | USE_RESERVED)))
        return 0;
    return (uint8_t)(BYTE_PROGRAM | (use & USE_LOADED ? 0 : BYTE_RESERVED) |
                     (use & USE_CODE ? BYTE_CODE : 0) | (use & USE_BOUNDARY ? BYTE_BOUNDARY : 0));
}

void checker_start_program(Checker *checker, const Symbols *symbols)
{
    M6809Registers registers = mo5_registers(checker->machine);
    bool is_described = known_from_use(symbols->uses[registers.pc]) != 0;
    for (uint32_t address = RAM_START; address < RAM_END; address++) {
        uint8_t *known = &checker->bytes[address];
        *known &= BYTE_WRITTEN;
        if (is_described)
            *known |= known_from_use(symbols->uses[address]);
        else if ((*known & BYTE_WRITTEN) && address >= USER_RAM_START &&
                 address + LOADER_STACK_ROOM < registers.s)
            *known |= BYTE_PROGRAM;
        checker->loaded[address] = mo5_peek(checker->machine, (uint16_t)address);
    }
    set_stack_aside(checker, registers.s);
}

/* Returns whether all is well, which it is if this has been reported before. */
static bool report(Checker *checker, Fault *fault, FaultKind kind, uint16_t pc, uint16_t address)
{
    if (checker->reported[pc] >> kind & 1)
        return true;
    checker->reported[pc] |= (uint16_t)(1U << kind);
    *fault = (Fault){.kind = kind, .pc = pc, .address = address};
    return false;
}

/* BASIC also runs a few routines of its own in the RAM under the user's. */
static bool is_trusted(const Checker *checker, uint16_t pc)
{
    if (!checker->trusts_rom)
        return false;
    if (pc >= MONITOR_PAGE_END && pc < USER_RAM_START)
        return (checker->bytes[pc] & (BYTE_WRITTEN | BYTE_PROGRAM)) == BYTE_WRITTEN;
    return pc >= MO5_ROM_START && mo5_place(checker->machine, pc).region == MO5_REGION_ROM;
}

/* Marks an instruction's bytes as code. False if one of them is RAM that was never written. */
static bool note_code(Checker *checker, const Decoded *decoded)
{
    for (unsigned i = 0; i < decoded->size; i++) {
        uint8_t *known = ram_at(checker, (uint16_t)(decoded->address + i));
        if (known && !(*known & BYTE_WRITTEN))
            return false;
        if (known)
            *known |= BYTE_CODE;
    }
    return true;
}

bool checker_before(Checker *checker, uint16_t pc, const Decoder *decoder, Fault *fault)
{
    bool was_astray = checker->is_astray;
    checker->is_astray = false;
    if ((checker->bytes[pc] & BYTE_VETTED) || is_trusted(checker, pc))
        return true;

    Decoded decoded = view_instruction(checker->machine, decoder, pc);
    if (!note_code(checker, &decoded)) {
        checker->is_astray = true;
        return was_astray || report(checker, fault, FAULT_RUNS_UNWRITTEN, checker->last_pc, pc);
    }
    if (is_main_ram(pc) || pc >= MONITOR_START) /* elsewhere, banks may be switched */
        checker->bytes[pc] |= BYTE_VETTED;
    if (decoded.is_documented || report(checker, fault, FAULT_UNDOCUMENTED, pc, pc))
        return true;
    fault->instruction = decoded;
    return false;
}

static bool check_read(Checker *checker, const Step *step, uint16_t address, Fault *fault)
{
    const uint8_t *known = ram_at(checker, address);
    uint16_t pc = step->before.pc;
    if (!known || (*known & BYTE_WRITTEN) || address < SCREEN_END)
        return true;
    /* The mark is how a monitor learns that RAM has never been written. */
    bool tests_for_warm_start = pc >= MO5_ROM_START && (address & ~1U) == MONITOR_WARM_MARK;
    return step->flow == FLOW_CLEAR || tests_for_warm_start || is_trusted(checker, pc) ||
           report(checker, fault, FAULT_READS_UNWRITTEN, pc, address);
}

static bool is_between(uint16_t address, uint16_t low, uint16_t high)
{
    return (uint16_t)(address - low) < (uint16_t)(high - low) &&
           (uint16_t)(high - low) <= MOST_PULLED;
}

/* With IRQ masked and nothing called, PSHS is just the quickest way to fill memory. */
static bool stack_is_lent(const Checker *checker, const Step *step)
{
    return !checker->stack_has_called && (step->before.cc & M6809_CC_I);
}

static bool check_push(Checker *checker, const Step *step, uint16_t address, uint8_t known,
                       Fault *fault)
{
    uint16_t pc = step->before.pc;
    if (step->flow == FLOW_PUSH_USER)
        return !(known & BYTE_CODE) || !checker->user_stack_is_own ||
               report(checker, fault, FAULT_USER_STACK_IN_PROGRAM, pc, address);
    if (!is_between(address, step->after.s, step->before.s))
        return true;
    bool is_lent = stack_is_lent(checker, step);
    if ((known & BYTE_CODE) || ((known & (BYTE_PROGRAM | BYTE_STACK)) == BYTE_PROGRAM && !is_lent))
        return report(checker, fault, FAULT_STACK_IN_PROGRAM, pc, address);
    if (address >= RAM_START && address < MONITOR_VARIABLES_END && checker->stack_is_high &&
        !is_lent)
        return report(checker, fault, FAULT_STACK_IN_MONITOR_PAGE, pc, address);
    return true;
}

static bool check_lost_write(Checker *checker, const Step *step, uint16_t address, Fault *fault)
{
    uint16_t pc = step->before.pc;
    if (is_trusted(checker, pc))
        return true;
    if (address >= IO_START && address < IO_END)
        return !mo5_is_mo6_register(address) ||
               report(checker, fault, FAULT_WRITES_MO6_REGISTER, pc, address);
    Mo5Region region = mo5_place(checker->machine, address).region;
    if (region == MO5_REGION_CARTRIDGE &&
        (unsigned)(address - CARTRIDGE_BANK_SWITCH) < BANK_SWITCHES)
        return true;
    return report(checker, fault,
                  region == MO5_REGION_UNMAPPED ? FAULT_WRITES_NOWHERE : FAULT_WRITES_ROM, pc,
                  address);
}

/* Before its first tick, BASIC sizes the user's RAM by writing each byte and putting it back. */
static bool is_memory_test(const Checker *checker, uint16_t pc, uint16_t address)
{
    return !checker->has_ticked && address >= USER_RAM_START && pc >= MO5_ROM_START &&
           pc < MONITOR_START && is_trusted(checker, pc);
}

static bool check_write(Checker *checker, const Step *step, uint16_t address, Fault *fault)
{
    uint8_t *known = ram_at(checker, address);
    if (!known || (address >= RAM_END && !mo5_place(checker->machine, address).writable))
        return check_lost_write(checker, step, address, fault);
    bool is_sound = check_push(checker, step, address, *known, fault);
    if (!is_memory_test(checker, step->before.pc, address))
        note_write(checker, address, known);
    return is_sound;
}

static void follow_stacks(Checker *checker, const Step *step)
{
    if (step->flow == FLOW_LOAD_STACK) {
        set_stack_aside(checker, step->after.s);
    } else if (step->after.s != step->before.s) {
        /* What has been pulled is stack too: a task may start from a frame in its data. */
        for (uint16_t s = step->before.s; is_between(s, step->before.s, step->after.s); s++)
            checker->bytes[s] |= BYTE_STACK;
    }
    if (step->after.u != step->before.u && step->flow != FLOW_PUSH_USER)
        checker->user_stack_is_own = !(checker->bytes[(uint16_t)(step->after.u - 1)] & BYTE_CODE);
}

bool checker_after(Checker *checker, const Step *step, const Mo5Access *accesses, size_t count,
                   Fault *fault)
{
    checker->has_ticked |= step->kind == STEP_IRQ;
    if (step->flow == FLOW_CALL || step->flow == FLOW_MONITOR_CALL)
        checker->stack_has_called = true;
    if (step->kind == STEP_INSTRUCTION)
        checker->last_pc = step->before.pc;

    bool is_sound = true;
    for (size_t i = 0; i < count; i++) {
        Fault later;
        Fault *found = is_sound ? fault : &later;
        is_sound &= accesses[i].write ? check_write(checker, step, accesses[i].address, found)
                                      : check_read(checker, step, accesses[i].address, found);
    }
    follow_stacks(checker, step);
    return is_sound;
}

void fault_describe(Buffer *text, const Fault *fault, const Symbols *symbols)
{
    static const char *const words[][2] = {
        [FAULT_STACK_IN_PROGRAM] = {"stack overflow: the stack has grown into the program, at ",
                                    ""},
        [FAULT_USER_STACK_IN_PROGRAM] =
            {"stack overflow: the U stack has grown into the program, at ", ""},
        [FAULT_STACK_IN_MONITOR_PAGE] =
            {"stack overflow: the stack has grown into the monitor's variables, at ", ""},
        [FAULT_RUNS_UNWRITTEN] = {"running RAM that was never written, at ", ""},
        [FAULT_READS_UNWRITTEN] = {"reading RAM that was never written, at ", ""},
        [FAULT_WRITES_ROM] = {"write to ROM, at ", ""},
        [FAULT_WRITES_NOWHERE] = {"write to ", ", where an MO5 has ROM or nothing"},
        [FAULT_WRITES_MO6_REGISTER] = {"write to ", ", a register that only the MO6 has"},
    };
    if (fault->kind != FAULT_UNDOCUMENTED) {
        buffer_append_string(text, words[fault->kind][0]);
        symbols_append_address(text, symbols, fault->address);
        buffer_append_string(text, words[fault->kind][1]);
        return;
    }
    Decoded shown = fault->instruction;
    if (!shown.name && (shown.bytes[0] == OPCODE_PREFIX_2 || shown.bytes[0] == OPCODE_PREFIX_3))
        shown.size++;
    buffer_printf(text, "undocumented %s (",
                  !shown.name                  ? "opcode"
                  : shown.mode == MODE_INDEXED ? "indexed postbyte"
                                               : "register pair");
    disassemble_bytes(text, &shown);
    buffer_append_string(text, ") at ");
    symbols_append_address(text, symbols, fault->address);
}
