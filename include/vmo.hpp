// vmo for C++11: owners for the handles of vmo.h, and ordering functors for Eigen.
//
// Errors are thrown as vmo::Error, and a lack of memory as std::bad_alloc. `Index` is any signed
// integer of 32 or 64 bits. Every owner has get(), so the calls that are not wrapped here are one
// vmo::check(...) away. Nothing in vmo::detail is for callers.
#ifndef VMO_HPP
#define VMO_HPP

#include <complex>
#include <cstddef>
#include <exception>
#include <functional>
#include <memory>
#include <new>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "vmo.h"

namespace vmo {

class Error : public std::runtime_error {
public:
    Error(vmo_status status, const std::string &message)
        : std::runtime_error(message), status_(status) {}
    vmo_status status() const noexcept { return status_; }

private:
    vmo_status status_;
};

namespace detail {

// What a progress callback threw, on its way round the C interface.
inline std::exception_ptr &thrown() {
    static thread_local std::exception_ptr exception;
    return exception;
}

template <std::size_t Bytes> struct Width;
template <> struct Width<4> {
    using type = int32_t;
    template <class Call, class Twin> static Call pick(Call call, Twin) { return call; }
};
template <> struct Width<8> {
    using type = int64_t;
    template <class Call, class Twin> static Twin pick(Call, Twin twin) { return twin; }
};
#define VMO_INDEXED(call) detail::Width<sizeof(Index)>::pick(call, call##_i64)

// `long` and `long long` are different types of one width, so the pointers are cast.
template <class Index> using Fixed = typename Width<sizeof(Index)>::type;
template <class Index> const Fixed<Index> *in(const std::vector<Index> &items) {
    static_assert(std::is_integral<Index>::value && std::is_signed<Index>::value,
                  "indices are signed integers");
    return items.empty() ? nullptr : reinterpret_cast<const Fixed<Index> *>(items.data());
}
template <class Index> Fixed<Index> *out(std::vector<Index> &items) {
    return const_cast<Fixed<Index> *>(in(items));
}

inline int32_t field(const std::vector<double> &) {
    return VMO_FIELD_REAL;
}
inline int32_t field(const std::vector<std::complex<double>> &) {
    return VMO_FIELD_COMPLEX;
}
template <class Scalar> const double *doubles(const std::vector<Scalar> &values) {
    return reinterpret_cast<const double *>(values.data());
}

}  // namespace detail

// Throws for an error, and returns VMO_OK or a warning.
inline vmo_status check(vmo_status status) {
    std::exception_ptr exception;
    std::swap(exception, detail::thrown());
    if (exception && status == VMO_ERROR_CANCELLED) std::rethrow_exception(exception);
    if (status == VMO_ERROR_OUT_OF_MEMORY) throw std::bad_alloc();
    if (status < VMO_OK) throw Error(status, vmo_last_error());
    return status;
}

// The most bytes that vmo's arrays may hold at once, in all of this process; 0 is no limit.
inline void set_memory_limit(int64_t bytes) {
    check(vmo_set_memory_limit(bytes));
}
inline int64_t memory_limit() {
    return vmo_memory_limit();
}

// Makes vmo take its arrays from `resource`, under the rules of vmo_set_allocator. It is a
// std::pmr::memory_resource, or anything else with allocate(bytes) and deallocate(block, bytes). An
// exception from allocate fails the call as a lack of memory.
template <class Resource> void set_allocator(Resource *resource) {
    const vmo_allocator allocate = [](std::size_t bytes, void *data) noexcept -> void * {
        try {
            return static_cast<Resource *>(data)->allocate(bytes);
        } catch (...) {
            return nullptr;
        }
    };
    const vmo_deallocator deallocate = [](void *block, std::size_t bytes, void *data) noexcept {
        using Block = decltype(std::declval<Resource &>().allocate(bytes));
        static_cast<Resource *>(data)->deallocate(static_cast<Block>(block), bytes);
    };
    check(vmo_set_allocator(resource ? allocate : nullptr, resource ? deallocate : nullptr, resource));
}
// Restores malloc.
inline void set_allocator(std::nullptr_t) {
    check(vmo_set_allocator(nullptr, nullptr, nullptr));
}

namespace detail {

template <class T> void need(const char *name, const std::vector<T> &items, int64_t needed) {
    if (static_cast<int64_t>(items.size()) >= needed) return;
    throw Error(VMO_ERROR_ARGUMENT, name + (" has " + std::to_string(items.size())) +
                                        " items, but needs " + std::to_string(needed));
}

// The number of compressed lists, once their indices are known to be all there.
template <class Index>
Index lists(const char *name, const std::vector<Index> &pointers,
            const std::vector<Index> &indices) {
    need("the array of pointers", pointers, 1);
    if (pointers.front() == 0 || pointers.front() == 1) {
        need(name, indices, pointers.back() > 0 ? pointers.back() - pointers.front() : 0);
    }
    const std::size_t count = pointers.size() - 1, too_many = std::size_t{VMO_MAX_DIMENSION} + 1;
    return static_cast<Index>(count < too_many ? count : too_many);
}

// Owns a handle. It moves, and does not copy.
template <class T, void (*Free)(T *)> class Owner {
public:
    explicit Owner(T *handle = nullptr) noexcept : handle_(handle) {}
    Owner(Owner &&other) noexcept : handle_(other.handle_) { other.handle_ = nullptr; }
    Owner &operator=(Owner &&other) noexcept {
        std::swap(handle_, other.handle_);
        return *this;
    }
    ~Owner() { Free(handle_); }

    T *get() noexcept { return handle_; }
    const T *get() const noexcept { return handle_; }
    // Frees what is held, and gives a C call the place to put a new handle.
    T **put() noexcept {
        *this = Owner();
        return &handle_;
    }

private:
    T *handle_;
};

}  // namespace detail

using Layout = detail::Owner<vmo_layout, vmo_layout_free>;
using Clustering = detail::Owner<vmo_clustering, vmo_clustering_free>;
using Partitioner = detail::Owner<vmo_partitioner, vmo_partitioner_free>;
using LuAnalysis = detail::Owner<vmo_lu_analysis, vmo_lu_analysis_free>;

// Each setter is the vmo_options_set_* of its name, and returns the options.
class Options : public detail::Owner<vmo_options, vmo_options_free> {
public:
    Options() : Owner(made(vmo_options_new())) {}
    Options(const Options &other)
        : Owner(made(vmo_options_copy(other.get()))), callback_(other.callback_) {}
    Options(Options &&) = default;
    Options &operator=(Options other) noexcept {
        callback_.swap(other.callback_);
        Owner::operator=(std::move(other));
        return *this;
    }

    Options &preset(int32_t value) { return set(vmo_options_set_preset(get(), value)); }
    Options &threads(int32_t value) { return set(vmo_options_set_threads(get(), value)); }
    Options &seed(uint64_t value) { return set(vmo_options_set_seed(get(), value)); }
    Options &edge_costs(bool on) { return set(vmo_options_set_edge_costs(get(), on)); }
    Options &form(int32_t value) { return set(vmo_options_set_form(get(), value)); }
    Options &cut_order(int32_t value, int32_t levels = 0) {
        return set(vmo_options_set_cut_order(get(), value, levels));
    }
    Options &max_depth(int32_t value) { return set(vmo_options_set_max_depth(get(), value)); }
    Options &symmetric(bool on) { return set(vmo_options_set_symmetric(get(), on)); }
    Options &imbalance(double value) { return set(vmo_options_set_imbalance(get(), value)); }
    Options &objective(int32_t value) { return set(vmo_options_set_objective(get(), value)); }
    Options &connected(bool on) { return set(vmo_options_set_connected(get(), on)); }
    Options &few_neighbours(bool on) { return set(vmo_options_set_few_neighbours(get(), on)); }
    Options &kernighan_lin_passes(int32_t value) {
        return set(vmo_options_set_kernighan_lin_passes(get(), value));
    }
    Options &layout(const Layout &value) { return set(vmo_options_set_layout(get(), value.get())); }

    Options &coordinates(int32_t dimensions, const std::vector<double> &values) {
        const int64_t length = static_cast<int64_t>(values.size()),
                      each = dimensions > 0 ? dimensions : 1;
        const int64_t points = (length + each - 1) / each;
        detail::need("coordinates", values, points * each);
        return set(vmo_options_set_coordinates(get(), points, dimensions, values.data()));
    }
    template <class Index> Options &vertex_weights(const std::vector<Index> &values) {
        return set(VMO_INDEXED(vmo_options_set_vertex_weights)(
            get(), static_cast<Index>(values.size()), detail::in(values)));
    }
    template <class Index> Options &groups(const std::vector<Index> &values) {
        return set(VMO_INDEXED(vmo_options_set_groups)(get(), static_cast<Index>(values.size()),
                                                       detail::in(values)));
    }
    template <class Index>
    Options &matching(const std::vector<Index> &col_of_row, int32_t base = 0) {
        const auto n = static_cast<Index>(col_of_row.size());
        return set(VMO_INDEXED(vmo_options_set_matching)(get(), n, detail::in(col_of_row), base));
    }

    // The callback returns false to cancel. What it throws cancels too, and check() throws it on.
    Options &progress(std::function<bool(double)> callback) {
        callback_ = std::make_shared<Callback>(std::move(callback));
        return set(vmo_options_set_progress(get(), *callback_ ? hear : nullptr, callback_.get()));
    }

private:
    using Callback = std::function<bool(double)>;
    std::shared_ptr<Callback> callback_;

    static vmo_options *made(vmo_options *options) {
        if (!options) throw std::bad_alloc();
        return options;
    }
    Options &set(vmo_status status) {
        check(status);
        return *this;
    }
    static int32_t hear(double fraction, void *callback) noexcept {
        try {
            return (*static_cast<Callback *>(callback))(fraction) ? 0 : 1;
        } catch (...) {
            detail::thrown() = std::current_exception();
            return 1;
        }
    }
};

// A copy of a matrix in compressed rows.
class Matrix : public detail::Owner<vmo_matrix, vmo_matrix_free> {
public:
    Matrix() = default;
    template <class Index>
    Matrix(typename std::vector<Index>::value_type col_count, const std::vector<Index> &row_ptr,
           const std::vector<Index> &col_idx) {
        const Index row_count = detail::lists("col_idx", row_ptr, col_idx);
        check(VMO_INDEXED(vmo_matrix_from_csr)(row_count, col_count, detail::in(row_ptr),
                                               detail::in(col_idx), VMO_FIELD_PATTERN, nullptr,
                                               put()));
    }
    // `Scalar` is double or std::complex<double>.
    template <class Index, class Scalar>
    Matrix(typename std::vector<Index>::value_type col_count, const std::vector<Index> &row_ptr,
           const std::vector<Index> &col_idx, const std::vector<Scalar> &values)
        : Matrix(col_count, row_ptr, col_idx) {
        detail::need("values", values, num_entries());
        check(vmo_matrix_set_values(get(), detail::field(values), detail::doubles(values)));
    }

    int64_t num_rows() const { return vmo_matrix_num_rows(get()); }
    int64_t num_cols() const { return vmo_matrix_num_cols(get()); }
    int64_t num_entries() const { return vmo_matrix_num_entries(get()); }
};

// Permutations are new-to-old, and their inverses old-to-new.
class Ordering : public detail::Owner<vmo_ordering, vmo_ordering_free> {
public:
    int64_t num_rows() const { return vmo_ordering_num_rows(get()); }
    int64_t num_cols() const { return vmo_ordering_num_cols(get()); }
    template <class Index = int32_t> std::vector<Index> row_perm() const {
        return read<Index>(VMO_INDEXED(vmo_ordering_get_row_perm), num_rows(), false);
    }
    template <class Index = int32_t> std::vector<Index> col_perm() const {
        return read<Index>(VMO_INDEXED(vmo_ordering_get_col_perm), num_cols(), false);
    }
    template <class Index = int32_t> std::vector<Index> inverse_row_perm() const {
        return read<Index>(VMO_INDEXED(vmo_ordering_get_row_perm), num_rows(), true);
    }
    template <class Index = int32_t> std::vector<Index> inverse_col_perm() const {
        return read<Index>(VMO_INDEXED(vmo_ordering_get_col_perm), num_cols(), true);
    }
    // One VMO_BLOCK_* of every block of the separator tree.
    template <class Index = int32_t> std::vector<Index> blocks(int32_t property) const {
        std::vector<Index> items(static_cast<std::size_t>(vmo_ordering_num_blocks(get())));
        check(VMO_INDEXED(vmo_ordering_get_blocks)(get(), property, detail::out(items)));
        return items;
    }
    int64_t structural_rank() const { return vmo_ordering_structural_rank(get()); }
    // The VMO_METHOD_* that won a Cholesky ordering.
    int32_t method() const { return vmo_ordering_method(get()); }
    // What a method counted; nnz is -1 if it was not counted.
    struct Candidate {
        int64_t nnz;
        double flops;
        int32_t is_complete;
    };
    Candidate candidate(int32_t which) const {
        Candidate found;
        check(vmo_ordering_get_candidate(get(), which, &found.nnz, &found.flops, &found.is_complete));
        return found;
    }

private:
    template <class Index, class Getter>
    std::vector<Index> read(Getter getter, int64_t size, bool is_inverse) const {
        std::vector<Index> items(static_cast<std::size_t>(size));
        const auto room = detail::out(items);
        check(getter(get(), is_inverse ? nullptr : room, is_inverse ? room : nullptr));
        return items;
    }
};

namespace detail {

inline Ordering order(const Matrix &matrix, int32_t purpose, const Options &options) {
    Ordering ordering;
    check(vmo_ordering_from_matrix(matrix.get(), purpose, options.get(), ordering.put()));
    return ordering;
}

}  // namespace detail

inline Ordering order_cholesky(const Matrix &matrix, const Options &options = Options()) {
    return detail::order(matrix, VMO_PURPOSE_CHOLESKY, options);
}

// A structurally singular matrix is no error: see Ordering::structural_rank.
inline Ordering order_lu(const Matrix &matrix, const Options &options = Options()) {
    return detail::order(matrix, VMO_PURPOSE_LU, options);
}

inline Ordering order_spmv(const Matrix &matrix, const Options &options = Options()) {
    return detail::order(matrix, VMO_PURPOSE_SPMV, options);
}

inline Layout lay_out(const Matrix &matrix, int32_t model, const Options &options = Options()) {
    Layout layout;
    check(vmo_layout_from_matrix(matrix.get(), model, options.get(), layout.put()));
    return layout;
}

class Hypergraph : public detail::Owner<vmo_hypergraph, vmo_hypergraph_free> {
public:
    Hypergraph() = default;
    Hypergraph(const Matrix &matrix, int32_t model) {
        check(vmo_hypergraph_from_matrix(matrix.get(), model, put()));
    }
    // Empty weights or costs are all 1.
    template <class Index>
    Hypergraph(typename std::vector<Index>::value_type vertices, const std::vector<Index> &net_ptr,
               const std::vector<Index> &pins, const std::vector<Index> &vertex_weights = {},
               const std::vector<Index> &net_costs = {}) {
        const Index nets = detail::lists("pins", net_ptr, pins);
        if (!vertex_weights.empty()) detail::need("vertex_weights", vertex_weights, vertices);
        if (!net_costs.empty()) detail::need("net_costs", net_costs, nets);
        check(VMO_INDEXED(vmo_hypergraph_from_nets)(vertices, nets, detail::in(net_ptr),
                                                    detail::in(pins), detail::in(vertex_weights),
                                                    detail::in(net_costs), put()));
    }
};

class Partitioning : public detail::Owner<vmo_partitioning, vmo_partitioning_free> {
public:
    template <class Index = int32_t> std::vector<Index> parts() const {
        std::vector<Index> part(static_cast<std::size_t>(vmo_partitioning_num_vertices(get())));
        check(VMO_INDEXED(vmo_partitioning_get_parts)(get(), detail::out(part)));
        return part;
    }
    int64_t cut() const { return vmo_partitioning_cut(get()); }
    int64_t volume() const { return vmo_partitioning_volume(get()); }
    double imbalance() const { return vmo_partitioning_imbalance(get()); }
    bool is_balanced() const { return vmo_partitioning_is_balanced(get()) != 0; }
};

// Weights that rule out the balance are no error: see Partitioning::is_balanced.
inline Partitioning partition(const Hypergraph &hypergraph, int64_t parts,
                              const Options &options = Options()) {
    Partitioning partitioning;
    check(vmo_partitioning_from_hypergraph(hypergraph.get(), parts, nullptr, options.get(),
                                           partitioning.put()));
    return partitioning;
}

template <class Index> struct GraphPartition {
    std::vector<Index> part;
    // The cut, or under VMO_OBJECTIVE_GRAPH_VOLUME the volume.
    int64_t objective;
    bool is_balanced;
};

// `vertex_weights` has the same number of items for each vertex in turn, and each of these is
// balanced. Empty weights or costs are all 1.
template <class Index>
GraphPartition<Index>
partition_graph(const std::vector<Index> &xadj, const std::vector<Index> &adjncy,
                typename std::vector<Index>::value_type parts, const Options &options = Options(),
                const std::vector<Index> &vertex_weights = {},
                const std::vector<Index> &edge_costs = {}) {
    const Index vertices = detail::lists("adjncy", xadj, adjncy);
    const int64_t weights = static_cast<int64_t>(vertex_weights.size());
    const int64_t each = weights > 0 && vertices > 0 ? (weights + vertices - 1) / vertices : 1;
    if (weights > 0) detail::need("vertex_weights", vertex_weights, each * vertices);
    if (!edge_costs.empty()) detail::lists("edge_costs", xadj, edge_costs);
    GraphPartition<Index> found{std::vector<Index>(xadj.size() - 1), 0, false};
    found.is_balanced =
        check(VMO_INDEXED(vmo_partition_graph)(
            vertices, detail::in(xadj), detail::in(adjncy), static_cast<Index>(each),
            detail::in(vertex_weights), nullptr, detail::in(edge_costs), parts, nullptr, nullptr,
            options.get(), detail::out(found.part), &found.objective)) == VMO_OK;
    return found;
}

class LuFactors : public detail::Owner<vmo_lu_factors, vmo_lu_factors_free> {
public:
    LuFactors() = default;
    explicit LuFactors(const Matrix &matrix, const Options &options = Options()) {
        check(vmo_lu_factors_from_matrix(matrix.get(), options.get(), put()));
    }
    template <class Scalar>
    void refactor(const std::vector<Scalar> &values, const Options &options = Options()) {
        detail::need("values", values, vmo_lu_factors_num_values(get()));
        check(vmo_lu_factors_refactor(get(), detail::field(values), detail::doubles(values),
                                      options.get()));
    }
    // `rhs` holds one right-hand side after another.
    template <class Scalar>
    std::vector<Scalar> solve(std::vector<Scalar> rhs, int32_t transpose = VMO_TRANSPOSE_NO,
                              const Options &options = Options()) const {
        const int64_t n = vmo_lu_factors_num_rows(get());
        const int64_t count = n > 0 ? (static_cast<int64_t>(rhs.size()) + n - 1) / n : 0;
        detail::need("rhs", rhs, count * n);
        double *x = reinterpret_cast<double *>(rhs.data());
        check(vmo_lu_factors_solve(get(), transpose, detail::field(rhs), count, x, options.get(), x,
                                   nullptr, nullptr));
        return rhs;
    }
};

namespace detail {

// Eigen's two solvers read the permutation in opposite directions. It makes the functors itself, so
// the preset is all that can be chosen.
template <bool IsOldToNew, int32_t Preset> struct EigenOrdering {
    template <class Sparse, class Permutation>
    void operator()(const Sparse &matrix, Permutation &permutation) const {
        using Index = typename Sparse::StorageIndex;
        std::vector<Index> pointers(1, 0), indices;
        indices.reserve(static_cast<std::size_t>(matrix.nonZeros()));
        for (Index outer = 0; outer < matrix.outerSize(); ++outer) {
            for (typename Sparse::InnerIterator entry(matrix, outer); entry; ++entry) {
                indices.push_back(static_cast<Index>(entry.index()));
            }
            pointers.push_back(static_cast<Index>(indices.size()));
        }
        const Matrix pattern(static_cast<Index>(matrix.innerSize()), pointers, indices);
        const Ordering ordering = order_cholesky(pattern, Options().preset(Preset));
        const std::vector<Index> items =
            IsOldToNew ? ordering.inverse_row_perm<Index>() : ordering.row_perm<Index>();
        permutation.resize(static_cast<Index>(items.size()));
        auto *place = permutation.indices().data();
        for (const Index item : items) *place++ = item;
    }
};

}  // namespace detail

// For Eigen::SimplicialLLT and Eigen::SimplicialLDLT.
template <int32_t Preset = VMO_PRESET_DEFAULT>
using EigenCholeskyOrdering = detail::EigenOrdering<false, Preset>;

// For Eigen::SparseLU. It orders A + A', which suits matrices that can pivot on their diagonal.
template <int32_t Preset = VMO_PRESET_DEFAULT>
using EigenLuOrdering = detail::EigenOrdering<true, Preset>;

}  // namespace vmo

#undef VMO_INDEXED
#endif
