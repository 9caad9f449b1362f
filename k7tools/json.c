/* Written by hand, since jansson is optional and k7tool must not need it. */
#include "k7tools/json.h"

#include "common/text.h"

#include <stdio.h>
#include <string.h>

static void print_character(uint32_t code_point)
{
    if (code_point == '"' || code_point == '\\')
        printf("\\%c", (int)code_point);
    else if (code_point >= ' ' && code_point <= '~')
        putchar((int)code_point);
    else if (code_point <= 0xFFFF)
        printf("\\u%04x", code_point);
    else
        printf("\\u%04x\\u%04x", 0xD800 + ((code_point - 0x10000) >> 10),
               0xDC00 + (code_point & 0x3FF));
}

static void print_string(const char *text)
{
    putchar('"');
    for (size_t left = strlen(text); left > 0;) {
        uint32_t code_point;
        size_t size = utf8_decode((const uint8_t *)text, left, &code_point);
        if (size == 0) {
            code_point = (uint8_t)*text;
            size = 1;
        }
        print_character(code_point);
        text += size;
        left -= size;
    }
    putchar('"');
}

/* Each byte becomes the character of that number. */
static void print_field(const char *key, const Entry *entry, const uint8_t *field, size_t size)
{
    printf("\"%s\": %s", key, entry->has_header ? "\"" : "null, ");
    if (!entry->has_header)
        return;
    while (size > 0 && field[size - 1] == ' ')
        size--;
    for (size_t i = 0; i < size; i++)
        print_character(field[i]);
    fputs("\", ", stdout);
}

static double seconds(uint64_t microseconds)
{
    return (double)microseconds / MICROSECONDS_PER_SECOND;
}

static const char *boolean(bool value)
{
    return value ? "true" : "false";
}

static void print_findings(const char *key, const Entry *entry, bool damage)
{
    const char *separator = "";
    printf(",\n   \"%s\": [", key);
    for (size_t i = 0; i < entry->findings.count; i++) {
        const Finding *finding = &entry->findings.items[i];
        if ((finding->gravity > GRAVITY_ODDITY) != damage)
            continue;
        printf("%s\n    {\"block\": ", separator);
        if (finding->block > 0)
            printf("%zu", finding->block);
        else
            fputs("null", stdout);
        printf(", \"time\": %.3f, \"message\": ", seconds(finding->time));
        print_string(finding->message);
        putchar('}');
        separator = ",";
    }
    putchar(']');
}

static void print_addresses(const LoadMap *map)
{
    fputs(",\n   \"segments\": [", stdout);
    for (size_t i = 0; i < map->ranges.count; i++)
        printf("%s{\"address\": %u, \"size\": %u}", i > 0 ? ", " : "", map->ranges.items[i].address,
               map->ranges.items[i].size);
    if (map->is_whole)
        printf("], \"entry\": %u", map->entry);
    else
        fputs("], \"entry\": null", stdout);
}

static void print_entry(const Entry *entry)
{
    fputs("\n  {", stdout);
    print_field("name", entry, entry->header.name, FILE_NAME_SIZE);
    print_field("extension", entry, entry->header.extension, FILE_EXTENSION_SIZE);
    printf("\"kind\": \"%s\", \"size\": %zu, \"blocks\": %zu,\n", content_name(entry->content),
           entry->contents.size, entry->block_count);
    printf("   \"start\": %.3f, \"duration\": %.3f, \"damaged\": %s", seconds(entry->span.start),
           seconds(entry->span.end - entry->span.start), boolean(entry->gravity > GRAVITY_ODDITY));
    printf(", \"turbo\": %s", boolean(entry->is_turbo));
    print_addresses(&entry->map);
    print_findings("oddities", entry, false);
    print_findings("damage", entry, true);
    putchar('}');
}

void json_print_catalogue(const char *tape_name, const Catalogue *catalogue)
{
    fputs("{\"tape\": ", stdout);
    print_string(tape_name);
    printf(", \"duration\": %.3f, \"damaged\": %s, \"files\": [", seconds(catalogue->duration),
           boolean(catalogue->gravity > GRAVITY_ODDITY));
    for (size_t i = 0; i < catalogue->entries.count; i++) {
        if (i > 0)
            putchar(',');
        print_entry(&catalogue->entries.items[i]);
    }
    puts("\n]}");
}
