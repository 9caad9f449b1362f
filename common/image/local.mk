common_libcommon_a_SOURCES += \
	common/image/blocks.c common/image/blocks.h \
	common/image/decb.c common/image/decb.h \
	common/image/dwarf_lines.c common/image/dwarf_lines.h \
	common/image/elf_6809.h \
	common/image/elf_input.c common/image/elf_input.h \
	common/image/elf_output.c common/image/elf_output.h \
	common/image/elf_program.c common/image/elf_program.h \
	common/image/expression.c common/image/expression.h \
	common/image/image.c common/image/image.h \
	common/image/image_file.c \
	common/image/object.c common/image/object.h \
	common/image/object_read.c \
	common/image/object_write.c \
	common/image/records.c common/image/records.h \
	common/image/sources.c common/image/sources.h \
	common/image/usage.c common/image/usage.h
