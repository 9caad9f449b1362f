#include "emu/debug/decoder.h"

#include "common/buffer.h"
#include "common/memory.h"

#include <string.h>

/* In Decoder.flows, after the values of Flow: those that the second byte decides. */
enum { BY_PAGE_2 = FLOW_CLEAR + 1, BY_PAGE_3, BY_PULL_MASK, BY_TRANSFER, BY_EXCHANGE, BY_BASE };

enum { INDEX_REGISTER_S = 3 };

static const struct {
    const char *name;
    uint8_t flow;
} flows_by_name[] = {
    {"jsr", FLOW_CALL},         {"bsr", FLOW_CALL},   {"lbsr", FLOW_CALL},
    {"swi", FLOW_MONITOR_CALL}, {"swi2", FLOW_TRAP},  {"swi3", FLOW_TRAP},
    {"rts", FLOW_LEAVE},        {"rti", FLOW_LEAVE},  {"jmp", FLOW_LEAVE},
    {"cwai", FLOW_WAIT},        {"pshs", FLOW_PUSH},  {"pshu", FLOW_PUSH_USER},
    {"lds", FLOW_LOAD_STACK},   {"clr", FLOW_CLEAR},  {"puls", BY_PULL_MASK},
    {"pulu", BY_PULL_MASK},     {"tfr", BY_TRANSFER}, {"exg", BY_EXCHANGE},
    {"leas", BY_BASE},
};

static uint8_t flow_of_name(const Instruction *instruction)
{
    for (size_t i = 0; instruction && i < COUNT_OF(flows_by_name); i++)
        if (strcmp(instruction->name, flows_by_name[i].name) == 0)
            return flows_by_name[i].flow;
    return FLOW_PLAIN;
}

void decoder_init(Decoder *decoder)
{
    opcode_map_init(&decoder->map);
    for (size_t page = 0; page < COUNT_OF(decoder->flows); page++)
        for (size_t code = 0; code < COUNT_OF(decoder->flows[0]); code++)
            decoder->flows[page][code] = flow_of_name(decoder->map.pages[page][code].instruction);
    decoder->flows[0][OPCODE_PREFIX_2] = BY_PAGE_2;
    decoder->flows[0][OPCODE_PREFIX_3] = BY_PAGE_3;
}

static Flow flow_of_loading(unsigned code)
{
    return code == REGISTER_PC ? FLOW_LEAVE : code == REGISTER_S ? FLOW_LOAD_STACK : FLOW_PLAIN;
}

Flow decode_flow(const Decoder *decoder, uint8_t first, uint8_t second)
{
    Flow into_low = flow_of_loading(second & 0x0FU);
    switch (decoder->flows[0][first]) {
    case BY_PAGE_2: return (Flow)decoder->flows[1][second];
    case BY_PAGE_3: return (Flow)decoder->flows[2][second];
    case BY_PULL_MASK: return second & STACK_PC ? FLOW_LEAVE : FLOW_PLAIN;
    case BY_TRANSFER: return into_low;
    case BY_EXCHANGE: return into_low != FLOW_PLAIN ? into_low : flow_of_loading(second >> 4U);
    case BY_BASE:
        return (second >> POSTBYTE_REGISTER_SHIFT & 3) == INDEX_REGISTER_S ? FLOW_MOVE_STACK
                                                                           : FLOW_LOAD_STACK;
    default: return (Flow)decoder->flows[0][first];
    }
}

static bool pair_is_documented(uint8_t pair)
{
    unsigned from = pair >> 4U, to = pair & 0x0FU;
    return register_name(from) && register_name(to) && (from < REGISTER_A) == (to < REGISTER_A);
}

static bool has_postbyte(const Decoded *decoded)
{
    return decoded->mode == MODE_INDEXED || decoded->mode == MODE_REGISTER_PAIR ||
           decoded->mode == MODE_SYSTEM_STACK || decoded->mode == MODE_USER_STACK ||
           decoded->flow == FLOW_MONITOR_CALL;
}

Decoded decode(const Decoder *decoder, uint16_t address, const uint8_t bytes[INSTRUCTION_MAX_SIZE])
{
    Decoded decoded = {.address = address, .size = 1};
    memcpy(decoded.bytes, bytes, sizeof decoded.bytes);
    bool prefixed = bytes[0] == OPCODE_PREFIX_2 || bytes[0] == OPCODE_PREFIX_3;
    OpcodeEntry entry = opcode_map_find(&decoder->map, prefixed ? read_be16(bytes) : bytes[0]);
    if (!entry.instruction)
        return decoded;

    decoded.name = entry.instruction->name;
    decoded.mode = (AddressMode)entry.opcode->mode;
    decoded.flow = decode_flow(decoder, bytes[0], bytes[1]);
    decoded.is_documented = true;

    unsigned next = prefixed ? 2 : 1;
    unsigned operand_size = mode_operand_size(decoded.mode);
    if (has_postbyte(&decoded)) {
        decoded.postbyte = bytes[next++];
        operand_size = decoded.mode == MODE_INDEXED ? postbyte_operand_size(decoded.postbyte) : 0;
    }
    if (decoded.mode == MODE_INDEXED)
        decoded.is_documented = postbyte_is_legal(decoded.postbyte);
    else if (decoded.mode == MODE_REGISTER_PAIR)
        decoded.is_documented = pair_is_documented(decoded.postbyte);
    if (operand_size > 0)
        decoded.operand = operand_size == 1 ? bytes[next] : read_be16(&bytes[next]);
    decoded.size = (uint8_t)(next + operand_size);
    return decoded;
}

static int32_t sign_extend(unsigned value, unsigned bits)
{
    int32_t sign = 1 << (bits - 1);
    return ((int32_t)value ^ sign) - sign;
}

int32_t decoded_offset(const Decoded *decoded)
{
    if (decoded->mode != MODE_INDEXED)
        return sign_extend(decoded->operand, decoded->mode == MODE_RELATIVE8 ? 8 : 16);
    if (!(decoded->postbyte & POSTBYTE_LONG_FORM))
        return sign_extend(decoded->postbyte & POSTBYTE_OFFSET5_MASK, 5);
    return sign_extend(decoded->operand, postbyte_operand_size(decoded->postbyte) == 1 ? 8 : 16);
}

bool decoded_target(const Decoded *decoded, uint16_t *target)
{
    unsigned form = decoded->postbyte & POSTBYTE_FORM_MASK;
    bool from_pc = decoded->mode == MODE_INDEXED && (decoded->postbyte & POSTBYTE_LONG_FORM) &&
                   (form == INDEX_PC8 || form == INDEX_PC16);
    if (decoded->mode == MODE_EXTENDED)
        *target = decoded->operand;
    else if (decoded->mode == MODE_RELATIVE8 || decoded->mode == MODE_RELATIVE16 || from_pc)
        *target = (uint16_t)(decoded->address + decoded->size + decoded_offset(decoded));
    else
        return false;
    return true;
}
