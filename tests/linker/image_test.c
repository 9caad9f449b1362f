/* The program formats, against files worked out from their definitions. */
#include "common/image/image.h"
#include "tests/fuzz/round_trip.h"

#include <setjmp.h>
#include <string.h>

#include <cmocka.h>

/* A literal, which may hold zeros, as the two arguments that describe it. */
#define BYTES(literal) (const uint8_t *)(literal), sizeof(literal) - 1

static void expect_file(const Image *image, ImageFormat format, const uint8_t *bytes, size_t size)
{
    Buffer file = {0};
    image_write(image, format, &file);
    assert_int_equal(file.size, size);
    assert_memory_equal(file.data, bytes, size);
    buffer_free(&file);
}

static Image read_good(const uint8_t *bytes, size_t size)
{
    Image image = {0};
    Error error;
    if (!image_read(&image, bytes, size, "in", &error))
        fail_msg("%s", error.message);
    return image;
}

/* Each such file holds $12 $39 at $4000, and starts at $4001. */
static void expect_sample(const uint8_t *bytes, size_t size)
{
    Image image = read_good(bytes, size);
    expect_file(&image, IMAGE_FORMAT_DECB, BYTES("\0\0\x02\x40\0\x12\x39\xFF\0\0\x40\x01"));
    image_free(&image);
}

static void expect_refusal(const uint8_t *bytes, size_t size, const char *saying)
{
    Image image = {0};
    Error error;
    assert_false(image_read(&image, bytes, size, "in", &error));
    if (strstr(error.message, saying) == NULL)
        fail_msg("'%s' does not say '%s'", error.message, saying);
    image_free(&image);
}

static Image through_elf(const Image *image)
{
    Buffer file = {0};
    image_write(image, IMAGE_FORMAT_ELF, &file);
    Image copy = read_good(file.data, file.size);
    buffer_free(&file);
    return copy;
}

static void blocks_end_only_where_the_address_jumps(void **state)
{
    (void)state;
    Image image = {.entry = 0x4000};
    image_emit(&image, 0x4000, BYTES("a"));
    image_reserve(&image, 0x4001, 2);
    image_emit(&image, 0x4001, BYTES("b"));
    image_start_section(&image, "data");
    image_emit(&image, 0x4002, BYTES("c"));
    image_emit(&image, 0x3FFE, BYTES("d"));
    expect_file(&image, IMAGE_FORMAT_DECB,
                BYTES("\0\0\x03\x40\0abc\0\0\x01\x3F\xFE"
                      "d\xFF\0\0\x40\0"));
    expect_file(&image, IMAGE_FORMAT_RAW, BYTES("a\0\0bcd"));
    expect_file(&image, IMAGE_FORMAT_ABS, BYTES("d\0abc"));
    image_free(&image);
}

static void all_of_memory_takes_two_blocks(void **state)
{
    (void)state;
    Image image = {0};
    Buffer file = {0};
    uint8_t *memory = memory_allocate(ADDRESS_SPACE_SIZE, 1);
    image_emit(&image, 0, memory, ADDRESS_SPACE_SIZE);
    image_write(&image, IMAGE_FORMAT_DECB, &file);
    assert_memory_equal(file.data, "\0\xFF\xFF\0\0", 5);
    assert_memory_equal(file.data + 5 + 0xFFFF, "\0\0\x01\xFF\xFF\0\xFF", 7);
    free(memory);
    buffer_free(&file);
    image_free(&image);
}

static void addresses_are_cut_to_16_bits(void **state)
{
    (void)state;
    Image image = {0};
    image_emit(&image, 0x7FFF0002, BYTES("a"));
    image_emit(&image, 0, BYTES("b"));
    expect_file(&image, IMAGE_FORMAT_ABS, BYTES("b\0a"));
    check_round_trips(&image);
    image_free(&image);
}

static void raw_leaves_out_space_before_a_first_origin(void **state)
{
    (void)state;
    Image image = {0};
    image_reserve(&image, 0x2000, 9);
    image_note_origin(&image);
    image_reserve(&image, 0x2009, 1);
    image_emit(&image, 0x200A, BYTES("a"));
    image_reserve(&image, 0x200B, 2);
    image_note_origin(&image);
    expect_file(&image, IMAGE_FORMAT_RAW, BYTES("\0a\0\0"));
    image_free(&image);
}

static void records_have_sixteen_bytes(void **state)
{
    (void)state;
    Image image = {.entry = 0x4001};
    image_emit(&image, 0x4000, BYTES("\1\0\0\0\0\0\0\0\0\0\0\0\0\0\0\0\2"));
    expect_file(&image, IMAGE_FORMAT_SREC,
                BYTES("S00900006D6F356B69749D\r\nS113400001000000000000000000000000000000AB\r\n"
                      "S104401002A9\r\nS5030002FA\r\nS9034001BB\r\n"));
    expect_file(&image, IMAGE_FORMAT_IHEX,
                BYTES(":1040000001000000000000000000000000000000AF\r\n:0140100002AD\r\n"
                      ":00400101BE\r\n"));
    image_free(&image);
}

static void records_are_read_as_other_tools_write_them(void **state)
{
    (void)state;
    expect_sample(BYTES("S105400012396F\nS9034001BB"));
    expect_sample(BYTES("\xEF\xBB\xBF; note\r\r  s105400012396f \rS9034001BB\r\x1A"));
    expect_sample(BYTES("S20600400012396E\nS804004001BA\n"));
    expect_sample(BYTES("S3070000400012396D\nS5030001FB\nS70500004001B9\n"));
    expect_sample(BYTES(":02400000123973\n:00400101BE\n"));
    expect_sample(BYTES(":02400000123973\n:00400101FF\n")); /* lwasm's checksum */
    expect_sample(BYTES(":020000020400F8\n:020000001239B3\n:0400000304000001F4\n:00000001FF\n"));
    expect_sample(BYTES(":020000040000FA\n:02400000123973\n:0400000500004001B6\n:00000001FF\n"));
}

static void records_are_read_in_utf16(void **state)
{
    (void)state;
    for (size_t low = 0; low < 2; low++) {
        Buffer wide = {0};
        for (const char *next = "S105400012396F\r\nS9034001BB\r\n"; *next != '\0'; next++) {
            buffer_append_be16(&wide, 0);
            wide.data[wide.size - 2 + low] = (uint8_t)*next;
        }
        expect_sample(wide.data, wide.size);
        buffer_free(&wide);
    }
}

static void damaged_records_are_refused(void **state)
{
    (void)state;
    expect_refusal(BYTES("S105400012386F\nS9034001BB\n"), "in:1: wrong checksum: $6F");
    expect_refusal(BYTES("S105400012396F\n"), "in:1: the file is cut short");
    expect_refusal(BYTES("S105400012396F\nS9034001"), "in:2: the record is cut short");
    expect_refusal(BYTES("S105400012396F\nS903400"), "in:2: the record is cut short");
    expect_refusal(BYTES("S105400012396F\nS9034O01BB\n"), "in:2: 'O' is not a hexadecimal digit");
    expect_refusal(BYTES("S105400012396F\nS5030002FA\n"), "should have 2 data records");
    expect_refusal(BYTES("S9034001BB\nS105400012396F\n"), "in:2: there is more after the end");
    expect_refusal(BYTES("S105FFFF1239B1\nS9034001BB\n"), "would pass $FFFF");
    expect_refusal(BYTES(":02400000123974\n:00000001FF\n"), "in:1: wrong checksum");
    expect_refusal(BYTES(":02400000123973\n"), "no end record");
    expect_refusal(BYTES(":020000040001F9\n:02400000123973\n"), "in:2: 2 bytes at $14000");
    expect_refusal(BYTES(":00000006FA\n"), "unknown record type 06");
}

static void bin_files_may_have_padding_and_empty_blocks(void **state)
{
    (void)state;
    expect_sample(BYTES("\0\0\x02\x40\0\x12\x39\xFF\0\0\x40\x01\xE5\xE5\0"));
    expect_sample(BYTES("\0\0\0\0\0\0\0\x02\x40\0\x12\x39\xFF\0\0\x40\x01"));
    expect_sample(BYTES("\0\0\x02\x40\0\x12\x39\x01\0\0\x40\x01"));
}

static void damaged_bin_files_are_refused(void **state)
{
    (void)state;
    expect_refusal(BYTES(""), "in: the file is empty");
    expect_refusal(BYTES("\0\0\x02\x40\0\x12"), "has 1 of its 2 bytes");
    expect_refusal(BYTES("\0\0\x02\x40\0\x12\x39\xFF\0"), "no end block");
    expect_refusal(BYTES("\0\0\x01\x40\0\x12\x39\xFF\0\0\x40\x01"),
                   "offset 6: the BIN file is dam");
    expect_refusal(BYTES("\0\0\x02\xFF\xFF\x12\x39\xFF\0\0\x40\x01"), "would pass $FFFF");
}

static void other_files_are_raw(void **state)
{
    (void)state;
    assert_int_equal(image_recognise(BYTES("\0\0\0\0\0\0\0\0\0\0\0\0")), IMAGE_FORMAT_RAW);
    assert_int_equal(image_recognise(BYTES("\xFF\0\0\0\0\0\0")), IMAGE_FORMAT_RAW);
    assert_int_equal(image_recognise(BYTES("START LDA #1\n")), IMAGE_FORMAT_RAW);
    assert_int_equal(image_recognise(BYTES("10 PRINT\n")), IMAGE_FORMAT_RAW);
}

static void elf_keeps_the_order_of_loading(void **state)
{
    (void)state;
    Image image = {0};
    image_emit(&image, 0x4001, BYTES("ab"));
    image_reserve(&image, 0x5000, 3);
    image_emit(&image, 0x4000, BYTES("cd"));
    Image copy = through_elf(&image);
    expect_file(&copy, IMAGE_FORMAT_ABS, BYTES("cdb"));
    expect_file(&copy, IMAGE_FORMAT_RAW, BYTES("ab\0\0\0cd"));
    assert_int_equal(copy.reservations.items[0].address, 0x5000);
    assert_false(copy.has_entry);
    image_free(&copy);
    image_free(&image);
}

static void elf_holds_more_sections_than_its_header_can_count(void **state)
{
    (void)state;
    enum { COUNT = 70000 };
    Image image = {0};
    for (uint32_t i = 0; i < COUNT; i++)
        image_emit(&image, i % 1000 * 2, BYTES("x"));
    Image copy = through_elf(&image);
    assert_int_equal(copy.segments.count, COUNT);
    image_free(&copy);
    image_free(&image);
}

static void elf_tells_labels_from_constants(void **state)
{
    (void)state;
    static const ImageSymbol symbols[] = {
        {"inside", 0x4000, IMAGE_SYMBOL_LABEL, true},
        {"after", 0x4001, IMAGE_SYMBOL_LABEL, false},
        {"nowhere", 0x6000, IMAGE_SYMBOL_LABEL, true},
        {"size", 0x4000, IMAGE_SYMBOL_CONSTANT, false},
        {"minus", -2, IMAGE_SYMBOL_CONSTANT, true},
    };
    Image image = {0};
    image_emit(&image, 0x4000, BYTES("a"));
    for (size_t i = 0; i < COUNT_OF(symbols); i++)
        image_add_symbol(&image, symbols[i]);
    Image copy = through_elf(&image);
    assert_int_equal(copy.symbols.count, COUNT_OF(symbols));
    for (size_t i = 0; i < COUNT_OF(symbols); i++) {
        const ImageSymbol *found = image_find_symbol(&copy, symbols[i].name);
        assert_int_equal(found->value, symbols[i].value);
        assert_int_equal(found->kind, symbols[i].kind);
        assert_int_equal(found->is_global, symbols[i].is_global);
    }
    image_free(&copy);
    image_free(&image);
}

static void elf_gives_lines_back_by_address(void **state)
{
    (void)state;
    static const SourceLine lines[] = {
        {0x3000, 700, {0, 5000}, false}, {0x32BC, 1, {2, 1}, true},  {0x4000, 0, {0, 7}, true},
        {0x4000, 2, {1, 90}, true},      {0x4002, 3, {0, 8}, false},
    };
    static const char *const paths[] = {"/my work/a.asm", "/my work/inc/é.inc", "/usr/mo5.inc"};
    Image image = {.files.folder = string_copy("/my work")};
    source_files_add(&image.files, "a.asm");
    source_files_add(&image.files, "inc/é.inc");
    source_files_add(&image.files, "/usr/mo5.inc");
    for (size_t i = 0; i < COUNT_OF(lines); i++)
        ARRAY_PUSH(&image.lines, lines[(i + 2) % COUNT_OF(lines)]);
    Image copy = through_elf(&image);
    assert_int_equal(copy.lines.count, COUNT_OF(lines));
    for (size_t i = 0; i < COUNT_OF(lines); i++) {
        const SourceLine *found = &copy.lines.items[i];
        char *path = source_files_path(&copy.files, found->place.file);
        assert_string_equal(path, paths[lines[i].place.file]);
        assert_int_equal(found->address, lines[i].address);
        assert_int_equal(found->size, lines[i].size);
        assert_int_equal(found->place.line, lines[i].place.line);
        assert_int_equal(found->is_code, lines[i].is_code);
        free(path);
    }
    image_free(&copy);
    image_free(&image);
}

static void elf_cut_anywhere_is_refused(void **state)
{
    (void)state;
    Image image = {0};
    Buffer file = {0};
    image_emit(&image, 0x4000, BYTES("abc"));
    image_write(&image, IMAGE_FORMAT_ELF, &file);
    for (size_t size = 4; size < file.size; size++)
        expect_refusal(file.data, size, "cut short");
    buffer_free(&file);
    image_free(&image);
}

static void programs_of_version_1_are_read(void **state)
{
    (void)state;
    Image image = {0};
    Error error;
    assert_true(image_read_file(&image, "tests/linker/samples/program-v1.elf", &error));
    assert_int_equal(image.entry, 0x2800);
    assert_memory_equal(image.segments.items[0].bytes.data, "\x86\x28\x1F\x8B", 4);
    assert_int_equal(image.reservations.items[0].address, 0x282D);
    assert_int_equal(image_find_symbol(&image, "table")->value, 0x2829);
    assert_int_equal(image_find_symbol(&image, "small")->kind, IMAGE_SYMBOL_CONSTANT);
    const SourcePlace place = image.lines.items[0].place;
    assert_string_equal(image.files.names.items[place.file], "main.asm");
    assert_int_equal(place.line, 6);
    image_free(&image);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(blocks_end_only_where_the_address_jumps),
        cmocka_unit_test(all_of_memory_takes_two_blocks),
        cmocka_unit_test(addresses_are_cut_to_16_bits),
        cmocka_unit_test(raw_leaves_out_space_before_a_first_origin),
        cmocka_unit_test(records_have_sixteen_bytes),
        cmocka_unit_test(records_are_read_as_other_tools_write_them),
        cmocka_unit_test(records_are_read_in_utf16),
        cmocka_unit_test(damaged_records_are_refused),
        cmocka_unit_test(bin_files_may_have_padding_and_empty_blocks),
        cmocka_unit_test(damaged_bin_files_are_refused),
        cmocka_unit_test(other_files_are_raw),
        cmocka_unit_test(elf_keeps_the_order_of_loading),
        cmocka_unit_test(elf_holds_more_sections_than_its_header_can_count),
        cmocka_unit_test(elf_tells_labels_from_constants),
        cmocka_unit_test(elf_gives_lines_back_by_address),
        cmocka_unit_test(elf_cut_anywhere_is_refused),
        cmocka_unit_test(programs_of_version_1_are_read),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
