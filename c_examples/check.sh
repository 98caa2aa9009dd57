#!/bin/sh
# Runs the hosts that were built in the given folder, and checks their answers.
set -eu
cd "$1"

# Lets Open MPI start more ranks than cores, and as root in a container, on this machine alone.
export OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe
export OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader

answer() {
    "$@" > answer.txt
    tail -n 1 answer.txt
}

# The shock compresses both gases: the helium from 4/29, and the air from 1 to about 4/3.
expected=$(answer ./bubble)
echo "./bubble: $expected"
echo "$expected" | awk '{ exit !($5 > 4 / 29 && $5 < 0.5 && $7 > 1.3 && $7 < 1.5) }'

same() {
    found=$(answer "$@")
    echo "$*: $found"
    [ "$found" = "$expected" ] || { echo "That differs from ./bubble." >&2; exit 1; }
}

same ./bubble_cpp
same ./bubble_fortran
same ./bubble_f77
same ./no_heap
same env OMP_NUM_THREADS=3 OMP_WAIT_POLICY=passive ./openmp
same "${MPIRUN:-mpirun}" -n 4 ./mpi
same "${MPIRUN:-mpirun}" -n 3 ./mpi_fortran

# These check themselves.
./piston
./kernels 0.01
./halo_cost 12
echo "All hosts are right."
