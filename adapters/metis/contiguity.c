/* Connected parts, for METIS_OPTION_CONTIG where there is no METIS to pass the call to.
 *
 * Each part keeps its heaviest piece, and every other piece joins a part that it touches. Balance
 * then comes back by diffusion. A part is held together by a spanning tree, so any leaf of that
 * tree may move to a neighbouring part, and become a leaf there. */
#include "shim.h"

/* Each sweep moves about one layer of vertices across each border. More sweeps restore a balance
 * that was further off, and each costs a pass over the graph. */
enum { MOST_SWEEPS = 100, NONE = -1 };

/* Vertices and parts count from 0 here. */
struct forest {
    const struct graph *graph;
    const double *limits;
    idx_t parts, *part;
    /* The vertices, piece after piece and breadth first in each, and the root of each one's piece.
     */
    idx_t *order, *root;
    idx_t *parent, *children, *queue;
    /* For each part: the root of the piece that it keeps, and the weight of that piece. */
    idx_t *kept;
    double *load;
};

#define EACH_NEIGHBOUR(graph, v, u)                                                                \
    for (idx_t at = (graph)->xadj[v] - (graph)->base, u;                                           \
         at < (graph)->xadj[(v) + 1] - (graph)->base &&                                            \
         (u = (graph)->adjncy[at] - (graph)->base, true);                                          \
         at++)

/* Spans the piece of `root`, from place `end` of the order on. Returns the place after it. */
static idx_t span(struct forest *f, idx_t root, idx_t end) {
    f->root[root] = root;
    f->parent[root] = NONE;
    f->order[end++] = root;
    for (idx_t head = end - 1; head < end; head++) {
        const idx_t v = f->order[head];
        f->children[v] = 0;
        EACH_NEIGHBOUR(f->graph, v, u) {
            if (f->root[u] != NONE || f->part[u] != f->part[v]) continue;
            f->root[u] = root;
            f->parent[u] = v;
            f->children[v]++;
            f->order[end++] = u;
        }
    }
    return end;
}

/* Spans all pieces. Trees grow from the vertices furthest from a border, so that leaves lie on it.
 */
static void span_all(struct forest *f) {
    const idx_t n = f->graph->vertices;
    idx_t end = 0;
    for (idx_t v = 0; v < n; v++) {
        f->root[v] = NONE;
        f->parent[v] = NONE;
        EACH_NEIGHBOUR(f->graph, v, u) {
            if (f->part[u] != f->part[v] && f->parent[v] == NONE)
                f->parent[f->queue[end++] = v] = v;
        }
    }
    for (idx_t head = 0; head < end; head++) {
        EACH_NEIGHBOUR(f->graph, f->queue[head], u) {
            if (f->parent[u] == NONE) f->parent[f->queue[end++] = u] = u;
        }
    }
    idx_t spanned = 0;
    while (end-- > 0) {
        if (f->root[f->queue[end]] == NONE) spanned = span(f, f->queue[end], spanned);
    }
    for (idx_t v = 0; v < n; v++) {
        if (f->root[v] == NONE) spanned = span(f, v, spanned);
    }
}

static void keep_heaviest_pieces(struct forest *f) {
    for (idx_t p = 0; p < f->parts; p++) f->kept[p] = NONE;
    for (idx_t k = 0; k < f->graph->vertices;) {
        const idx_t root = f->order[k], p = f->part[root];
        double weight = 0;
        for (; k < f->graph->vertices && f->root[f->order[k]] == root; k++) {
            weight += (double)weight_of(f->graph, f->order[k]);
        }
        if (f->kept[p] == NONE || weight > f->load[p]) f->kept[p] = root, f->load[p] = weight;
    }
}

static double room(const struct forest *f, idx_t p) {
    return f->limits[p] - f->load[p];
}

/* Grows the kept pieces over the others. A piece that none reaches lies in a component of its own,
 * and stays as it is. */
static void absorb_strays(struct forest *f) {
    const idx_t n = f->graph->vertices;
    idx_t end = 0;
    for (idx_t v = 0; v < n; v++) {
        if (f->root[v] == f->kept[f->part[v]])
            f->queue[end++] = v;
        else
            f->root[v] = NONE;
    }
    for (idx_t head = 0; head < end; head++) {
        const idx_t v = f->queue[head];
        EACH_NEIGHBOUR(f->graph, v, u) {
            if (f->root[u] != NONE) continue;
            f->root[u] = f->root[v];
            f->part[u] = f->part[v];
            f->queue[end++] = u;
        }
    }
    for (idx_t p = 0; p < f->parts; p++) f->load[p] = 0;
    for (idx_t v = 0; v < n; v++) f->load[f->part[v]] += (double)weight_of(f->graph, v);
}

/* Moves leaves to neighbouring parts that have more room. Returns whether any moved. */
static bool sweep(struct forest *f) {
    bool has_moved = false;
    for (idx_t k = f->graph->vertices; k-- > 0;) {
        const idx_t v = f->order[k], from = f->part[v];
        const double weight = (double)weight_of(f->graph, v);
        if (f->children[v] > 0 || f->parent[v] == NONE || weight == 0) continue;
        idx_t best = v;
        EACH_NEIGHBOUR(f->graph, v, u) {
            if (room(f, f->part[u]) > room(f, f->part[best])) best = u;
        }
        const idx_t to = f->part[best];
        /* A part that is nearly full sheds too, so that a load can pass through it. */
        if (room(f, from) >= weight || to == from || room(f, to) - weight < room(f, from)) continue;
        f->children[f->parent[v]]--;
        f->children[f->parent[v] = best]++;
        f->part[v] = to;
        f->load[from] -= weight;
        f->load[to] += weight;
        has_moved = true;
    }
    return has_moved;
}

static bool is_overloaded(const struct forest *f) {
    for (idx_t p = 0; p < f->parts; p++) {
        if (room(f, p) < 0) return true;
    }
    return false;
}

int connect_parts(const struct graph *graph, idx_t parts, const double *limits, idx_t *part) {
    const int64_t n = graph->vertices;
    idx_t *indices = allocate(5 * n + parts, sizeof *indices);
    double *load = allocate(parts, sizeof *load);
    const bool has_memory = indices && load;
    if (has_memory) {
        struct forest f = {graph,
                           limits,
                           parts,
                           part,
                           indices,
                           indices + n,
                           indices + 2 * n,
                           indices + 3 * n,
                           indices + 4 * n,
                           indices + 5 * n,
                           load};
        for (idx_t v = 0; v < n; v++) part[v] -= graph->base;
        span_all(&f);
        keep_heaviest_pieces(&f);
        absorb_strays(&f);
        for (int sweeps = 0; sweeps < MOST_SWEEPS && is_overloaded(&f); sweeps++) {
            span_all(&f);
            if (!sweep(&f)) break;
        }
        for (idx_t v = 0; v < n; v++) part[v] += graph->base;
    }
    free(indices);
    free(load);
    return has_memory ? METIS_OK : METIS_ERROR_MEMORY;
}
