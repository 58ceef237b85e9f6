/* Stands in for METIS 4, which COIN-OR ships as libcoinmetis, and with -DPLUGIN for its caller.
 * Release 4 has the names of release 5 for calls with other arguments. */
void METIS_NodeND(int *n, int *xadj, int *adjncy, int *base, int *options, int *perm, int *iperm);

#ifdef PLUGIN
int run(void) {
    int n = 3, xadj[] = {0, 1, 3, 4}, adjncy[] = {1, 0, 2, 1}, base = 0, options = 0;
    int perm[3], iperm[3];
    METIS_NodeND(&n, xadj, adjncy, &base, &options, perm, iperm);
    return perm[0] != 2 || perm[1] != 1;
}
#else
void METIS_NodeND(int *n, int *xadj, int *adjncy, int *base, int *options, int *perm, int *iperm) {
    (void)xadj, (void)adjncy, (void)options;
    for (int k = 0; k < *n; k++) perm[k] = iperm[k] = *n - 1 - k + *base;
}
#endif
