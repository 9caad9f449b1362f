#include "emu/host/address.h"

#include "common/number.h"
#include "common/suggest.h"
#include "firmware/firmware.h"

#include <string.h>

static bool find_in_firmware(const uint8_t *elf, size_t size, const char *name, int64_t *value)
{
    Image image = {0};
    Error error;
    const ImageSymbol *symbol =
        image_read(&image, elf, size, "firmware", &error) ? image_find_symbol(&image, name) : NULL;
    const bool found = symbol != NULL;
    if (found)
        *value = symbol->value;
    image_free(&image);
    return found;
}

static bool refuse_symbol(const Image *program, const char *name, Error *error)
{
    if (program == NULL || program->symbols.count == 0)
        return FAIL(error, "no symbol '%s': symbols come from an ELF file, as FILE or beside it",
                    name);
    Suggestion nearest = suggestion_start(name, strlen(name));
    for (size_t i = 0; i < program->symbols.count; i++)
        suggestion_offer(&nearest, program->symbols.items[i].name);
    if (nearest.best == NULL)
        return FAIL(error, "no symbol '%s' in the program", name);
    return FAIL(error, "no symbol '%s' in the program; did you mean '%s'?", name, nearest.best);
}

static bool find_symbol(AddressScope scope, const char *name, int64_t *value, Error *error)
{
    const ImageSymbol *symbol =
        scope.program != NULL ? image_find_symbol(scope.program, name) : NULL;
    if (symbol != NULL) {
        *value = symbol->value;
        return true;
    }
    return (scope.firmware.loader &&
            find_in_firmware(firmware_loader_elf, firmware_loader_elf_size, name, value)) ||
           (scope.firmware.monitor &&
            find_in_firmware(firmware_monitor_elf, firmware_monitor_elf_size, name, value)) ||
           refuse_symbol(scope.program, name, error);
}

bool address_resolve(AddressScope scope, const char *text, uint32_t most, uint32_t *value,
                     Error *error)
{
    if (number_parse(text, most, value))
        return true;
    const size_t length = strcspn(text, "+");
    uint32_t offset = 0;
    if (text[length] != '\0' && !number_parse(text + length + 1, most, &offset))
        return FAIL(error, "'%s' is not a symbol plus a number", text);

    char *name = string_copy_length(text, length);
    int64_t found = 0;
    const bool good = find_symbol(scope, name, &found, error);
    free(name);
    if (!good)
        return false;
    if (found + offset < 0 || found + offset > most)
        return FAIL(error, "'%s' does not lie between 0 and $%X", text, most);
    *value = (uint32_t)(found + offset);
    return true;
}

bool address_resolve_code(AddressScope scope, const char *text, uint32_t *address, Error *error)
{
    uint32_t number = 0;
    if (!address_resolve(scope, text, UINT16_MAX, address, error))
        return false;
    const ImageSymbol *own = scope.program != NULL ? image_find_symbol(scope.program, text) : NULL;
    if (*address > UINT8_MAX || number_parse(text, UINT16_MAX, &number) ||
        (own != NULL && own->kind == IMAGE_SYMBOL_LABEL))
        return true;
    return FAIL(error, "'%s' is the constant %u, not a place in the code", text, *address);
}
