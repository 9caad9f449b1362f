#include "emu/debug/mo5_map.h"

#include <string.h>

enum {
    MO6_PALETTE = 0xA7DA, /* the palette's two registers, the display mode and the system's */
    MO6_SYSTEM = 0xA7DD,
    MO6_RAM_PAGE = 0xA7E5, /* the MO5 can only read these three */
    MO6_GATE_ARRAY_LAST = 0xA7E7,
};

const Mo5Name *mo5_name_find(const char *name, size_t length)
{
    for (size_t i = 0; i < mo5_name_count; i++)
        if (mo5_names[i].name[0] == name[0] && strncmp(mo5_names[i].name, name, length) == 0 &&
            mo5_names[i].name[length] == '\0')
            return &mo5_names[i];
    return NULL;
}

bool mo5_append_address_name(Buffer *text, uint16_t address)
{
    if ((address < RAM_START || address >= MONITOR_PAGE_END) &&
        (address < IO_START || address >= IO_END))
        return false;
    for (size_t i = 0; i < mo5_name_count; i++) {
        const Mo5Name *name = &mo5_names[i];
        if (name->group != MO5_NAME_VARIABLE && name->group != MO5_NAME_REGISTER)
            continue;
        if (address == name->value || (name->is_word && address == name->value + 1)) {
            buffer_printf(text, "%s%s", name->name, address == name->value ? "" : "+1");
            return true;
        }
    }
    return false;
}

void mo5_append_call(Buffer *text, uint8_t code)
{
    unsigned call = code & (MONITOR_TAIL_CALL - 1U);
    buffer_append_string(text, code & MONITOR_TAIL_CALL ? "GOTO " : "CALL ");
    for (size_t i = 0; i < mo5_name_count; i++) {
        if (mo5_names[i].group == MO5_NAME_CALL && mo5_names[i].value == call) {
            buffer_append_string(text, mo5_names[i].name);
            return;
        }
    }
    buffer_printf(text, "$%02X", call);
}

bool mo5_is_mo6_register(uint16_t address)
{
    return (address >= MO6_PALETTE && address <= MO6_SYSTEM) ||
           (address >= MO6_RAM_PAGE && address <= MO6_GATE_ARRAY_LAST);
}
