noinst_LIBRARIES += common/libcommon.a
common_libcommon_a_SOURCES = \
	common/arena.c common/arena.h \
	common/base64.c common/base64.h \
	common/buffer.c common/buffer.h \
	common/charset.c common/charset.h \
	common/cli.c common/cli.h \
	common/diagnostic.c common/diagnostic.h \
	common/error.c common/error.h \
	common/file.c common/file.h \
	common/memory.c common/memory.h \
	common/mo5_addresses.h \
	common/name_table.c common/name_table.h \
	common/number.c common/number.h \
	common/output.c common/output.h \
	common/suggest.c common/suggest.h \
	common/text.c common/text.h

include common/image/local.mk
include common/isa/local.mk

COMMON_LIBS = common/libcommon.a $(ELF_LIBS)
