AC_INIT([libkernal], [1.0.0])
AC_CONFIG_AUX_DIR([.aux])
AC_CONFIG_MACRO_DIR([.aux])
AC_CONFIG_HEADERS([config.h])
AM_INIT_AUTOMAKE([foreign subdir-objects -Wall])
AM_SILENT_RULES([yes])

AC_PROG_CC
AM_PROG_AR
LT_INIT([win32-dll])
AC_CANONICAL_HOST
PKG_PROG_PKG_CONFIG

AS_CASE([$host_os], [mingw*], [windows=yes], [windows=no])
AM_CONDITIONAL([WINDOWS], [test $windows = yes])

dnl KERNAL_OPTIONAL(PREFIX, SWITCH, MODULE, PURPOSE)
AC_DEFUN([KERNAL_OPTIONAL], [
AC_ARG_WITH([$2], [AS_HELP_STRING([--without-$2], [build without $4])],
            [], [with_$2=check])
AS_IF([test "$with_$2" != no],
      [PKG_CHECK_MODULES([$1], [$3], [with_$2=yes],
          [AS_IF([test "$with_$2" = yes], [AC_MSG_ERROR([$3 was not found])])
           with_$2=no])])
AS_IF([test "$with_$2" = yes], [AC_DEFINE([HAVE_$1], [1], [Define for $4.])])
AM_CONDITIONAL([HAVE_$1], [test "$with_$2" = yes])
])
KERNAL_OPTIONAL([SERIALPORT], [libserialport], [libserialport], [serial ports])
KERNAL_OPTIONAL([NCURSES], [ncurses], [ncursesw], [the full-screen terminal])
KERNAL_OPTIONAL([ZLIB], [zlib], [zlib], [compressed images])
KERNAL_OPTIONAL([CHECK], [check], [check], [the test suites])

AC_CONFIG_FILES([Makefile])
AC_OUTPUT
