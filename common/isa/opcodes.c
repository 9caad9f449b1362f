#include "common/isa/opcodes.h"

#include "common/memory.h"

/* The opcodes of one instruction differ only in their high digit. */
// clang-format off
#define MEMORY_FORMS(direct, cycles) \
    {(direct), MODE_DIRECT, (cycles)}, \
    {(direct) + 0x10, MODE_INDEXED, (cycles)}, \
    {(direct) + 0x20, MODE_EXTENDED, (cycles) + 1}
#define READ8(code) {{(code), MODE_IMMEDIATE8, 2}, MEMORY_FORMS((code) + 0x10, 4)}
#define READ16(code, cycles) \
    {{(code), MODE_IMMEDIATE16, (cycles)}, MEMORY_FORMS((code) + 0x10, (cycles) + 2)}
#define STORE(direct, cycles) {MEMORY_FORMS(direct, cycles)}

/* NOLINTBEGIN(bugprone-macro-parentheses): `name` is a string literal */
#define MODIFY(name, code) \
    {name, {{(code), MODE_DIRECT, 6}, \
            {(code) + 0x60, MODE_INDEXED, 6}, \
            {(code) + 0x70, MODE_EXTENDED, 7}}}, \
    {name "a", {{(code) + 0x40, MODE_INHERENT, 2}}}, \
    {name "b", {{(code) + 0x50, MODE_INHERENT, 2}}}
#define BRANCH(name, code) \
    {name, {{(code), MODE_RELATIVE8, 3}}}, \
    {"l" name, {{OPCODE_PREFIX_2 << 8 | (code), MODE_RELATIVE16, 5}}}
/* NOLINTEND(bugprone-macro-parentheses) */
// clang-format on

const Instruction instructions[] = {
    {"nop", {{0x12, MODE_INHERENT, 2}}},
    {"sync", {{0x13, MODE_INHERENT, 4}}},
    {"daa", {{0x19, MODE_INHERENT, 2}}},
    {"sex", {{0x1D, MODE_INHERENT, 2}}},
    {"rts", {{0x39, MODE_INHERENT, 5}}},
    {"abx", {{0x3A, MODE_INHERENT, 3}}},
    {"rti", {{0x3B, MODE_INHERENT, 6}}},
    {"mul", {{0x3D, MODE_INHERENT, 11}}},
    {"swi", {{0x3F, MODE_INHERENT, 19}}},
    {"swi2", {{0x103F, MODE_INHERENT, 20}}},
    {"swi3", {{0x113F, MODE_INHERENT, 20}}},
    {"orcc", {{0x1A, MODE_IMMEDIATE8, 3}}},
    {"andcc", {{0x1C, MODE_IMMEDIATE8, 3}}},
    {"cwai", {{0x3C, MODE_IMMEDIATE8, 20}}},
    {"exg", {{0x1E, MODE_REGISTER_PAIR, 8}}},
    {"tfr", {{0x1F, MODE_REGISTER_PAIR, 6}}},
    {"leax", {{0x30, MODE_INDEXED, 4}}},
    {"leay", {{0x31, MODE_INDEXED, 4}}},
    {"leas", {{0x32, MODE_INDEXED, 4}}},
    {"leau", {{0x33, MODE_INDEXED, 4}}},
    {"pshs", {{0x34, MODE_SYSTEM_STACK, 5}}},
    {"puls", {{0x35, MODE_SYSTEM_STACK, 5}}},
    {"pshu", {{0x36, MODE_USER_STACK, 5}}},
    {"pulu", {{0x37, MODE_USER_STACK, 5}}},

    MODIFY("neg", 0x00),
    MODIFY("com", 0x03),
    MODIFY("lsr", 0x04),
    MODIFY("ror", 0x06),
    MODIFY("asr", 0x07),
    MODIFY("asl", 0x08),
    MODIFY("lsl", 0x08),
    MODIFY("rol", 0x09),
    MODIFY("dec", 0x0A),
    MODIFY("inc", 0x0C),
    MODIFY("tst", 0x0D),
    MODIFY("clr", 0x0F),
    {"jmp", {{0x0E, MODE_DIRECT, 3}, {0x6E, MODE_INDEXED, 3}, {0x7E, MODE_EXTENDED, 4}}},
    {"jsr", {{0x9D, MODE_DIRECT, 7}, {0xAD, MODE_INDEXED, 7}, {0xBD, MODE_EXTENDED, 8}}},

    {"suba", READ8(0x80)},
    {"subb", READ8(0xC0)},
    {"cmpa", READ8(0x81)},
    {"cmpb", READ8(0xC1)},
    {"sbca", READ8(0x82)},
    {"sbcb", READ8(0xC2)},
    {"anda", READ8(0x84)},
    {"andb", READ8(0xC4)},
    {"bita", READ8(0x85)},
    {"bitb", READ8(0xC5)},
    {"lda", READ8(0x86)},
    {"ldb", READ8(0xC6)},
    {"eora", READ8(0x88)},
    {"eorb", READ8(0xC8)},
    {"adca", READ8(0x89)},
    {"adcb", READ8(0xC9)},
    {"ora", READ8(0x8A)},
    {"orb", READ8(0xCA)},
    {"adda", READ8(0x8B)},
    {"addb", READ8(0xCB)},
    {"sta", STORE(0x97, 4)},
    {"stb", STORE(0xD7, 4)},

    {"subd", READ16(0x83, 4)},
    {"addd", READ16(0xC3, 4)},
    {"cmpx", READ16(0x8C, 4)},
    {"cmpd", READ16(0x1083, 5)},
    {"cmpy", READ16(0x108C, 5)},
    {"cmpu", READ16(0x1183, 5)},
    {"cmps", READ16(0x118C, 5)},
    {"ldd", READ16(0xCC, 3)},
    {"ldx", READ16(0x8E, 3)},
    {"ldu", READ16(0xCE, 3)},
    {"ldy", READ16(0x108E, 4)},
    {"lds", READ16(0x10CE, 4)},
    {"std", STORE(0xDD, 5)},
    {"stx", STORE(0x9F, 5)},
    {"stu", STORE(0xDF, 5)},
    {"sty", STORE(0x109F, 6)},
    {"sts", STORE(0x10DF, 6)},

    {"bra", {{0x20, MODE_RELATIVE8, 3}}},
    {"lbra", {{0x16, MODE_RELATIVE16, 5}}},
    {"bsr", {{0x8D, MODE_RELATIVE8, 7}}},
    {"lbsr", {{0x17, MODE_RELATIVE16, 9}}},
    BRANCH("brn", 0x21),
    BRANCH("bhi", 0x22),
    BRANCH("bls", 0x23),
    BRANCH("bcc", 0x24),
    BRANCH("bhs", 0x24),
    BRANCH("bcs", 0x25),
    BRANCH("blo", 0x25),
    BRANCH("bne", 0x26),
    BRANCH("beq", 0x27),
    BRANCH("bvc", 0x28),
    BRANCH("bvs", 0x29),
    BRANCH("bpl", 0x2A),
    BRANCH("bmi", 0x2B),
    BRANCH("bge", 0x2C),
    BRANCH("blt", 0x2D),
    BRANCH("bgt", 0x2E),
    BRANCH("ble", 0x2F),
};

const size_t instruction_count = COUNT_OF(instructions);

enum { INDIRECTION_CYCLES = 3 };

const Opcode *instruction_form(const Instruction *instruction, AddressMode mode)
{
    for (size_t i = 0; i < INSTRUCTION_FORMS; i++)
        if (instruction->forms[i].mode == mode)
            return &instruction->forms[i];
    return NULL;
}

static size_t page_of(uint16_t code)
{
    return code >> 8 == OPCODE_PREFIX_2 ? 1 : code >> 8 == OPCODE_PREFIX_3 ? 2 : 0;
}

void opcode_map_init(OpcodeMap *map)
{
    *map = (OpcodeMap){0};
    for (size_t i = 0; i < instruction_count; i++) {
        for (size_t form = 0; form < INSTRUCTION_FORMS; form++) {
            const Opcode *opcode = &instructions[i].forms[form];
            OpcodeEntry *entry = &map->pages[page_of(opcode->code)][opcode->code & 0xFF];
            if (opcode->mode != MODE_NONE && entry->opcode == NULL)
                *entry = (OpcodeEntry){&instructions[i], opcode};
        }
    }
}

OpcodeEntry opcode_map_find(const OpcodeMap *map, uint16_t code)
{
    return map->pages[page_of(code)][code & 0xFF];
}

unsigned mode_operand_size(AddressMode mode)
{
    switch (mode) {
    case MODE_NONE:
    case MODE_INHERENT: return 0;
    case MODE_IMMEDIATE16:
    case MODE_EXTENDED:
    case MODE_RELATIVE16: return 2;
    default: return 1;
    }
}

bool postbyte_is_legal(uint8_t postbyte)
{
    if ((postbyte & POSTBYTE_LONG_FORM) == 0)
        return true;
    switch (postbyte & POSTBYTE_FORM_MASK) {
    case INDEX_INCREMENT1:
    case INDEX_DECREMENT1: return (postbyte & POSTBYTE_INDIRECT) == 0;
    case INDEX_ADDRESS: return postbyte == (POSTBYTE_LONG_FORM | POSTBYTE_INDIRECT | INDEX_ADDRESS);
    case 0x7:
    case 0xA:
    case 0xE: return false;
    default: return true;
    }
}

unsigned postbyte_operand_size(uint8_t postbyte)
{
    static const uint8_t sizes[POSTBYTE_FORM_MASK + 1] = {
        [INDEX_OFFSET8] = 1, [INDEX_OFFSET16] = 2, [INDEX_PC8] = 1,
        [INDEX_PC16] = 2,    [INDEX_ADDRESS] = 2,
    };
    return (postbyte & POSTBYTE_LONG_FORM) != 0 ? sizes[postbyte & POSTBYTE_FORM_MASK] : 0;
}

unsigned postbyte_cycles(uint8_t postbyte)
{
    static const uint8_t cycles[POSTBYTE_FORM_MASK + 1] = {
        [INDEX_INCREMENT1] = 2, [INDEX_INCREMENT2] = 3, [INDEX_DECREMENT1] = 2,
        [INDEX_DECREMENT2] = 3, [INDEX_B] = 1,          [INDEX_A] = 1,
        [INDEX_OFFSET8] = 1,    [INDEX_OFFSET16] = 4,   [INDEX_D] = 4,
        [INDEX_PC8] = 1,        [INDEX_PC16] = 5,       [INDEX_ADDRESS] = 2,
    };
    if ((postbyte & POSTBYTE_LONG_FORM) == 0)
        return 1;
    const unsigned indirection = (postbyte & POSTBYTE_INDIRECT) != 0 ? INDIRECTION_CYCLES : 0;
    return cycles[postbyte & POSTBYTE_FORM_MASK] + indirection;
}

unsigned stack_cycles(uint8_t mask)
{
    unsigned cycles = 0;
    for (unsigned bit = STACK_CC; bit <= STACK_PC; bit <<= 1)
        if ((mask & bit) != 0)
            cycles += bit >= STACK_X ? 2 : 1;
    return cycles;
}

const char *register_name(unsigned code)
{
    static const char *const names[] = {
        [REGISTER_D] = "d",   [REGISTER_X] = "x",   [REGISTER_Y] = "y", [REGISTER_U] = "u",
        [REGISTER_S] = "s",   [REGISTER_PC] = "pc", [REGISTER_A] = "a", [REGISTER_B] = "b",
        [REGISTER_CC] = "cc", [REGISTER_DP] = "dp",
    };
    return code < COUNT_OF(names) ? names[code] : NULL;
}
