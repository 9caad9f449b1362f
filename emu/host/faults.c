#include "emu/host/faults.h"

#include "emu/core/mo5_debug.h"

char *describe_trap(const Mo5 *machine, const Media *media)
{
    const Mo5Opcode trap = mo5_stop_opcode(machine);
    char *what = string_format("opcode $%02X at $%04X is a trap that means \"%s\" to DCMOTO and "
                               "Theodore, but not to a real MO5",
                               trap.opcode, trap.address, trap.trap);
    char *text = NULL;
    if (mo5_place(machine, trap.address).region == MO5_REGION_ROM)
        text = string_format("%s: this ROM seems to be patched for another emulator", what);
    else if (media->cassette.name != NULL)
        text = string_format("%s: %s seems to be patched for another emulator, and then cannot "
                             "load here; look for an original image or a .wav",
                             what, media->cassette.name);
    else
        text = string_format("%s: the program is patched for another emulator, or has gone astray",
                             what);
    free(what);
    return text;
}

char *describe_lock_up(const Mo5 *machine)
{
    const Mo5Opcode lock = mo5_stop_opcode(machine);
    if (lock.trap != NULL)
        return string_format("opcode $%02X at $%04X has locked the CPU; in a program patched for "
                             "another emulator it is a trap that means \"%s\"",
                             lock.opcode, lock.address, lock.trap);
    return string_format("opcode $%02X at $%04X has locked the CPU", lock.opcode, lock.address);
}
