/*
 * Looks out for the mistakes that freeze a real MO5. It is told of every step from power-on, and
 * reports each kind of mistake once for each instruction. Release it with checker_destroy().
 */
#ifndef MO5KIT_EMU_DEBUG_CHECKER_H
#define MO5KIT_EMU_DEBUG_CHECKER_H

#include "emu/debug/step.h"
#include "emu/debug/symbols.h"

typedef enum FaultKind {
    FAULT_STACK_IN_PROGRAM,
    FAULT_USER_STACK_IN_PROGRAM,
    FAULT_STACK_IN_MONITOR_PAGE,
    FAULT_RUNS_UNWRITTEN,
    FAULT_READS_UNWRITTEN,
    FAULT_UNDOCUMENTED,
    FAULT_WRITES_ROM,
    FAULT_WRITES_NOWHERE,
    FAULT_WRITES_MO6_REGISTER,
} FaultKind;

typedef struct Fault {
    FaultKind kind;
    uint16_t pc;         /* the instruction at fault; for FAULT_RUNS_UNWRITTEN, the one before */
    uint16_t address;    /* what it touched or went to */
    Decoded instruction; /* with FAULT_UNDOCUMENTED */
} Fault;

typedef struct Checker Checker;

/*
 * Starts with no RAM written. With `trusts_rom`, which is for a ROM that is not ours, nothing that
 * the ROM does is a mistake, unless its stack runs into the program.
 */
Checker *checker_create(const Mo5 *machine, bool trusts_rom);
void checker_destroy(Checker *checker);

/* For what is written from outside, and for a machine whose past is not known. */
void checker_note_written(Checker *checker, uint16_t address, size_t size);
void checker_assume_all_written(Checker *checker);

/*
 * The program is in memory and about to start. Unless `symbols` describe the code at PC, it is what
 * has been written to the user's RAM.
 */
void checker_start_program(Checker *checker, const Symbols *symbols);

/* Each returns false after filling in the fault. The first is for the instruction about to run. */
bool checker_before(Checker *checker, uint16_t pc, const Decoder *decoder, Fault *fault);
bool checker_after(Checker *checker, const Step *step, const Mo5Access *accesses, size_t count,
                   Fault *fault);

/* Appends what went wrong, without the place. */
void fault_describe(Buffer *text, const Fault *fault, const Symbols *symbols);

#endif
