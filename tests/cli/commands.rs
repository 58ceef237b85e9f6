//! What each command computes and writes.

use std::path::PathBuf;

use serde_json::json;
use vmo::io::{Input, ReadOptions, read_matrix, read_tree};
use vmo::{CutOrder, Form, Options, Permutation, Preset};

use crate::{Folder, assert_has, text};

/// Two triangles, joined by the edge from 3 to 4.
const BOW_TIE: &str = "6 7\n2 3\n1 3\n1 2 4\n3 5 6\n4 6\n4 5\n";

#[test]
fn info_describes_the_structure() {
    let folder = Folder::new();
    folder.write(
        "a.mtx",
        "%%MatrixMarket matrix coordinate real general\n4 4 5\n1 2 1\n2 1 2\n3 1 1\n3 1 1\n1 1 5",
    );
    let expected = json!({
        "rows": 4, "entries": 5, "repeated_entries": 1, "diagonal_entries": 1, "bandwidth": 2,
        "empty_rows": 1, "empty_cols": 2, "longest_col": 3, "components": 2, "largest_component": 3,
        "pattern_symmetry": 2.0 / 3.0, "value_symmetry": 0.0, "structural_rank": 2, "goal": "lu",
    });
    assert_has(&folder.json("info a.mtx"), expected);
    assert_has(&folder.json("info oblong.mtx"), json!({"components": 2, "structural_rank": 2}));
}

#[test]
fn order_picks_a_goal_and_says_which() {
    let folder = Folder::new();
    folder.write("triangle.mtx", crate::ARROW.replace("symmetric", "general"));
    for (name, goal) in
        [("arrow", "cholesky"), ("triangle", "cholesky"), ("unsymmetric", "lu"), ("oblong", "spmv")]
    {
        let said = text(&folder.run(&format!("order {name}.mtx"), "").stdout);
        assert!(said.contains(&format!("  {goal} (")), "{said}");
    }
    assert_eq!(folder.json("order arrow.mtx --symmetric")["goal"], "spmv");
    folder.assert_fails("order arrow.mtx --for lu --symmetric", 2, "--symmetric is for spmv");
    folder.assert_fails("order oblong.mtx --for cholesky", 2, "square");
}

#[test]
fn order_and_eval_count_the_fill_exactly() {
    let folder = Folder::new();
    let expected = json!({"nnz_l_before": 10, "nnz_l": 7, "flops_before": 30.0, "flops": 13.0});
    assert_has(&folder.json("order arrow.mtx"), expected.clone());
    // Read the wrong way round, each of these would put the full row second.
    folder.write("last.perm", "2\n3\n4\n1\n");
    folder.write("last.iperm", "3\n0\n1\n2\n");
    folder.write("last.txt", "3\n0\n1\n2\n");
    for permutation in ["last.perm", "last.iperm", "last.txt --inverse"] {
        assert_has(&folder.json(&format!("eval arrow.mtx {permutation}")), expected.clone());
    }
    assert_eq!(folder.json("eval arrow.mtx last.txt")["nnz_l"], 8);
    folder.assert_fails("eval wheel.mtx last.perm", 2, "4 items, but there are 5082 rows");
}

#[test]
fn order_writes_what_the_library_computes() {
    let folder = Folder::new();
    let figures = folder.json("order wheel.mtx -o out --write perm,iperm,tree,matrix --base 1");
    assert_eq!(figures["written"], json!(["out.perm", "out.iperm", "out.tree.tsv", "out.mtx"]));
    let matrix = read_matrix(folder.path("wheel.mtx")).unwrap();
    let ordering = vmo::order_cholesky(&matrix, &Options::default()).unwrap();
    let from_one = |indices: &[u32]| indices.iter().map(|&i| i as usize + 1).collect::<Vec<_>>();
    assert!(folder.numbers("out.perm") == from_one(ordering.row_perm().new_to_old()));
    assert!(folder.numbers("out.iperm") == from_one(ordering.row_perm().old_to_new()));
    let permuted = read_matrix(folder.path("out.mtx")).unwrap().canonical();
    assert!(permuted == matrix.permuted(ordering.row_perm(), ordering.col_perm()).unwrap());
    assert_eq!(folder.json("eval wheel.mtx out.iperm")["nnz_l"], figures["nnz_l"]);

    let tree =
        read_tree(Input::open(folder.path("out.tree.tsv")).unwrap(), &ReadOptions::default());
    assert!(tree.unwrap() == ordering.blocks());
}

#[test]
fn order_says_which_method_won_and_what_its_rivals_counted() {
    let (folder, mut rivals) = (Folder::new(), 0);
    let edges = (0..900).map(|edge| format!("{} {}\n", edge % 300, edge * edge / 7 % 300));
    folder.write("tangle.edges", edges.collect::<String>());
    for name in ["wheel.mtx", "tangle.edges"] {
        let matrix = read_matrix(folder.path(name)).unwrap();
        let ordering = vmo::order_cholesky(&matrix, &Options::default()).unwrap();
        let figures = folder.json(&format!("order {name}"));
        assert_eq!(figures["method"], ordering.method().unwrap().to_string());
        let expected = ordering.candidates().iter().map(|it| {
            let method = it.method.to_string();
            json!({"method": method, "nnz_l": it.nnz, "flops": it.flops, "complete": it.is_complete})
        });
        assert_eq!(figures["candidates"], json!(expected.collect::<Vec<_>>()));
        let said = text(&folder.run(&format!("order {name}"), "").stdout);
        assert!(said.contains("\nmethod "), "{said}");
        assert_eq!(said.matches("\ncandidate ").count(), ordering.candidates().len());
        rivals += ordering.candidates().len().saturating_sub(1);
    }
    assert!(rivals > 0);
    assert!(folder.json("order unsymmetric.mtx").get("method").is_none());
}

#[test]
fn method_flags_reach_the_library() {
    let folder = Folder::new();
    folder.json(
        "order wheel.mtx -o out --preset paper --seed 5 --edge-costs --form separated \
         --cut-order coded:2 --max-depth 3",
    );
    let mut options = Options::new(Preset::Paper);
    (options.seed, options.edge_costs, options.form) = (5, true, Some(Form::Separated));
    (options.cut_order, options.max_depth) = (Some(CutOrder::Coded(2)), Some(3));
    let ordering = vmo::order_cholesky(&read_matrix(folder.path("wheel.mtx")).unwrap(), &options);
    let written = Permutation::from_new_to_old(&folder.numbers("out.perm")).unwrap();
    assert!(&written == ordering.unwrap().row_perm());

    folder.write("groups", "0 3 2 1");
    folder.json("order arrow.mtx --groups groups -o out");
    assert_eq!(folder.numbers("out.perm"), [0, 3, 2, 1]);
    folder.assert_fails("order wheel.mtx --weights groups", 2, "4 items");
    folder.assert_fails("order arrow.mtx --coords wheel_coord.mtx", 2, "5082");
}

#[test]
fn an_lu_ordering_fills_the_diagonal() {
    let folder = Folder::new();
    folder.write("matching", "2\n3\n1\n");
    for flags in ["", "--matching matching"] {
        let figures =
            folder.json(&format!("order unsymmetric.mtx -o out --write perm,matrix {flags}"));
        assert_eq!(figures["written"], json!(["out.row.perm", "out.col.perm", "out.mtx"]));
        assert_eq!(folder.json("info out.mtx")["diagonal_entries"], 3);
        let evaluated = folder.json("eval unsymmetric.mtx out.row.perm out.col.perm");
        assert_eq!([&evaluated["nnz_lu"], &figures["nnz_lu"]], [4, 4]);
    }
}

#[test]
fn lu_fill_is_exact_where_the_symmetric_bound_is_dense() {
    let folder = Folder::new();
    // A full first column and a diagonal are already triangular.
    let entries: String = (2..=50).map(|row| format!("{row} 1\n{row} {row}\n")).collect();
    let banner = "%%MatrixMarket matrix coordinate pattern general";
    folder.write("a.mtx", format!("{banner}\n50 50 99\n1 1\n{entries}"));
    folder.write("same", (0..50).map(|index| format!("{index}\n")).collect::<String>());
    assert_eq!(folder.json("eval a.mtx same --for lu")["nnz_lu"], 99);
    assert_eq!(folder.json("eval a.mtx same --for cholesky")["nnz_l"], 50 * 51 / 2);
    assert_eq!(folder.json("order a.mtx --for lu")["nnz_lu"], 99);
}

#[test]
fn eval_counts_the_cache_misses_that_order_does() {
    let folder = Folder::new();
    let ordered = folder.json("order wheel.mtx --for spmv -o out");
    let evaluated = folder.json("eval wheel.mtx out.row.perm out.col.perm --for spmv");
    assert_eq!(evaluated["cache_misses"].as_u64().unwrap(), ordered["cache_misses"]);
}

#[test]
fn a_written_layout_and_true_coordinates_can_be_cut() {
    let folder = Folder::new();
    assert_eq!(folder.json("layout wheel.mtx -o layout.mtx")["vertices"], 5082);
    for points in ["layout.mtx", "wheel_coord.mtx"] {
        let figures = folder.json(&format!("order wheel.mtx --coords {points}"));
        assert!(2 * figures["nnz_l"].as_u64().unwrap() < figures["nnz_l_before"].as_u64().unwrap());
    }
    for (model, vertices) in [("bipartite", 6), ("column-net", 2), ("row-net", 4), ("finegrain", 4)]
    {
        assert_eq!(
            folder.json(&format!("layout oblong.mtx --model {model}"))["vertices"],
            vertices
        );
    }
}

#[test]
fn partition_cuts_a_graph_and_writes_the_file_that_metis_writes() {
    let folder = Folder::new();
    folder.write("a.graph", BOW_TIE);
    let expected = json!({"model": "symmetric", "cut": 1, "volume": 2, "imbalance": 0.0});
    assert_has(&folder.json("partition a.graph --parts 2"), expected);
    let parts = folder.numbers("a.graph.part.2");
    assert!(parts == [0, 0, 0, 1, 1, 1] || parts == [1, 1, 1, 0, 0, 0], "{parts:?}");
    let figures = folder.json("partition wheel.mtx --shares 1,3 --imbalance 0.01");
    assert!((1230..1290).contains(&figures["lightest_part"].as_u64().unwrap()), "{figures}");
}

#[test]
fn partition_honours_weights_and_costs() {
    let folder = Folder::new();
    // Paths of four vertices, of which the first weighs as much as the others together.
    folder.write("a.graph", "4 3 11\n3 2 7\n1 1 7 3 1\n1 2 1 4 1\n1 3 1\n");
    folder.write("a.hgr", "3 4 11\n7 1 2\n1 2 3\n1 3 4\n3\n1\n1\n1\n");
    for name in ["a.graph", "a.hgr"] {
        assert_has(
            &folder.json(&format!("partition {name} -k 2")),
            json!({"cut": 7, "heaviest_part": 3}),
        );
        assert_eq!(folder.json(&format!("partition {name} -k 2 --balance vertices"))["cut"], 1);
    }
    folder.write("weights", "9 1 1 1");
    let output = folder.run("partition a.hgr -k 2 --weights weights", "");
    assert!(output.status.success() && text(&output.stderr).contains("warning: the imbalance"));
    folder.write("two.graph", "2 1 10 2\n1 1 2\n1 1 1\n");
    folder.assert_fails("partition two.graph -k 2 --model row-net", 2, "each vertex has 2 weights");
}

#[cfg(feature = "lu")]
#[test]
fn solve_writes_the_solution_or_says_why_there_is_none() {
    let folder = Folder::new();
    let solution =
        |arguments: &str| text(&folder.run(&format!("solve {arguments} -o -"), "").stdout);
    let banner = "%%MatrixMarket matrix array";
    folder.write("b", "4 2\n9 3\n9 5\n");
    assert_eq!(
        solution("unsymmetric.mtx b"),
        format!("{banner} real general\n3 2\n1.0\n2.0\n3.0\n1.0\n1.0\n1.0\n")
    );
    folder.write("c", "3\n14\n6\n");
    assert!(solution("unsymmetric.mtx c --transpose yes").ends_with("\n1.0\n2.0\n3.0\n"));
    folder.write("z", format!("{banner} complex general\n3 1\n4 2\n9 3\n9 5\n"));
    assert!(solution("unsymmetric.mtx z").ends_with("\n1.0 1.0\n2.0 1.0\n3.0 1.0\n"));
    folder.write(
        "a.rua",
        "t\n4 1 1 1 1\nRUA 1 1 1\n(2I2) (1I2) (1F3.0) (1F3.0)\nF 1\n 1 2\n 1\n 2.\n 8.",
    );
    assert!(solution("a.rua").ends_with("\n4.0\n"));
    let figures = folder.json("solve wheel.mtx");
    assert!(
        ["backward_error", "forward_error"]
            .iter()
            .all(|key| figures[key].as_f64().unwrap() < 1e-13)
    );

    folder.write("singular.mtx", format!("{banner} real general\n2 2\n1\n2\n2\n4\n"));
    folder.assert_fails("solve singular.mtx", 6, "singular");
    folder.assert_fails("solve arrow.mtx b", 2, "has 3 rows, but the matrix has 4");
    folder.assert_fails("solve oblong.mtx", 2, "pattern");
}

#[test]
fn every_command_takes_the_smallest_matrices() {
    let folder = Folder::new();
    for (sizes, entries) in
        [("0 0 0", 0), ("1 1 1\n1 1 1", 1), ("3 3 0", 0), ("0 2 0", 0), ("2 0 0", 0)]
    {
        folder.write("a.mtx", format!("%%MatrixMarket matrix coordinate real general\n{sizes}\n"));
        for command in [
            "info",
            "order -o out --write perm,tree,matrix --report out.html",
            "order --for spmv --plot out.png",
            "partition --parts 3 --plot out.png",
            "layout -o out --report out.html",
        ] {
            assert_eq!(folder.json(&format!("{command} a.mtx"))["entries"], entries);
        }
    }
}

/// Files from other projects.
#[test]
#[ignore = "needs VMO_DATA"]
fn every_sample_file_is_ordered() {
    let data = std::env::var_os("VMO_DATA").expect("this test needs VMO_DATA");
    let (formats, folder) = (PathBuf::from(data).join("formats"), Folder::new());
    for line in std::fs::read_to_string(formats.join("manifest.tsv")).unwrap().lines().skip(1) {
        let [name, rows, ..] = line.split('\t').collect::<Vec<_>>()[..] else { panic!("{line}") };
        let output = folder.command("order --json").arg(formats.join(name)).output().unwrap();
        assert!(
            text(&output.stdout).contains(&format!("\"rows\": {rows},")),
            "{}",
            text(&output.stderr)
        );
    }
}
