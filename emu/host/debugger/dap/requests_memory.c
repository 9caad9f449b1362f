/* The requests for memory, as bytes and as instructions. */

#include "common/base64.h"
#include "emu/debug/disassembler.h"
#include "emu/host/debugger/dap/adapter.h"

#include <string.h>

enum { RUN_UP = 32 }; /* bytes in which a disassembly started anywhere usually falls into step */

/* The address may be outside the space. */
static bool find_reference(const Adapter *adapter, const json_t *arguments, Space *space,
                           int64_t *address, Error *error)
{
    const Engine *engine = adapter->target.engine;
    const char *text = member_string(arguments, "memoryReference");
    *space = space_parse(&text);
    if (!formula_value(text, engine->symbols, engine->machine, address, error))
        return false;
    if (*address < INT32_MIN || *address > INT32_MAX)
        return FAIL(error, "%s is not an address", text);
    *address += member_integer(arguments, "offset", 0);
    return true;
}

static bool read_memory(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    Space space;
    int64_t address, count = member_integer(arguments, "count", 0);
    if (!find_reference(adapter, arguments, &space, &address, error))
        return false;
    Buffer bytes = {0}, text = {0};
    for (int64_t at = address; at >= 0 && at < address + count && at < space_size(space); at++)
        buffer_append_byte(&bytes, view_byte(adapter->target.machine, space, (uint32_t)at));
    base64_append(&text, bytes.data, bytes.size);
    json_object_set_new(body, "address", json_address(address));
    json_object_set_new(body, "data", json_take_text(&text));
    int64_t missing = address < 0 && -address < count ? -address : count - (int64_t)bytes.size;
    if (missing > 0)
        json_object_set_new(body, "unreadableBytes", json_integer(missing));
    buffer_free(&bytes);
    return true;
}

static bool write_memory(Adapter *adapter, const json_t *arguments, json_t *body, Error *error)
{
    MemoryRange range;
    int64_t address;
    Buffer bytes = {0};
    bool written = find_reference(adapter, arguments, &range.space, &address, error) &&
                   value_to_address(address, range.space, &range.address, error) &&
                   (base64_decode(&bytes, member_string(arguments, "data")) ||
                    FAIL(error, "the data is not in base64"));
    range.size = (uint32_t)bytes.size;
    written = written && engine_write(adapter->target.engine, range, bytes.data, error);
    json_object_set_new(body, "bytesWritten", json_integer(range.size));
    buffer_free(&bytes);
    return written;
}

static bool is_address(int64_t address)
{
    return address >= 0 && address <= UINT16_MAX;
}

/* Outside memory, each address counts as one instruction. */
static int64_t instruction_after(const Engine *engine, int64_t address)
{
    if (!is_address(address))
        return address + 1;
    return address +
           view_instruction(engine->machine, &engine->symbols->decoder, (uint16_t)address).size;
}

/* Code cannot be read backwards; the lines tell, or else a reading that starts earlier. */
static int64_t instruction_before(const Engine *engine, int64_t address)
{
    if (!is_address(address - 1))
        return address - 1;
    const LineRow *row = lines_row_at(&engine->symbols->lines, (uint16_t)(address - 1));
    if (row && row->is_code && instruction_after(engine, row->address) == address)
        return row->address;
    for (int64_t start = address > RUN_UP ? address - RUN_UP : 0; start < address; start++) {
        int64_t last = start, after;
        while ((after = instruction_after(engine, last)) < address)
            last = after;
        if (after == address)
            return last;
    }
    return address - 1;
}

static json_t *make_instruction(const Adapter *adapter, int64_t address)
{
    if (!is_address(address))
        return json_pack("{so ss ss}", "address", json_address(address), "instruction", "",
                         "presentationHint", "invalid");
    const Engine *engine = adapter->target.engine;
    Decoded decoded =
        view_instruction(engine->machine, &engine->symbols->decoder, (uint16_t)address);
    Buffer bytes = {0}, text = {0};
    disassemble_bytes(&bytes, &decoded);
    disassemble(&text, &decoded, engine->symbols, DIRECT_PAGE_UNKNOWN);
    json_t *result = json_pack("{so so so}", "address", json_address(address), "instructionBytes",
                               json_take_text(&bytes), "instruction", json_take_text(&text));
    Label label = symbols_label_before(engine->symbols, decoded.address);
    if (label.name && label.address == address)
        json_object_set_new(result, "symbol", json_text(label.name));
    json_set_place(adapter, result, "location",
                   lines_place_at(&engine->symbols->lines, decoded.address));
    return result;
}

static bool disassemble_memory(Adapter *adapter, const json_t *arguments, json_t *body,
                               Error *error)
{
    const Engine *engine = adapter->target.engine;
    int64_t offset = member_integer(arguments, "instructionOffset", 0);
    int64_t count = member_integer(arguments, "instructionCount", 0);
    Space space;
    int64_t address;
    if (!find_reference(adapter, arguments, &space, &address, error))
        return false;
    if (space != SPACE_CPU)
        return FAIL(error, "only what the CPU sees can be disassembled");
    if (count < 0 || count > ADDRESS_SPACE_SIZE || offset < -ADDRESS_SPACE_SIZE ||
        offset > ADDRESS_SPACE_SIZE)
        return FAIL(error, "memory holds %d instructions at most", ADDRESS_SPACE_SIZE);

    /* The reference must come out at its place in the list, so the way back is remembered. */
    ARRAY(int64_t) earlier = {0};
    for (int64_t at = address; (int64_t)earlier.count < -offset;) {
        at = instruction_before(engine, at);
        ARRAY_PUSH(&earlier, at);
    }
    json_t *list = json_array();
    for (int64_t index = offset < 0 ? offset : 0; index < offset + count; index++) {
        if (index >= offset)
            json_array_append_new(
                list, make_instruction(adapter, index < 0 ? earlier.items[-index - 1] : address));
        if (index >= 0)
            address = instruction_after(engine, address);
    }
    ARRAY_FREE(&earlier);
    json_object_set_new(body, "instructions", list);
    return true;
}

static const Request requests[] = {
    {"readMemory", read_memory, NEEDS_PROGRAM},
    {"writeMemory", write_memory, NEEDS_PROGRAM},
    {"disassemble", disassemble_memory, NEEDS_PROGRAM},
};

const RequestGroup memory_requests = {requests, COUNT_OF(requests)};
