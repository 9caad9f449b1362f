noinst_LIBRARIES += as6809/libassembler.a
as6809_libassembler_a_SOURCES = \
	as6809/assembler.c as6809/assembler.h \
	as6809/bounds.h \
	as6809/context.c as6809/context.h \
	as6809/define.c \
	as6809/directives/block.c \
	as6809/directives/conditional.c \
	as6809/directives/control.c \
	as6809/directives/data.c \
	as6809/directives/directives.h \
	as6809/directives/equate.c \
	as6809/directives/include.c \
	as6809/directives/placement.c \
	as6809/directives/strings.c \
	as6809/directives/structure.c \
	as6809/emit.c \
	as6809/evaluate.c as6809/evaluate.h \
	as6809/explain.c as6809/explain.h \
	as6809/expression.c as6809/expression.h \
	as6809/fields.c as6809/fields.h \
	as6809/generate.c as6809/generate.h \
	as6809/input.c as6809/input.h \
	as6809/instruction.c as6809/instruction.h \
	as6809/layout.c as6809/layout.h \
	as6809/lexer.l \
	as6809/lines.c as6809/lines.h \
	as6809/literal.c as6809/literal.h \
	as6809/operand.c \
	as6809/operation.c as6809/operation.h \
	as6809/output/cycles.c as6809/output/cycles.h \
	as6809/output/dependencies.c \
	as6809/output/link_terms.c as6809/output/link_terms.h \
	as6809/output/listing.c \
	as6809/output/object_file.c \
	as6809/output/outputs.h \
	as6809/output/program_file.c \
	as6809/output/symbol_list.c \
	as6809/output/walk.c as6809/output/walk.h \
	as6809/parser.y \
	as6809/paste.c as6809/paste.h \
	as6809/pragma.c as6809/pragma.h \
	as6809/program.c as6809/program.h \
	as6809/reader.h \
	as6809/report.c as6809/report.h \
	as6809/settings.h \
	as6809/sizing.c as6809/sizing.h \
	as6809/slice.h \
	as6809/source_file.c as6809/source_file.h \
	as6809/statement.c as6809/statement.h \
	as6809/symbol.c as6809/symbol.h \
	as6809/syntax.c as6809/syntax.h \
	as6809/unknown.c as6809/unknown.h \
	as6809/value.c as6809/value.h
nodist_as6809_libassembler_a_SOURCES = as6809/mo5_inc.c

BUILT_SOURCES += as6809/parser.h
as6809/lexer.$(OBJEXT) as6809/operand.$(OBJEXT): as6809/parser.h

ASSEMBLER_LIBS = as6809/libassembler.a $(COMMON_LIBS)

bin_PROGRAMS += bin/as6809
bin_as6809_SOURCES = as6809/main.c as6809/options.c as6809/options.h
nodist_bin_as6809_SOURCES = as6809/help.c
bin_as6809_LDADD = $(ASSEMBLER_LIBS)

as6809/mo5_inc.c: $(srcdir)/as6809/include/mo5.inc
	$(AM_V_GEN)$(EMBED) mo5_inc $(srcdir)/as6809/include/mo5.inc $@

as6809/help.c: $(srcdir)/as6809/help.txt
	$(AM_V_GEN)$(EMBED) as6809_help $(srcdir)/as6809/help.txt $@

assemblyincludedir = $(pkgdatadir)/include
dist_assemblyinclude_DATA = as6809/include/mo5.inc
EXTRA_DIST += as6809/help.txt
CLEANFILES += as6809/mo5_inc.c as6809/help.c
