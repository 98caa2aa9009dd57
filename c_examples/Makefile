# make run     builds the library and bubble.c, and runs it. It needs only Rust and a C compiler.
# make check   builds and runs every host, and checks its answer. It also needs C++, Fortran and MPI.
#
# The library is installed under BUILD, unless LDCU_PREFIX names an installed one.

BUILD ?= build
CFLAGS ?= -O2 -std=c99 -Wall -Wextra -pedantic
CXXFLAGS ?= -O2 -std=c++11 -Wall -Wextra -pedantic
FFLAGS ?= -O2 -std=f2003 -Wall -Wextra
FIXED_FFLAGS ?= -O2 -Wall
MPICC ?= mpicc
MPIFC ?= mpifort
ifeq ($(origin FC),default)
FC := gfortran
endif

PREFIX := $(or $(LDCU_PREFIX),$(BUILD)/ldcu)
LIBRARY := $(PREFIX)/lib/libldcu.a
NEEDS := $(LIBRARY) $(wildcard ../include/*) bubble_problem.h
INCLUDE := -I$(PREFIX)/include
LINK := $(LDFLAGS) -L$(PREFIX)/lib -Wl,-rpath,"$(abspath $(PREFIX))/lib" -lldcu -lm
HOSTS := bubble bubble_cpp bubble_fortran bubble_f77 no_heap piston kernels halo_cost openmp mpi mpi_fortran

run: $(BUILD)/bubble
	$<

all: $(addprefix $(BUILD)/,$(HOSTS))

check: all
	./check.sh $(BUILD)

ifndef LDCU_PREFIX
$(LIBRARY): FORCE
	@MAKEFLAGS= $(MAKE) -s -C .. install PREFIX="$(abspath $(PREFIX))" DESTDIR=
endif

$(BUILD)/%: %.c $(NEEDS) | $(BUILD)
	$(CC) $(CFLAGS) $(INCLUDE) -o $@ $< $(LINK)

$(BUILD)/openmp: openmp.c $(NEEDS) | $(BUILD)
	$(CC) $(CFLAGS) -fopenmp $(INCLUDE) -o $@ $< $(LINK)

$(BUILD)/mpi: mpi.c $(NEEDS) | $(BUILD)
	$(MPICC) $(CFLAGS) $(INCLUDE) -o $@ $< $(LINK)

$(BUILD)/bubble_cpp: bubble.cpp $(NEEDS) | $(BUILD)
	$(CXX) $(CXXFLAGS) $(INCLUDE) -o $@ $< $(LINK)

$(BUILD)/module.o: $(NEEDS) | $(BUILD)
	$(FC) $(FFLAGS) -J$(BUILD) -c -o $@ $(PREFIX)/include/ldcu.f90

$(BUILD)/bubble_fortran: bubble.f90 $(BUILD)/module.o
	$(FC) $(FFLAGS) -I$(BUILD) -o $@ $^ $(LINK)

$(BUILD)/bubble_f77: bubble.f $(NEEDS) | $(BUILD)
	$(FC) $(FIXED_FFLAGS) $(INCLUDE) -o $@ $< $(LINK)

$(BUILD)/mpi_fortran: mpi.f90 $(BUILD)/module.o
	$(MPIFC) $(FFLAGS) -I$(BUILD) -o $@ $^ $(LINK)

$(BUILD):
	mkdir -p $@

clean:
	rm -rf $(BUILD)

.PHONY: run all check clean FORCE
