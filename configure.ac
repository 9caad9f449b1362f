AC_PREREQ([2.70])
AC_INIT([mo5kit], [0.1.0])
AC_CONFIG_SRCDIR([common/cli.c])
AC_CONFIG_AUX_DIR([build-aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([1.16 foreign subdir-objects tar-ustar -Wall -Wno-portability])
AM_SILENT_RULES([yes])

AC_PROG_CC
AC_PROG_AWK
AM_PROG_AR
AC_PROG_RANLIB
m4_ifndef([PKG_PROG_PKG_CONFIG], [m4_fatal([pkg-config is needed (Debian: pkg-config)])])
PKG_PROG_PKG_CONFIG

# A release tarball holds the generated parsers; a clone must make them.
AC_PROG_LEX([noyywrap])
AC_PROG_YACC
AS_IF([test ! -f "$srcdir/as6809/parser.c"], [
  AS_CASE([$LEX], [*flex*], [], [AC_MSG_ERROR([flex is needed (Debian: flex)])])
  AS_CASE([$YACC], [*bison*], [], [AC_MSG_ERROR([bison is needed (Debian: bison)])])])

PKG_CHECK_MODULES([ELF], [libelf libdw], [],
  [AC_MSG_ERROR([libelf and libdw are needed (Debian: libelf-dev libdw-dev)])])
PKG_CHECK_MODULES([SNDFILE], [sndfile], [],
  [AC_MSG_ERROR([libsndfile is needed (Debian: libsndfile1-dev)])])
PKG_CHECK_MODULES([PNG], [libpng zlib], [],
  [AC_MSG_ERROR([libpng is needed (Debian: libpng-dev)])])

# k7tool loads SDL only to play, which spares every other run its start-up time.
AC_SEARCH_LIBS([dlopen], [dl])

# MO5KIT_OPTIONAL(VARIABLE, option, what it brings, Debian packages, probe)
# The probe sets found=yes or no. Defines HAVE_VARIABLE for C and for automake.
AC_DEFUN([MO5KIT_OPTIONAL], [
  AC_ARG_WITH([$2], [AS_HELP_STRING([--without-$2], [leave out $3])], [], [with_$2=check])
  found=no
  AS_IF([test "$with_$2" != no], [$5])
  AS_IF([test "$with_$2,$found" = yes,no], [AC_MSG_ERROR([--with-$2 needs $4])])
  AS_IF([test "$found" = yes],
    [AC_DEFINE([HAVE_$1], [1], [Define to build $3.])],
    [found="no (needs $4)"])
  AM_CONDITIONAL([HAVE_$1], [test "$found" = yes])
  summary="$summary
  $(printf '%-46s %s' '$3' "$found")"])

AC_DEFUN([MO5KIT_LIBRARY],
  [MO5KIT_OPTIONAL([$1], [$2], [$4], [$5], [PKG_CHECK_MODULES([$1], [$3], [found=yes], [found=no])])])

MO5KIT_LIBRARY([SDL], [sdl], [sdl2], [the window and the sound card], [libsdl2-dev])
MO5KIT_LIBRARY([EDIT], [libedit], [libedit], [line editing in the debugger], [libedit-dev])
MO5KIT_LIBRARY([JANSSON], [jansson], [jansson], [debugging from an editor (--dap)], [libjansson-dev])
MO5KIT_LIBRARY([ZIP], [libzip], [libzip], [ROMs in zip files], [libzip-dev])
MO5KIT_LIBRARY([CMOCKA], [cmocka], [cmocka], [the unit tests], [libcmocka-dev])

AC_ARG_VAR([WASM_CC], [C compiler for WebAssembly])
MO5KIT_OPTIONAL([WASM], [wasm], [web pages (--export-html)],
  [clang lld wasi-libc libclang-rt-dev-wasm32], [
  : "${WASM_CC:=clang --target=wasm32-wasi}"
  AC_MSG_CHECKING([whether $WASM_CC makes WebAssembly])
  printf '#include <string.h>\nint main(int n, char **v) { return n + (int)strlen(*v); }\n' >conftest.c
  AS_IF([$WASM_CC -o conftest.wasm conftest.c >&AS_MESSAGE_LOG_FD 2>&1], [found=yes])
  rm -f conftest.c conftest.wasm
  AC_MSG_RESULT([$found])])

AC_ARG_VAR([PYTHON], [Python 3, for the tests and benchmarks])
AC_CHECK_PROGS([PYTHON], [python3], [python3])
AC_ARG_VAR([FUZZ_ENGINE], [linker flag that makes the fuzz targets fuzz, rather than replay files])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT

AS_ECHO(["
$PACKAGE_STRING will be installed under $prefix, with:
$summary
"])
