#include "emu/core/mo5_memory.h"

#include <string.h>

#include "emu/core/hints.h"

enum {
    BANK_SWITCH = 0xBFFC,
    BANK_BITS = 0x03,
    EXTENSION_MAPPED = 0x04,
    EXTENSION_WRITABLE = 0x08,
    MOST_BANKS = MO5_CARTRIDGE_MAX_SIZE / MO5_BANK_SIZE,
    POWER_ON_STRIPE = 128,
};

/* ---- Decoding ---- */

static Mo5Place slot_place(const Mo5Slot *slot, uint16_t address)
{
    if (slot->extension_register & EXTENSION_MAPPED) {
        uint8_t bank = slot->extension_register & BANK_BITS;
        /* The one 64 KB cartridge, Jane, takes its bank from the extension's register. */
        if (slot->cartridge_banks == MOST_BANKS)
            return (Mo5Place){MO5_REGION_CARTRIDGE, bank, false};
        if (slot->has_extension)
            return (Mo5Place){MO5_REGION_RAM_EXTENSION, bank,
                              slot->extension_register & EXTENSION_WRITABLE};
    }
    if (slot->cartridge_banks > 0)
        return (Mo5Place){MO5_REGION_CARTRIDGE, slot->cartridge_bank, false};
    return (Mo5Place){address < MO5_ROM_START ? MO5_REGION_UNMAPPED : MO5_REGION_ROM, 0, false};
}

static ALWAYS_INLINE Mo5Place decode(const Mo5Memory *memory, uint16_t address)
{
    if (address < MO5_RAM_START)
        return (Mo5Place){MO5_REGION_VIDEO, (uint8_t)memory->plane, true};
    if (address < MO5_RAM_END)
        return (Mo5Place){MO5_REGION_RAM, 0, true};
    if (address < MO5_CARTRIDGE_START)
        return (Mo5Place){MO5_REGION_UNMAPPED, 0, false};
    if (address < MO5_MONITOR_START)
        return slot_place(&memory->slot, address);
    return (Mo5Place){MO5_REGION_ROM, 0, false};
}

Mo5Place mo5_memory_place(const Mo5Memory *memory, uint16_t address)
{
    return decode(memory, address);
}

/* What to add to an address of this place to find its byte. Not for $A000-$AFFF. */
static inline size_t bias_of(Mo5Place place)
{
    size_t bank = (size_t)place.bank * MO5_BANK_SIZE;
    switch (place.region) {
    case MO5_REGION_VIDEO: return mo5_memory_plane_offset((Mo5Plane)place.bank);
    case MO5_REGION_RAM: return 0;
    case MO5_REGION_CARTRIDGE: return MO5_AT_CARTRIDGE - MO5_CARTRIDGE_START + bank;
    case MO5_REGION_RAM_EXTENSION: return MO5_AT_EXTENSION - MO5_CARTRIDGE_START + bank;
    default: return MO5_AT_ROM - MO5_ROM_START;
    }
}

static bool switches_bank(const Mo5Slot *slot, uint16_t address)
{
    return (address & ~BANK_BITS) == BANK_SWITCH && slot->cartridge_banks > 1 &&
           slot_place(slot, address).region == MO5_REGION_CARTRIDGE;
}

static uint8_t bank_for(const Mo5Slot *slot, uint16_t address)
{
    return (uint8_t)((address & BANK_BITS) % slot->cartridge_banks);
}

uint8_t mo5_memory_peek(const Mo5Memory *memory, uint16_t address)
{
    const uint8_t *page = memory->bus.code_pages[address >> M6809_PAGE_BITS];
    return page ? page[address] : MO5_UNMAPPED_BYTE;
}

bool mo5_memory_poke(Mo5Memory *memory, uint16_t address, uint8_t value)
{
    Mo5Place place = decode(memory, address);
    if (place.region == MO5_REGION_RAM_EXTENSION)
        memory->slot.extension_used = true;
    else if (!place.writable)
        return false;
    memory->bytes[bias_of(place) + address] = value;
    return true;
}

void mo5_memory_set_zones(Mo5Memory *memory, unsigned start, unsigned end)
{
    static const struct {
        unsigned start, end;
    } stretches[] = {
        {0, MO5_RAM_START},
        {MO5_RAM_START, MO5_RAM_END},
        {MO5_CARTRIDGE_START, BANK_SWITCH},
        {MO5_ROM_START, MO5_MONITOR_START},
        {MO5_MONITOR_START, M6809_ADDRESSES},
    };
    uint8_t *zones = memory->bus.zones;
    memset(zones + start, M6809_CAREFUL, end - start);
    for (size_t i = 0; i < sizeof stretches / sizeof *stretches; i++) {
        unsigned from = stretches[i].start, to = stretches[i].end - (M6809_FETCH_REACH - 1);
        from = from > start ? from : start;
        to = to < end ? to : end;
        if (from < to)
            memset(zones + from, M6809_CAREFUL + 1 + (int)i, to - from);
    }
}

/* ---- The page tables ---- */

/* Inlined where the range is constant, its loops become a few wide stores. */
static ALWAYS_INLINE void map_range(Mo5Memory *memory, unsigned start, unsigned end)
{
    M6809Bus *bus = &memory->bus;
    Mo5Place place = decode(memory, (uint16_t)start);
    uint8_t *base = memory->bytes + bias_of(place), *writable = place.writable ? base : NULL;
    size_t first = start >> M6809_PAGE_BITS, last = end >> M6809_PAGE_BITS;
    m6809_code_changed(memory->cpu, start, end);
    for (size_t page = first; page < last; page++) {
        bus->code_pages[page] = bus->read_pages[page] = base;
        bus->write_pages[page] = writable;
    }
    for (size_t page = first; memory->watching && page < last; page++) {
        if (memory->watched_pages[page] & MO5_WATCH_READ)
            bus->read_pages[page] = NULL;
        if (memory->watched_pages[page] & MO5_WATCH_WRITE)
            bus->write_pages[page] = NULL;
    }
}

static void map_video(Mo5Memory *memory)
{
    map_range(memory, 0, MO5_RAM_START);
    for (unsigned page = memory->first_guarded; page < memory->end_guarded; page++)
        memory->bus.write_pages[page] = NULL;
}

static void map_slot(Mo5Memory *memory)
{
    map_range(memory, MO5_CARTRIDGE_START, MO5_MONITOR_START);
    if (switches_bank(&memory->slot, BANK_SWITCH))
        memory->bus.read_pages[BANK_SWITCH >> M6809_PAGE_BITS] = NULL;
}

void mo5_memory_map(Mo5Memory *memory)
{
    map_video(memory);
    map_range(memory, MO5_RAM_START, MO5_RAM_END);
    map_slot(memory);
    map_range(memory, MO5_MONITOR_START, M6809_ADDRESSES);
}

void mo5_memory_select_plane(Mo5Memory *memory, Mo5Plane plane)
{
    if (plane != memory->plane) {
        memory->plane = plane;
        map_video(memory);
    }
}

void mo5_memory_guard(Mo5Memory *memory, unsigned first, unsigned end)
{
    memory->first_guarded = first >> M6809_PAGE_BITS;
    memory->end_guarded = (end + M6809_PAGE_SIZE - 1) >> M6809_PAGE_BITS;
    map_video(memory);
}

void mo5_memory_set_extension(Mo5Memory *memory, uint8_t value)
{
    Mo5Slot *slot = &memory->slot;
    slot->extension_register = value;
    slot->extension_used |= slot_place(slot, MO5_CARTRIDGE_START).writable;
    map_slot(memory);
}

void mo5_memory_touch(Mo5Memory *memory, uint16_t address)
{
    if (switches_bank(&memory->slot, address)) {
        memory->slot.cartridge_bank = bank_for(&memory->slot, address);
        map_slot(memory);
    }
}

/* ---- Power ---- */

void mo5_memory_fit(Mo5Memory *memory, const Mo5Config *config)
{
    size_t size = config->cartridge ? config->cartridge_size : 0;
    if (size > MO5_CARTRIDGE_MAX_SIZE)
        size = MO5_CARTRIDGE_MAX_SIZE;
    memset(memory->bytes + MO5_AT_HOLE, MO5_UNMAPPED_BYTE, MO5_AT_EXTENSION - MO5_AT_HOLE);
    memcpy(memory->bytes + MO5_AT_ROM, config->rom, MO5_ROM_SIZE);
    if (size > 0)
        memcpy(memory->bytes + MO5_AT_CARTRIDGE, config->cartridge, size);
    memory->slot.cartridge_banks = (uint8_t)((size + MO5_BANK_SIZE - 1) / MO5_BANK_SIZE);
    memory->slot.has_extension = !config->no_ram_extension;
}

/* Stripes of $00 and $FF, which no ROM takes for the signature of a warm start. */
static void fill_as_at_power_on(uint8_t *ram, size_t size)
{
    for (size_t at = 0; at < size; at += POWER_ON_STRIPE)
        memset(ram + at, at & POWER_ON_STRIPE ? 0xFF : 0x00, POWER_ON_STRIPE);
}

void mo5_memory_refill_extension(Mo5Memory *memory)
{
    fill_as_at_power_on(memory->bytes + MO5_AT_EXTENSION, MO5_EXTENSION_SIZE);
}

void mo5_memory_power_on(Mo5Memory *memory)
{
    fill_as_at_power_on(memory->bytes, MO5_ALL_RAM_SIZE);
    mo5_memory_refill_extension(memory);
    memory->slot.cartridge_bank = memory->slot.extension_register = 0;
    memory->slot.extension_used = false;
    mo5_memory_map(memory);
}
