# shellcheck shell=sh
# What the scripts of this folder share. They set `scratch`, a folder of their own, first.

# Shared memory and loopback only. Ranks may outnumber the cores, so those that wait yield, and root
# may run them if that is who we are.
export OMPI_MCA_pml=ob1 OMPI_MCA_btl=self,vader OMPI_MCA_btl_vader_single_copy_mechanism=none \
    OMPI_MCA_oob_tcp_if_include=lo PRTE_MCA_if_include=lo OMPI_MCA_mpi_yield_when_idle=1 \
    OMPI_MCA_rmaps_base_oversubscribe=1 PRTE_MCA_rmaps_default_mapping_policy=:oversubscribe \
    OMPI_MCA_hwloc_base_binding_policy=none PRTE_MCA_hwloc_default_binding_policy=none \
    OMPI_ALLOW_RUN_AS_ROOT=1 OMPI_ALLOW_RUN_AS_ROOT_CONFIRM=1 \
    HYDRA_IFACE=lo UCX_TLS=self,sm FI_PROVIDER=shm OPENBLAS_NUM_THREADS=1 OMP_NUM_THREADS=1

fail() {
    tail -n 40 "${scratch:?}/output" >&2
    echo "FAILED: $last: $1" >&2
    exit 1
}

# run RANKS COMMAND...: runs it, and keeps what it prints.
run() {
    last=$*
    timeout 600 "${MPIEXEC:-mpiexec}" -n "$@" >"$scratch/output" 2>&1 </dev/null ||
        fail "it ended with an error"
}

printed() { sed -n "s/^$1 //p" "$scratch/output"; }
says() { grep -qF -- "$1" "$scratch/output" || fail "it did not say: $1"; }
