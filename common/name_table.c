#include "common/name_table.h"

#include "common/memory.h"

#include <string.h>
#include <strings.h>

enum { FIRST_CAPACITY = 64, ASCII_CASE_BIT = 0x20 };

/* FNV-1a, with the high bits folded in because slots are picked by the low ones. */
static uint32_t hash_name(const NameTable *table, const char *name, size_t length)
{
    const uint32_t fold = table->ignore_case ? ASCII_CASE_BIT : 0;
    uint32_t hash = 2166136261U;
    for (size_t i = 0; i < length; i++)
        hash = (hash ^ ((uint8_t)name[i] | fold)) * 16777619U;
    return hash ^ hash >> 16;
}

static bool same_name(const NameTable *table, const NameEntry *entry, const char *name)
{
    return table->ignore_case ? strncasecmp(entry->name, name, entry->length) == 0
                              : memcmp(entry->name, name, entry->length) == 0;
}

/* The slot that holds the name, or the free one where it belongs. */
static NameEntry *probe(const NameTable *table, const char *name, size_t length, uint32_t hash)
{
    for (size_t i = hash;; i++) {
        NameEntry *entry = &table->slots[i & (table->capacity - 1)];
        if (entry->name == NULL ||
            (entry->hash == hash && entry->length == length && same_name(table, entry, name)))
            return entry;
    }
}

static void grow(NameTable *table)
{
    const NameTable old = *table;
    table->capacity = old.capacity == 0 ? FIRST_CAPACITY : old.capacity * 2;
    table->slots = memory_allocate(table->capacity, sizeof *table->slots);
    for (size_t i = 0; i < old.capacity; i++) {
        const NameEntry *entry = &old.slots[i];
        if (entry->name != NULL)
            *probe(table, entry->name, entry->length, entry->hash) = *entry;
    }
    free(old.slots);
}

void *name_table_find(const NameTable *table, const char *name, size_t length)
{
    if (table->count == 0)
        return NULL;
    return probe(table, name, length, hash_name(table, name, length))->value;
}

void name_table_set(NameTable *table, const char *name, size_t length, void *value)
{
    if (table->count >= table->capacity / 2)
        grow(table);
    const uint32_t hash = hash_name(table, name, length);
    NameEntry *entry = probe(table, name, length, hash);
    if (entry->name == NULL)
        table->count++;
    *entry = (NameEntry){name, (uint32_t)length, hash, value};
}

void name_table_free(NameTable *table)
{
    free(table->slots);
    *table = (NameTable){.ignore_case = table->ignore_case};
}
