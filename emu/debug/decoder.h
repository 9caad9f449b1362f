/* Takes the bytes of one 6809 instruction apart. Any bytes will do: nothing here fails. */
#ifndef MO5KIT_EMU_DEBUG_DECODER_H
#define MO5KIT_EMU_DEBUG_DECODER_H

#include "common/isa/opcodes.h"

enum { INSTRUCTION_MAX_SIZE = 5 };

/* What an instruction does to the flow of control and to the two stacks. */
typedef enum Flow {
    FLOW_PLAIN,
    FLOW_CALL,         /* JSR, BSR, LBSR */
    FLOW_MONITOR_CALL, /* SWI and its byte */
    FLOW_TRAP,         /* SWI2, SWI3 */
    FLOW_LEAVE,        /* a return, or a jump that is not a branch */
    FLOW_WAIT,         /* CWAI, which stacks the registers ahead of the interrupt */
    FLOW_PUSH,         /* PSHS */
    FLOW_PUSH_USER,    /* PSHU */
    FLOW_MOVE_STACK,   /* LEAS from S */
    FLOW_LOAD_STACK,   /* any other way to give S a value */
    FLOW_CLEAR,        /* CLR, which reads what it overwrites */
} Flow;

typedef struct Decoder {
    OpcodeMap map;
    uint8_t flows[3][256]; /* by opcode alone */
} Decoder;

typedef struct Decoded {
    uint16_t address;
    uint8_t size; /* SWI counts its byte; an undocumented opcode is one byte */
    uint8_t bytes[INSTRUCTION_MAX_SIZE];
    const char *name; /* in lower case; NULL for an undocumented opcode */
    AddressMode mode;
    uint8_t postbyte; /* also the register pair, the stack mask or the code of a monitor call */
    uint16_t operand; /* as it is in the bytes, unsigned */
    Flow flow;
    bool is_documented; /* the opcode, and its postbyte or register pair too */
} Decoded;

void decoder_init(Decoder *decoder);

Decoded decode(const Decoder *decoder, uint16_t address, const uint8_t bytes[INSTRUCTION_MAX_SIZE]);

/* The flow alone, from the first two bytes, for callers that look at every instruction. */
Flow decode_flow(const Decoder *decoder, uint8_t first, uint8_t second);

/* Whether decode_flow() looks at the second byte. */
static inline bool flow_needs_second_byte(const Decoder *decoder, uint8_t first)
{
    return decoder->flows[0][first] != FLOW_PLAIN;
}

/* The signed offset of a branch or an indexed operand. */
int32_t decoded_offset(const Decoded *decoded);

/* The address that a branch, an extended operand or an offset from PC names. */
bool decoded_target(const Decoded *decoded, uint16_t *target);

#endif
