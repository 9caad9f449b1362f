common_libcommon_a_SOURCES += common/isa/opcodes.c common/isa/opcodes.h
