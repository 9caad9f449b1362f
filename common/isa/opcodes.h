/*
 * The documented instructions of the MC6809: names, opcodes and cycle counts.
 *
 * The assembler goes from a name to its opcodes through `instructions`; a disassembler goes the
 * other way through an OpcodeMap. Everything returned is constant and lives for ever.
 */
#ifndef MO5KIT_COMMON_ISA_OPCODES_H
#define MO5KIT_COMMON_ISA_OPCODES_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

enum { OPCODE_PREFIX_2 = 0x10, OPCODE_PREFIX_3 = 0x11 };

/* What follows the opcode. */
typedef enum AddressMode {
    MODE_NONE, /* an unused form, or an opcode that is not documented */
    MODE_INHERENT,
    MODE_IMMEDIATE8,
    MODE_IMMEDIATE16,
    MODE_DIRECT,
    MODE_INDEXED, /* a postbyte, then up to two bytes */
    MODE_EXTENDED,
    MODE_RELATIVE8,
    MODE_RELATIVE16,
    MODE_REGISTER_PAIR, /* TFR, EXG: two Register codes */
    MODE_SYSTEM_STACK,  /* PSHS, PULS: StackBit mask in which STACK_OTHER is U */
    MODE_USER_STACK,    /* PSHU, PULU: the same, and STACK_OTHER is S */
} AddressMode;

/* The codes of TFR and EXG. */
typedef enum Register {
    REGISTER_D = 0,
    REGISTER_X = 1,
    REGISTER_Y = 2,
    REGISTER_U = 3,
    REGISTER_S = 4,
    REGISTER_PC = 5,
    REGISTER_A = 8,
    REGISTER_B = 9,
    REGISTER_CC = 10,
    REGISTER_DP = 11,
} Register;

typedef enum StackBit {
    STACK_CC = 0x01,
    STACK_A = 0x02,
    STACK_B = 0x04,
    STACK_DP = 0x08,
    STACK_X = 0x10,
    STACK_Y = 0x20,
    STACK_OTHER = 0x40,
    STACK_PC = 0x80,
} StackBit;

/* An indexed postbyte is 0RRnnnnn (a 5-bit offset) or 1RRIffff; RR is X, Y, U, S. */
enum {
    POSTBYTE_LONG_FORM = 0x80,
    POSTBYTE_REGISTER_SHIFT = 5,
    POSTBYTE_INDIRECT = 0x10,
    POSTBYTE_FORM_MASK = 0x0F,
    POSTBYTE_OFFSET5_MASK = 0x1F,
};

typedef enum IndexForm {
    INDEX_INCREMENT1 = 0x0,
    INDEX_INCREMENT2 = 0x1,
    INDEX_DECREMENT1 = 0x2,
    INDEX_DECREMENT2 = 0x3,
    INDEX_NO_OFFSET = 0x4,
    INDEX_B = 0x5,
    INDEX_A = 0x6,
    INDEX_OFFSET8 = 0x8,
    INDEX_OFFSET16 = 0x9,
    INDEX_D = 0xB,
    INDEX_PC8 = 0xC,
    INDEX_PC16 = 0xD,
    INDEX_ADDRESS = 0xF, /* [address] */
} IndexForm;

typedef struct Opcode {
    uint16_t code; /* the prefix, if any, is the high byte */
    uint8_t mode;  /* an AddressMode */
    /*
     * The fewest cycles. Add postbyte_cycles() or stack_cycles(); a long conditional branch takes
     * one more when taken, and RTI nine more when it pulls every register.
     */
    uint8_t cycles;
} Opcode;

enum { INSTRUCTION_FORMS = 4 };

typedef struct Instruction {
    char name[6];                    /* in lower case */
    Opcode forms[INSTRUCTION_FORMS]; /* the unused ones have MODE_NONE */
} Instruction;

/* Of two names for one opcode (asl and lsl, bcc and bhs), the usual one comes first. */
extern const Instruction instructions[];
extern const size_t instruction_count;

/* That form of the instruction, or NULL if it has none. */
const Opcode *instruction_form(const Instruction *instruction, AddressMode mode);

typedef struct OpcodeEntry {
    const Instruction *instruction; /* both NULL for an opcode that is not documented */
    const Opcode *opcode;
} OpcodeEntry;

typedef struct OpcodeMap {
    OpcodeEntry pages[3][256];
} OpcodeMap;

void opcode_map_init(OpcodeMap *map);

/* `code` is one byte, or a prefix and a byte. */
OpcodeEntry opcode_map_find(const OpcodeMap *map, uint16_t code);

/* The bytes that follow the opcode, not counting those that follow an indexed postbyte. */
unsigned mode_operand_size(AddressMode mode);

bool postbyte_is_legal(uint8_t postbyte);
unsigned postbyte_operand_size(uint8_t postbyte); /* the bytes that follow it */
unsigned postbyte_cycles(uint8_t postbyte);       /* for a legal one */

/* One for each byte pushed or pulled. */
unsigned stack_cycles(uint8_t mask);

/* In lower case, or NULL for a code that names no register. */
const char *register_name(unsigned code);

#endif
