//! `vmo compare` and `vmo eval`: how an ordering or a partition stands beside others.

use serde_json::{Value, json};

use crate::{Folder, assert_has, text};

const COSTS: [&str; 3] = ["nnz_l", "flops", "critical_path"];

fn names(list: &Value) -> Vec<&str> {
    list.as_array().unwrap().iter().map(|item| item["name"].as_str().unwrap()).collect()
}

#[test]
fn compare_counts_what_order_and_eval_count() {
    let folder = Folder::new();
    let ordered = folder.json("order wheel.mtx --preset fast --seed 3 -o own --write perm,iperm");
    let figures =
        folder.json("compare wheel.mtx own.perm own.iperm --presets fast --seed 3 --no-peers");
    let all = &figures["orderings"];
    assert_eq!(names(all), ["as given", "fast", "own.perm", "own.iperm"]);
    for key in COSTS {
        assert_eq!(all[0][key], ordered[format!("{key}_before")]);
        assert!((1..4).all(|at| all[at][key] == ordered[key]), "{key}");
    }
    assert_has(&all[2], json!({"kind": "file", "seconds": null}));
    assert!(all[1]["kind"] == "preset" && all[1]["seconds"].is_f64());
    let manual = include_str!("../../docs/command-line.md");
    for key in [&figures, &all[0]].into_iter().flat_map(|it| it.as_object().unwrap().keys()) {
        assert!(manual.contains(&format!("`{key}`")), "the manual lacks {key}");
    }
}

#[test]
fn compare_prints_a_row_for_each_preset() {
    let folder = Folder::new();
    let said = text(&folder.run("compare arrow.mtx --no-peers --runs 2", "").stdout);
    let rows: Vec<_> =
        said.lines().map(|line| line.split_whitespace().collect::<Vec<_>>()).collect();
    // The columns of L have 4, 3, 2 and 1 entries as given, and 2, 2, 2 and 1 at best.
    let given = ["as", "given", "10", "1.43", "3.000e1", "2.31", "3.000e1"];
    assert!(rows.iter().any(|row| row.starts_with(&given)), "{said}");
    for preset in ["default", "fast", "quality", "paper"] {
        assert!(rows.iter().any(|row| row.starts_with(&["vmo", preset])), "{said}");
    }
    assert!(said.contains("vmo default has 0.70 times the nnz(L)"), "{said}");
    folder.assert_fails("compare oblong.mtx", 2, "square");
    folder.write("short", "1 2");
    folder.assert_fails("compare arrow.mtx short", 2, "2 items, but there are 4 rows");
}

#[test]
fn the_critical_path_is_the_heaviest_in_the_elimination_tree() {
    let folder = Folder::new();
    folder.write("last", "2 3 4 1");
    assert_has(&folder.json("eval arrow.mtx last"), json!({"flops": 13.0, "critical_path": 5.0}));
}

#[test]
fn a_peer_that_cannot_be_loaded_is_left_out_with_the_cause() {
    let folder = Folder::new();
    let figures =
        folder.json("compare arrow.mtx --presets fast --peers metis=./a.so,amd=./arrow.mtx");
    assert_eq!(names(&figures["orderings"]), ["as given", "fast"]);
    assert_eq!(names(&figures["left_out"]), ["METIS", "AMD"]);
    assert!(figures["left_out"][0]["cause"].as_str().unwrap().contains("a.so"));
    folder.assert_fails("compare arrow.mtx --peers chaco", 2, "metis, amd or scotch");
}

#[test]
#[ignore = "needs the peers METIS, AMD and Scotch"]
fn each_peer_orders_well_and_takes_a_graph_without_edges() {
    let folder = Folder::new();
    folder.write("lone.graph", "3 0\n");
    folder.write("one.graph", "1 0\n");
    // The inverse of any of their orderings fills several times as much.
    for (name, most) in [("wheel.mtx", 140_000), ("lone.graph", 3), ("one.graph", 1)] {
        let all = &folder.json(&format!("compare {name} --presets fast"))["orderings"];
        assert_eq!(names(all)[2..], ["METIS", "AMD", "Scotch"]);
        assert!((2..5).all(|at| all[at]["nnz_l"].as_u64().unwrap() <= most), "{all}");
    }
}

#[test]
fn a_far_better_inverse_is_pointed_out() {
    let folder = Folder::new();
    folder.json("order wheel.mtx --preset fast -o own --write perm,iperm");
    folder.write("own.txt", folder.read("own.iperm"));
    for (arguments, remedy) in [
        ("eval wheel.mtx own.perm", None),
        ("eval wheel.mtx own.txt --inverse", None),
        ("eval wheel.mtx own.txt", Some("; --inverse reads")),
        ("eval wheel.mtx own.txt --for lu", Some("; --inverse reads")),
        ("eval wheel.mtx own.perm --inverse", Some("leaving out --inverse")),
        (
            "compare wheel.mtx own.txt --presets fast --no-peers",
            Some("own.txt: the inverse is far"),
        ),
    ] {
        let said = text(&folder.run(arguments, "").stderr);
        assert!(remedy.map_or(said.is_empty(), |it| said.contains(it)), "{arguments}: {said}");
    }
    assert_eq!(folder.json("eval wheel.mtx own.txt")["inverse_is_far_better"], true);
}

#[test]
fn eval_scores_a_partition_as_partition_does() {
    let folder = Folder::new();
    for model in ["symmetric", "bipartite", "column-net", "finegrain"] {
        let flags = format!("--model {model} --balance entries");
        let made = folder.json(&format!("partition wheel.mtx -k 3 --preset fast {flags}"));
        let scored = folder.json(&format!("eval wheel.mtx wheel.mtx.part.3 {flags}"));
        for key in ["vertices", "parts", "cut", "volume", "imbalance", "heaviest_part"] {
            assert_eq!(scored[key], made[key], "{model}: {key}");
        }
    }
}

#[test]
fn eval_tells_a_partition_by_its_name_a_flag_or_its_numbers() {
    let folder = Folder::new();
    // A path with the edge weights 7, 2 and 1, and two weights on each vertex.
    folder.write("a.graph", "4 3 11 2\n1 3 2 7\n1 1 1 7 3 2\n1 1 2 2 4 1\n1 1 3 1\n");
    let expected =
        json!({"parts": 2, "cut": 2, "volume": 2, "heaviest_part": 4, "balanced": false});
    for (name, parts) in [
        ("a.part.2", "0\n0\n1\n1\n"),
        ("a.map", "4\n1 0\n2 0\n3 1\n4 1\n"),
        ("from_one.csv", "1,1,2,2\n"),
    ] {
        folder.write(name, parts);
        assert_has(&folder.json(&format!("eval a.graph {name}")), expected.clone());
    }
    assert_eq!(folder.json("eval a.graph a.map --balance vertices")["balanced"], true);
    assert_eq!(folder.json("eval a.graph a.map --parts 3")["lightest_part"], 0);
    folder.write("weights", "1 2 3 4");
    assert_eq!(folder.json("eval a.graph a.map --weights weights")["heaviest_part"], 7);
    folder.write("damaged", "0 1 2 2");
    folder.assert_fails("eval a.graph damaged", 3, "say so with --partition");
    assert_eq!(folder.json("eval a.graph damaged --partition")["cut"], 9);
    folder.assert_fails("eval wheel.mtx a.part.2", 2, "4 items, but there are 5082 vertices");
}

#[test]
fn help_says_when_to_choose_each_preset() {
    for command in ["--help", "order --help"] {
        let help = text(&Folder::new().run(command, "").stdout);
        for (preset, advice) in
            [("default", "unless"), ("fast", "once"), ("quality", "many"), ("paper", "published")]
        {
            assert!(
                help.lines().any(|line| line.contains(preset) && line.contains(advice)),
                "{help}"
            );
        }
    }
}

#[cfg(feature = "lu")]
#[test]
fn solve_takes_its_system_from_a_file_of_variables() {
    let folder = Folder::new();
    folder.write("system.bin", include_bytes!("../files/saved/petsc/real.side.bin"));
    folder.write("two.mat", include_bytes!("../files/saved/matlab/two.mat"));
    folder.write("row.csv", "-7,12,-16.5,22,54,50\n");
    for arguments in ["system.bin", "two.mat row.csv --variable K"] {
        let solution = text(&folder.run(&format!("solve {arguments} -o -"), "").stdout);
        let x: Vec<f64> = solution.lines().skip(2).map(|line| line.parse().unwrap()).collect();
        let errors = x.iter().zip([1.5, 2.0, -3.0, 4.0, 5.25, 6.0]).map(|(a, b)| (a - b).abs());
        assert!(x.len() == 6 && errors.sum::<f64>() < 1e-13, "{solution}");
    }
    folder.assert_fails("solve two.mat", 3, "(see --variable)");
}
