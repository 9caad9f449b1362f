#include "emu/host/system_rom.h"

#include "common/file.h"
#include "common/mo5_addresses.h"
#include "emu/core/mo5_debug.h"
#include "firmware/firmware.h"

#include <string.h>

static bool is_free_firmware(const Rom *rom)
{
    return memcmp(rom->bytes, firmware_loader_rom, ROM_BASIC_SIZE) == 0 &&
           memcmp(rom->bytes + ROM_BASIC_SIZE, firmware_monitor_rom, ROM_MONITOR_SIZE) == 0;
}

static void describe(const Rom *rom, const char *path, const Notifier *notifier)
{
    const RomDump *dump = rom_identify(rom);
    const char *other_part = !rom->has_basic     ? "; the free loader stands in for BASIC"
                             : !rom->has_monitor ? "; the free monitor runs it"
                                                 : "";
    const unsigned reset = read_be16(rom->bytes + ROM_SIZE - 2);
    if (reset < BASIC_ROM_START)
        notify(notifier, SEVERITY_WARNING,
               "%s: is no MO5 ROM, since it would start at $%04X; a cartridge is given as FILE",
               path, reset);
    else if (dump == NULL)
        notify(notifier, SEVERITY_NOTE, "%s: not a known dump (CRC-32 %08x)%s", path, rom_crc(rom),
               other_part);
    else if (dump->patched)
        notify(notifier, SEVERITY_WARNING,
               "%s: the %s is patched with another emulator's trap opcodes: tapes, the light pen "
               "and the printer cannot work with it",
               path, dump->name);
    else if (dump->qwerty)
        notify(notifier, SEVERITY_WARNING,
               "%s: the %s is for the export model's keyboard: some keys will give other "
               "characters%s",
               path, dump->name, other_part);
    else
        notify(notifier, SEVERITY_NOTE, "%s: %s%s", path, dump->name, other_part);
}

bool system_rom_load(Rom *rom, const char *path, const Notifier *notifier, Error *error)
{
    rom->has_basic = rom->has_monitor = false;
    if (path != NULL && !rom_load(rom, path, error))
        return false;
    if (!rom->has_basic)
        memcpy(rom->bytes, firmware_loader_rom, ROM_BASIC_SIZE);
    if (!rom->has_monitor)
        memcpy(rom->bytes + ROM_BASIC_SIZE, firmware_monitor_rom, ROM_MONITOR_SIZE);
    if (!is_free_firmware(rom))
        describe(rom, file_display_name(path), notifier);
    rom->has_basic = rom->has_monitor = true;
    return true;
}

static bool machine_holds(const Mo5 *machine, uint16_t address, const uint8_t *bytes, size_t size)
{
    for (size_t i = 0; i < size; i++)
        if (mo5_peek(machine, (uint16_t)(address + i)) != bytes[i])
            return false;
    return true;
}

bool system_rom_is_fitted(const Rom *rom, const Mo5 *machine)
{
    const bool shows_basic = mo5_place(machine, BASIC_ROM_START).region == MO5_REGION_ROM;
    const size_t first = shows_basic ? 0 : ROM_BASIC_SIZE;
    return machine_holds(machine, (uint16_t)(BASIC_ROM_START + first), rom->bytes + first,
                         ROM_SIZE - first);
}

FreeParts system_rom_free_parts(const Mo5 *machine)
{
    return (FreeParts){
        .monitor = machine_holds(machine, MONITOR_START, firmware_monitor_rom, ROM_MONITOR_SIZE),
        .loader = machine_holds(machine, BASIC_ROM_START, firmware_loader_rom, ROM_BASIC_SIZE),
    };
}
