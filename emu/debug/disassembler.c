#include "emu/debug/disassembler.h"

#include "emu/debug/mo5_map.h"

#include <ctype.h>

enum { MNEMONIC_WIDTH = 4, PAGE_SIZE = 0x100, POSTBYTE_REGISTER_BITS = 0x60 };

typedef struct Line {
    Buffer *text;
    const Decoded *decoded;
    const Symbols *symbols;
} Line;

static void append_upper(Buffer *text, const char *word)
{
    for (; *word; word++)
        buffer_append_byte(text, (uint8_t)toupper((unsigned char)*word));
}

static bool append_name(const Line *line, uint16_t address)
{
    if (mo5_append_address_name(line->text, address))
        return true;
    const char *name = line->symbols ? symbols_name_at(line->symbols, address) : NULL;
    if (name)
        buffer_append_string(line->text, name);
    return name != NULL;
}

static void append_address(const Line *line, uint16_t address)
{
    if (!append_name(line, address))
        buffer_printf(line->text, "$%04X", address);
}

/* A constant is as likely to be a count as an address: only registers and labels are named. */
static void append_word(const Line *line, uint16_t value)
{
    Label label = line->symbols ? symbols_label_before(line->symbols, value) : (Label){0};
    if (label.name && label.address == value && value >= RAM_START && value < RAM_END)
        buffer_append_string(line->text, label.name);
    else if (value < IO_START || !mo5_append_address_name(line->text, value))
        buffer_printf(line->text, "$%04X", value);
}

/* The assembler measures distances without wrapping round the ends of memory. */
static bool target_wraps(const Decoded *decoded)
{
    int32_t target = decoded->address + decoded->size + decoded_offset(decoded);
    return target < 0 || target > UINT16_MAX;
}

static void append_target(const Line *line, bool is_short)
{
    const Decoded *decoded = line->decoded;
    uint16_t target = 0;
    decoded_target(decoded, &target);
    if (is_short && target_wraps(decoded))
        buffer_printf(line->text, "*%+d", decoded->size + decoded_offset(decoded));
    else
        append_address(line, target);
}

static bool fits(int32_t offset, unsigned bits)
{
    return offset >= -(1 << (bits - 1)) && offset < 1 << (bits - 1);
}

static void append_long_offset(const Line *line)
{
    int32_t offset = decoded_offset(line->decoded);
    if (fits(offset, 8))
        buffer_printf(line->text, ">%d", offset);
    else if (fits(offset, 11))
        buffer_printf(line->text, "%d", offset);
    else
        append_address(line, line->decoded->operand);
}

static void append_index_form(const Line *line, IndexForm form, char base, bool indirect)
{
    Buffer *text = line->text;
    int32_t offset = decoded_offset(line->decoded);
    switch (form) {
    case INDEX_INCREMENT1: buffer_printf(text, ",%c+", base); break;
    case INDEX_INCREMENT2: buffer_printf(text, ",%c++", base); break;
    case INDEX_DECREMENT1: buffer_printf(text, ",-%c", base); break;
    case INDEX_DECREMENT2: buffer_printf(text, ",--%c", base); break;
    case INDEX_NO_OFFSET: buffer_printf(text, ",%c", base); break;
    case INDEX_A: buffer_printf(text, "A,%c", base); break;
    case INDEX_B: buffer_printf(text, "B,%c", base); break;
    case INDEX_D: buffer_printf(text, "D,%c", base); break;
    case INDEX_OFFSET8: {
        bool has_shorter = indirect ? offset == 0 : fits(offset, 5);
        buffer_printf(text, "%s%d,%c", has_shorter ? "<" : "", offset, base);
        break;
    }
    case INDEX_OFFSET16:
        append_long_offset(line);
        buffer_printf(text, ",%c", base);
        break;
    case INDEX_PC8:
    case INDEX_PC16:
        buffer_append_byte(text, form == INDEX_PC8 ? '<' : '>');
        append_target(line, form == INDEX_PC8);
        buffer_append_string(text, ",PCR");
        break;
    case INDEX_ADDRESS: append_address(line, line->decoded->operand); break;
    }
}

static void append_indexed(const Line *line)
{
    uint8_t postbyte = line->decoded->postbyte;
    char base = "XYUS"[postbyte >> POSTBYTE_REGISTER_SHIFT & 3];
    if (!(postbyte & POSTBYTE_LONG_FORM)) {
        buffer_printf(line->text, "%d,%c", decoded_offset(line->decoded), base);
        return;
    }
    bool indirect = postbyte & POSTBYTE_INDIRECT;
    buffer_append_string(line->text, indirect ? "[" : "");
    append_index_form(line, (IndexForm)(postbyte & POSTBYTE_FORM_MASK), base, indirect);
    buffer_append_string(line->text, indirect ? "]" : "");
}

static void append_register_list(Buffer *text, uint8_t mask, const char *other_stack)
{
    const char *names[] = {"CC", "A", "B", "DP", "X", "Y", other_stack, "PC"};
    const char *separator = "";
    for (unsigned bit = 0; bit < COUNT_OF(names); bit++) {
        if (mask >> bit & 1) {
            buffer_printf(text, "%s%s", separator, names[bit]);
            separator = ",";
        }
    }
}

static void append_direct(const Line *line, int direct_page)
{
    buffer_printf(line->text, "<$%02X", line->decoded->operand);
    if (direct_page == DIRECT_PAGE_UNKNOWN)
        return;
    buffer_append_string(line->text, " ; ");
    append_address(line, (uint16_t)(direct_page * PAGE_SIZE + line->decoded->operand));
}

static void append_operand(const Line *line, int direct_page)
{
    Buffer *text = line->text;
    const Decoded *decoded = line->decoded;
    switch (decoded->mode) {
    case MODE_NONE:
    case MODE_INHERENT: break;
    case MODE_IMMEDIATE8: buffer_printf(text, "#$%02X", decoded->operand); break;
    case MODE_IMMEDIATE16:
        buffer_append_byte(text, '#');
        append_word(line, decoded->operand);
        break;
    case MODE_DIRECT: append_direct(line, direct_page); break;
    case MODE_INDEXED: append_indexed(line); break;
    case MODE_EXTENDED:
        buffer_append_string(text, decoded->operand < PAGE_SIZE ? ">" : "");
        append_address(line, decoded->operand);
        break;
    case MODE_RELATIVE8:
    case MODE_RELATIVE16: append_target(line, decoded->mode == MODE_RELATIVE8); break;
    case MODE_REGISTER_PAIR:
        append_upper(text, register_name(decoded->postbyte >> 4U));
        buffer_append_byte(text, ',');
        append_upper(text, register_name(decoded->postbyte & 0x0FU));
        break;
    case MODE_SYSTEM_STACK: append_register_list(text, decoded->postbyte, "U"); break;
    case MODE_USER_STACK: append_register_list(text, decoded->postbyte, "S"); break;
    }
}

static void append_instruction(const Line *line, int direct_page)
{
    size_t start = line->text->size;
    append_upper(line->text, line->decoded->name);
    if (line->decoded->mode == MODE_INHERENT)
        return;
    do
        buffer_append_byte(line->text, ' ');
    while (line->text->size - start <= MNEMONIC_WIDTH);
    append_operand(line, direct_page);
}

static bool has_empty_list(const Decoded *decoded)
{
    return (decoded->mode == MODE_SYSTEM_STACK || decoded->mode == MODE_USER_STACK) &&
           decoded->postbyte == 0;
}

/* The chip ignores the register bits of an offset from PC; the assembler leaves them clear. */
static bool has_stray_register_bits(const Decoded *decoded)
{
    uint16_t target;
    return decoded->mode == MODE_INDEXED && decoded_target(decoded, &target) &&
           (decoded->postbyte & POSTBYTE_REGISTER_BITS);
}

void disassemble(Buffer *text, const Decoded *decoded, const Symbols *symbols, int direct_page)
{
    Line line = {text, decoded, symbols};
    if (decoded->flow == FLOW_MONITOR_CALL) {
        mo5_append_call(text, decoded->postbyte);
    } else if (!decoded->is_documented) {
        disassemble_as_data(text, decoded->bytes, decoded->size);
        buffer_append_string(text, " ; undocumented ");
        append_upper(text, decoded->name ? decoded->name : "");
        buffer_append_string(text, decoded->name ? "" : "opcode");
    } else if (has_empty_list(decoded)) {
        disassemble_as_data(text, decoded->bytes, decoded->size);
        buffer_append_string(text, " ; ");
        append_upper(text, decoded->name);
        buffer_append_string(text, " of nothing");
    } else if (has_stray_register_bits(decoded)) {
        disassemble_as_data(text, decoded->bytes, decoded->size);
        buffer_append_string(text, " ; ");
        append_instruction(&line, direct_page);
    } else {
        append_instruction(&line, direct_page);
    }
}

void disassemble_as_data(Buffer *text, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        buffer_printf(text, "%s$%02X", i == 0 ? "FCB  " : ",", bytes[i]);
}

void disassemble_bytes(Buffer *text, const Decoded *decoded)
{
    for (size_t i = 0; i < decoded->size; i++)
        buffer_printf(text, "%s%02X", i == 0 ? "" : " ", decoded->bytes[i]);
}
