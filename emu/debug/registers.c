#include "emu/debug/registers.h"

#include <string.h>
#include <strings.h>

const Register shown_registers[SHOWN_REGISTERS] = {
    REGISTER_A, REGISTER_B, REGISTER_D,  REGISTER_X,  REGISTER_Y,
    REGISTER_U, REGISTER_S, REGISTER_PC, REGISTER_DP, REGISTER_CC,
};

const char flag_letters[FLAG_COUNT + 1] = "EFHINZVC";

static bool is_name(const char *text, size_t length, const char *name)
{
    return strlen(name) == length && strncasecmp(text, name, length) == 0;
}

bool register_find(const char *name, size_t length, Register *found)
{
    for (size_t i = 0; i < SHOWN_REGISTERS; i++) {
        *found = shown_registers[i];
        if (is_name(name, length, register_name(*found)))
            return true;
    }
    *found = REGISTER_S;
    return is_name(name, length, "sp");
}

uint16_t register_get(const M6809Registers *registers, Register name)
{
    switch (name) {
    case REGISTER_D: return (uint16_t)(registers->a << 8 | registers->b);
    case REGISTER_X: return registers->x;
    case REGISTER_Y: return registers->y;
    case REGISTER_U: return registers->u;
    case REGISTER_S: return registers->s;
    case REGISTER_PC: return registers->pc;
    case REGISTER_A: return registers->a;
    case REGISTER_B: return registers->b;
    case REGISTER_CC: return registers->cc;
    case REGISTER_DP: return registers->dp;
    }
    return 0;
}

void register_set(M6809Registers *registers, Register name, uint16_t value)
{
    switch (name) {
    case REGISTER_D:
        registers->a = (uint8_t)(value >> 8);
        registers->b = (uint8_t)value;
        break;
    case REGISTER_X: registers->x = value; break;
    case REGISTER_Y: registers->y = value; break;
    case REGISTER_U: registers->u = value; break;
    case REGISTER_S: registers->s = value; break;
    case REGISTER_PC: registers->pc = value; break;
    case REGISTER_A: registers->a = (uint8_t)value; break;
    case REGISTER_B: registers->b = (uint8_t)value; break;
    case REGISTER_CC: registers->cc = (uint8_t)value; break;
    case REGISTER_DP: registers->dp = (uint8_t)value; break;
    }
}

void flags_append(Buffer *text, uint8_t cc)
{
    uint8_t *letters = buffer_extend(text, FLAG_COUNT);
    for (unsigned i = 0; i < FLAG_COUNT; i++)
        letters[i] = cc << i & M6809_CC_E ? (uint8_t)flag_letters[i] : '-';
}
