// The owners and the exceptions of vmo.hpp.
#include <cstdlib>
#include <iostream>
#include <string>
#include <vmo.hpp>

#define CHECK(condition) require(condition, __LINE__)
#define THROWS(expression, status, text) CHECK(throws([&] { (void)(expression); }, status, text))

static void require(bool holds, int line) {
    if (holds) return;
    std::cerr << "wrappers.cpp:" << line << ": failed\n";
    std::exit(EXIT_FAILURE);
}

static bool throws(const std::function<void()> &body, vmo_status status, const char *text) try {
    body();
    return false;
} catch (const vmo::Error &error) {
    return error.status() == status && std::string(error.what()).find(text) != std::string::npos;
}

template <class Index> static void orders_partitions_and_solves() {
    using Indices = std::vector<Index>;
    using Complex = std::complex<double>;
    const Indices ptr{0, 2, 3, 5}, cols{0, 2, 1, 0, 2};
    const vmo::Matrix a(3, ptr, cols, std::vector<double>{1, 4, 2, 4, 0});

    const vmo::Ordering grouped = vmo::order_cholesky(
        a, vmo::Options().groups(Indices{2, 0, 1}).vertex_weights(Indices{1, 2, 3}));
    CHECK(grouped.row_perm<Index>() == (Indices{1, 2, 0}) &&
          grouped.inverse_row_perm<Index>() == (Indices{2, 0, 1}));
    CHECK(grouped.blocks<Index>(VMO_BLOCK_ROWS).at(0) == 3);
    const vmo::Ordering plain = vmo::order_cholesky(a);
    CHECK(plain.candidate(plain.method()).nnz >= 3 && plain.candidate(plain.method()).is_complete);
    CHECK(plain.candidate(VMO_METHOD_DISSECTION).nnz == -1);
    const vmo::Ordering lu = vmo::order_lu(a, vmo::Options().matching(Indices{2, 1, 0}));
    CHECK(lu.method() == -1);
    CHECK(lu.structural_rank() == 3 && lu.inverse_row_perm()[0] == lu.inverse_col_perm()[2]);
    const vmo::Layout layout = vmo::lay_out(a, VMO_MODEL_SYMMETRIC);
    const vmo::Ordering product = vmo::order_spmv(a, vmo::Options().symmetric(true).layout(layout));
    CHECK(product.row_perm() == product.col_perm());

    const vmo::Partitioning halves =
        vmo::partition(vmo::Hypergraph(3, ptr, cols, Indices{1, 2, 1}), 2);
    CHECK(halves.cut() == 0 && halves.is_balanced() &&
          halves.parts<Index>()[0] == halves.parts<Index>()[2]);
    CHECK(vmo::partition(vmo::Hypergraph(a, VMO_MODEL_ROW_NET), 3).volume() == 2);

    vmo::LuFactors factors(a);
    CHECK(factors.solve(std::vector<double>{5, 2, 4, 10, 4, 8}) ==
          (std::vector<double>{1, 1, 1, 2, 2, 2}));
    factors.refactor(std::vector<Complex>{0, {0, 1}, 2, 4, 0});
    CHECK(factors.solve(std::vector<Complex>{{0, 1}, 2, 4}) == (std::vector<Complex>{1, 1, 1}));

    THROWS(vmo::Matrix(2, ptr, cols), VMO_ERROR_INDEX, "col_idx[1] is 2");
    THROWS(vmo::Matrix(3, ptr, Indices{0}), VMO_ERROR_ARGUMENT, "col_idx has 1 items");
    THROWS(vmo::Matrix(3, Indices{}, cols), VMO_ERROR_ARGUMENT, "pointers");
    THROWS(vmo::Matrix(3, ptr, cols, std::vector<double>{1}), VMO_ERROR_ARGUMENT,
           "values has 1 items");
    THROWS(factors.solve(std::vector<Complex>(4)), VMO_ERROR_ARGUMENT, "rhs has 4 items");
    THROWS(vmo::Options().coordinates(2, {1, 2, 3}), VMO_ERROR_ARGUMENT, "coordinates has 3 items");
    THROWS(vmo::Options().preset(9), VMO_ERROR_ARGUMENT, "preset is 9");
}

static void a_callback_outlives_its_options_and_may_throw() {
    vmo::Matrix first(1, std::vector<int>{0, 0}, std::vector<int>{});
    const vmo::Matrix a = std::move(first);
    vmo::Options options;
    options = vmo::Options().progress([](double) { return false; });
    THROWS(vmo::order_cholesky(a, options), VMO_ERROR_CANCELLED, "cancelled");

    options.progress([](double) -> bool { throw 7; });
    int caught = 0;
    try {
        vmo::order_cholesky(a, options);
    } catch (int thrown) {
        caught = thrown;
    }
    CHECK(caught == 7 && vmo::order_cholesky(a, options.progress(nullptr)).row_perm().size() == 1);
}

template <class Index> static void a_graph_balances_two_weights() {
    const std::vector<Index> xadj{0, 1, 3, 5, 6}, adjncy{1, 0, 2, 1, 3, 2};
    const std::vector<Index> weights{1, 1, 1, 1, 1, 0, 1, 0};
    vmo::Options options;
    const auto even = vmo::partition_graph(xadj, adjncy, 2, options, weights);
    CHECK(even.is_balanced && even.objective == 2 && even.part[0] != even.part[1]);
    const auto whole = vmo::partition_graph(xadj, adjncy, 2, options.connected(true), weights);
    CHECK(!whole.is_balanced && whole.objective == 1);
    THROWS(vmo::partition_graph(xadj, adjncy, 2, options, {1, 1, 1, 1, 1}), VMO_ERROR_ARGUMENT,
           "vertex_weights has 5 items");
    THROWS(vmo::partition_graph(xadj, adjncy, 2, options, {}, {1}), VMO_ERROR_ARGUMENT,
           "edge_costs has 1 items");
}

struct Counting {
    std::size_t held = 0, most = 1 << 20;
    char *allocate(std::size_t bytes) {
        if (held + bytes > most) throw std::length_error("full");
        held += bytes;
        return new char[bytes];
    }
    void deallocate(char *block, std::size_t bytes) {
        held -= bytes;
        delete[] block;
    }
};

static bool fits(int vertices) try {
    vmo::Hypergraph(vertices, std::vector<int>{0}, std::vector<int>{});
    return true;
} catch (const std::bad_alloc &) {
    return false;
}

static void memory_comes_from_a_resource_and_stops_at_a_limit() {
    Counting resource;
    vmo::set_allocator(&resource);
    CHECK(fits(1000) && !fits(1 << 20) && resource.held == 0);
    vmo::set_allocator(nullptr);
    CHECK(fits(1 << 20));
    vmo::set_memory_limit(1 << 20);
    CHECK(vmo::memory_limit() == 1 << 20 && fits(1000) && !fits(1 << 20));
    THROWS(vmo::set_memory_limit(-1), VMO_ERROR_ARGUMENT, "bytes is -1");
    vmo::set_memory_limit(0);
}

// Run under a limit on address space, which so many vertices exceed.
static int a_lack_of_memory_is_bad_alloc() {
    return fits(VMO_MAX_DIMENSION) ? EXIT_FAILURE : EXIT_SUCCESS;
}

int main(int argc, char **) {
    if (argc > 1) return a_lack_of_memory_is_bad_alloc();
    orders_partitions_and_solves<int>();
    orders_partitions_and_solves<long>();
    orders_partitions_and_solves<long long>();
    a_graph_balances_two_weights<int>();
    a_graph_balances_two_weights<long>();
    a_callback_outlives_its_options_and_may_throw();
    memory_comes_from_a_resource_and_stops_at_a_limit();
}
