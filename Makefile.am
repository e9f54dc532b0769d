# One make for the whole tree. Each folder's module.am adds to these lists.
ACLOCAL_AMFLAGS = -I .aux
AM_CPPFLAGS = -I$(srcdir)/include -I$(srcdir)/lib -I$(srcdir)/drivers

freestanding_sources =
hosted_sources =
hosted_libs =
bin_PROGRAMS =
check_PROGRAMS =
TESTS =
EXTRA_DIST =
CLEANFILES =
dist_man_MANS =

noinst_LTLIBRARIES = libinternal.la
libinternal_la_SOURCES = $(freestanding_sources) $(hosted_sources)
libinternal_la_CFLAGS = $(SERIALPORT_CFLAGS) $(ZLIB_CFLAGS)
libinternal_la_LIBADD = $(hosted_libs)

test_libs = libinternal.la $(CHECK_LIBS)

include lib/machines/module.am
include lib/editor/module.am
include lib/core/module.am
include lib/cpu/module.am
include lib/rom/module.am
include drivers/host/module.am
include drivers/dos/module.am
include drivers/disk/module.am
include drivers/hostdir/module.am
include drivers/tape/module.am
include drivers/printer/module.am
include drivers/rs232/module.am
include drivers/console/module.am
include lib/runner/module.am
include t/conformance/module.am
include t/bench/module.am
include t/fuzz/module.am
include t/module.am
