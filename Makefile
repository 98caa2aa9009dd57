# Installs the library for C, C++ and Fortran hosts, with GNU binutils or on macOS:
#
#     make && sudo make install [PREFIX=/usr/local] [LIBDIR=PREFIX/lib] [DESTDIR=]
#
# `cargo install --path .` installs the command.

PREFIX ?= /usr/local
LIBDIR = $(PREFIX)/lib
INCLUDEDIR = $(PREFIX)/include
BUILD = $(or $(CARGO_TARGET_DIR),target)/c
CARGO ?= cargo
NM ?= nm
OBJCOPY ?= objcopy
SYSTEM := $(shell uname -s)

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
HEADERS := ldcu.h ldcu.hpp ldcu.f90 ldcu.inc ldcu_mpi.h
SOURCES := Makefile Cargo.toml Cargo.lock c_libraries/Cargo.toml c_libraries/lib.rs \
    $(shell find src -name '*.rs' ! -path 'src/bin/*' ! -path 'src/case/*')
C_NAMES := ${shell sed -n 's/^[a-z].*[ *]\(ldcu_[a-z0-9_]*\)(.*/\1/p' include/ldcu.h}
F77_NAMES := $(shell sed -n 's/^ *external //p' include/ldcu.inc)
NAMES := $(C_NAMES) $(foreach name,$(F77_NAMES),$(name) $(name)_ $(name)__)

# The interface only grows, so the 1 stays whatever the version.
ifeq ($(SYSTEM),Darwin)
SHARED := libldcu.1.dylib
LINKED := libldcu.dylib
SONAME := @rpath/$(SHARED)
SHARED_FLAGS := -dynamiclib -install_name $(SONAME) -compatibility_version 1
SYSTEM_LIBS := -lm
RUN_PATH := -Wl,-rpath,$${libdir}
else
SHARED := libldcu.so.1
LINKED := libldcu.so
SONAME := $(SHARED)
SHARED_FLAGS := -shared -Wl,-soname,$(SONAME),-z,defs,-z,relro,-z,now
SYSTEM_LIBS := -lpthread -ldl -lm
endif

all: $(BUILD)/libldcu.a $(BUILD)/$(SHARED)

# For a host with no heap and no operating system. TARGET may name a Rust target.
freestanding: $(BUILD)/freestanding/libldcu.a

# Cargo's archive exports all of Rust's runtime, whose sqrt or fmod could replace the host's. So
# link what the names $(2) need from the archive $(1) into one object, make every other symbol
# local, and drop unused imports.
ifeq ($(SYSTEM),Darwin)
define isolate
$(CC) -r -nostdlib -o $@ $(1) $(foreach name,$(2),-Wl,-u,_$(name),-exported_symbol,_$(name))
endef
else
define isolate
$(LD) -r --gc-sections --force-group-allocation -o $@.whole $(1) $(addprefix -u ,$(2))
$(OBJCOPY) --strip-debug --remove-section=.llvmbc --remove-section=.llvmcmd $@.whole
$(NM) -u $@.whole | sed 's/.* //' > $@.imports
$(OBJCOPY) --wildcard --keep-global-symbol='ldcu_*' --strip-unneeded-symbols=$@.imports $@.whole $@
rm $@.whole $@.imports
endef
endif

ARCHIVE = $(CARGO) rustc --package ldcu-c --release --crate-type staticlib --no-default-features

$(BUILD)/ldcu.o: $(SOURCES) include/ldcu.h include/ldcu.inc
	$(ARCHIVE) --features std --target-dir $(BUILD)
	$(call isolate,$(BUILD)/release/libldcu.a,$(NAMES))

$(BUILD)/freestanding/ldcu.o: $(SOURCES) include/ldcu.h
	$(ARCHIVE) --features capi --target-dir $(@D) $(addprefix --target ,$(TARGET)) \
	    --config 'profile.release.panic="abort"' --config profile.release.lto=true
	$(call isolate,$(@D)/$(TARGET)/release/libldcu.a,$(C_NAMES))

%/libldcu.a: %/ldcu.o
	rm -f $@
	$(AR) rcs $@ $<

$(BUILD)/$(SHARED): $(BUILD)/ldcu.o
	$(CC) $(SHARED_FLAGS) $(LDFLAGS) -o $@ $< $(SYSTEM_LIBS)

relative = $$(awk -f packaging/relative.awk "$(CURDIR)" "$(1)" "$(2)")
fill = sed -e 's|@VERSION@|$(VERSION)|; s|@SHARED@|$(SHARED)|; s|@SONAME@|$(SONAME)|' \
    -e 's|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|; s|@RUN_PATH@|$(RUN_PATH)|' \
    -e "s|@PREFIX@|/$(call relative,/,$(PREFIX))|" \
    -e "s|@PREFIX_TO_LIBDIR@|$(call relative,$(PREFIX),$(LIBDIR))|" \
    -e "s|@PREFIX_TO_INCLUDEDIR@|$(call relative,$(PREFIX),$(INCLUDEDIR))|" \
    -e "s|@LIBDIR_TO_INCLUDEDIR@|$(call relative,$(LIBDIR),$(INCLUDEDIR))|" \
    packaging/$(notdir $(1)).in > "$(DESTDIR)$(LIBDIR)/$(1)" && chmod 644 "$(DESTDIR)$(LIBDIR)/$(1)"

install: all
	install -d "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(LIBDIR)/cmake/ldcu"
	install -p -m 644 $(addprefix include/,$(HEADERS)) "$(DESTDIR)$(INCLUDEDIR)"
	install -p -m 644 $(BUILD)/libldcu.a "$(DESTDIR)$(LIBDIR)"
	install -p -m 755 $(BUILD)/$(SHARED) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SHARED) "$(DESTDIR)$(LIBDIR)/$(LINKED)"
	@$(call fill,pkgconfig/ldcu.pc)
	@$(call fill,cmake/ldcu/ldcu-config.cmake)
	@$(call fill,cmake/ldcu/ldcu-config-version.cmake)

uninstall:
	for file in $(HEADERS); do rm -f "$(DESTDIR)$(INCLUDEDIR)/$$file"; done
	for file in libldcu.a $(LINKED) $(SHARED) pkgconfig/ldcu.pc cmake/ldcu/ldcu-config.cmake \
	    cmake/ldcu/ldcu-config-version.cmake; do rm -f "$(DESTDIR)$(LIBDIR)/$$file"; done

# Rewrites the generated files of include, after a change in src/capi or bindings.
bindings:
	LDCU_BINDINGS=include $(CARGO) check --no-default-features --features std,header

.PHONY: all freestanding install uninstall bindings
.DELETE_ON_ERROR:
