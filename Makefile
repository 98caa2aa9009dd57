# Installs the library for C, C++ and Fortran hosts, on a system with GNU binutils:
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

VERSION := $(shell sed -n 's/^version = "\(.*\)"/\1/p' Cargo.toml)
# The interface only grows, so this stays whatever the version.
SONAME := libldcu.so.1
SYSTEM_LIBS := -lpthread -ldl -lm
HEADERS := ldcu.h ldcu.hpp ldcu.f90 ldcu.inc ldcu_mpi.h

all: $(BUILD)/libldcu.a $(BUILD)/$(SONAME)

# Cargo's archive exports all of Rust's runtime, whose sqrt or fmod could replace the host's. So
# link what ldcu_* needs into one object, make every other symbol local, and drop unused imports.
$(BUILD)/ldcu.o: Makefile Cargo.toml Cargo.lock include/ldcu.h $(shell find src -name '*.rs' ! -path 'src/bin/*')
	$(CARGO) rustc --lib --release --no-default-features --features std \
	    --crate-type staticlib --target-dir $(BUILD)
	$(LD) -r --gc-sections --force-group-allocation -o $@.whole $(BUILD)/release/libldcu.a \
	    $$(sed -n 's/^[a-z].*[ *]\(ldcu_[a-z_]*\)(.*/-u \1/p' include/ldcu.h)
	$(OBJCOPY) --strip-debug --remove-section=.llvmbc --remove-section=.llvmcmd $@.whole
	$(NM) -u $@.whole | sed 's/.* //' > $@.imports
	$(OBJCOPY) --wildcard --keep-global-symbol='ldcu_*' --strip-unneeded-symbols=$@.imports $@.whole $@
	rm $@.whole $@.imports

$(BUILD)/libldcu.a: $(BUILD)/ldcu.o
	rm -f $@
	$(AR) rcs $@ $<

$(BUILD)/$(SONAME): $(BUILD)/ldcu.o
	$(CC) -shared -Wl,-soname,$(SONAME),-z,defs,-z,relro,-z,now $(LDFLAGS) -o $@ $< $(SYSTEM_LIBS)

absolute = $$(realpath -ms -- "$(1)")
relative = $$(realpath -ms --relative-to="$(1)" -- "$(2)")
fill = sed -e 's|@VERSION@|$(VERSION)|; s|@SONAME@|$(SONAME)|; s|@SYSTEM_LIBS@|$(SYSTEM_LIBS)|' \
    -e "s|@PREFIX@|$(call absolute,$(PREFIX))|" \
    -e "s|@PREFIX_TO_LIBDIR@|$(call relative,$(PREFIX),$(LIBDIR))|" \
    -e "s|@PREFIX_TO_INCLUDEDIR@|$(call relative,$(PREFIX),$(INCLUDEDIR))|" \
    -e "s|@LIBDIR_TO_INCLUDEDIR@|$(call relative,$(LIBDIR),$(INCLUDEDIR))|" \
    packaging/$(notdir $(1)).in > "$(DESTDIR)$(LIBDIR)/$(1)" && chmod 644 "$(DESTDIR)$(LIBDIR)/$(1)"

install: all
	install -d "$(DESTDIR)$(INCLUDEDIR)" "$(DESTDIR)$(LIBDIR)/pkgconfig" "$(DESTDIR)$(LIBDIR)/cmake/ldcu"
	install -p -m 644 $(addprefix include/,$(HEADERS)) "$(DESTDIR)$(INCLUDEDIR)"
	install -p -m 644 $(BUILD)/libldcu.a "$(DESTDIR)$(LIBDIR)"
	install -p -m 755 $(BUILD)/$(SONAME) "$(DESTDIR)$(LIBDIR)"
	ln -sf $(SONAME) "$(DESTDIR)$(LIBDIR)/libldcu.so"
	@$(call fill,pkgconfig/ldcu.pc)
	@$(call fill,cmake/ldcu/ldcu-config.cmake)
	@$(call fill,cmake/ldcu/ldcu-config-version.cmake)

uninstall:
	for file in $(HEADERS); do rm -f "$(DESTDIR)$(INCLUDEDIR)/$$file"; done
	for file in libldcu.a libldcu.so $(SONAME) pkgconfig/ldcu.pc cmake/ldcu/ldcu-config.cmake \
	    cmake/ldcu/ldcu-config-version.cmake; do rm -f "$(DESTDIR)$(LIBDIR)/$$file"; done

# Rewrites the generated files of include, after a change in src/capi or bindings.
bindings:
	LDCU_BINDINGS=include $(CARGO) check --no-default-features --features std,header

.PHONY: all install uninstall bindings
.DELETE_ON_ERROR:
