/* The entry point. PETSc derives its name from that of the file, libvmo_petsc.so. */
#include "plugin.h"

__attribute__((visibility("default"))) PetscErrorCode PetscDLLibraryRegister_vmo_petsc(void);

PetscErrorCode PetscDLLibraryRegister_vmo_petsc(void) {
    PetscFunctionBeginUser;
    PetscCall(MatOrderingRegister("vmo", order_symmetrically));
    PetscCall(MatOrderingRegister("vmo_lu", order_with_matching));
    PetscCall(MatPartitioningRegister("vmo", create_partitioner));
    PetscFunctionReturn(0);
}
