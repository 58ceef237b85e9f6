//! What `vmo partition` does for graphs and meshes only.

use serde_json::json;

use crate::{Folder, assert_has};

/// A path of four vertices, of which the first two have a second weight.
const PATH: &str = "4 3 10 2\n1 1 2\n1 1 1 3\n1 0 2 4\n1 0 3\n";
/// A strip of four triangles.
const STRIP: &str = "% a comment\n4\n1 2 3\n2 3 4\n3 4 5\n4 5 6\n";

#[test]
fn several_weights_are_balanced_unless_parts_must_be_connected() {
    let folder = Folder::new();
    folder.write("a.graph", PATH);
    folder.write("ones", "1 1 1 1");
    folder.write("ends", "1 0 0 1");
    let figures = |flags: &str| folder.json(&format!("partition a.graph {flags}"));
    for flags in ["-k 2", "--shares 1,1", "-k 2 --few-neighbours"] {
        assert_has(&figures(flags), json!({"cut": 2, "constraints": 2, "balanced": true}));
    }
    assert_has(&figures("-k 2 --connected"), json!({"cut": 1, "balanced": false}));
    let expected = json!({"cut": 1, "volume": 2, "constraints": 2, "balanced": true});
    assert_has(&figures("-k 2 --weights ones --weights ends --objective graph-volume"), expected);
}

#[test]
fn what_only_graphs_have_is_refused_for_hypergraphs() {
    let folder = Folder::new();
    for flag in ["--connected", "--few-neighbours", "--objective graph-volume"] {
        for input in ["oblong.mtx", "arrow.mtx --preset paper"] {
            let command = format!("partition {input} -k 2 {flag}");
            folder.assert_fails(&command, 2, &format!("{flag} needs the symmetric"));
        }
    }
}

#[test]
fn a_mesh_gets_the_two_files_that_mpmetis_writes() {
    let folder = Folder::new();
    folder.write("a.mesh", STRIP);
    let figures = folder.json("partition a.mesh -k 2 --mesh dual --common-nodes 2");
    assert_has(&figures, json!({"elements": 4, "nodes": 6, "mesh": "dual", "cut": 1}));
    let [elements, nodes] = ["a.mesh.epart.2", "a.mesh.npart.2"].map(|name| folder.numbers(name));
    let (first, last) = (elements[0], 1 - elements[0]);
    assert_eq!(elements, [first, first, last, last]);
    assert_eq!(nodes, [first, first, first, last, last, last]);

    let figures = folder.json("partition a.mesh -k 2 --mesh nodal -o e --node-output n");
    assert_has(&figures, json!({"vertices": 6, "cut": 3}));
    assert_eq!(["e", "n"].map(|name| folder.numbers(name).len()), [4, 6]);

    folder.write("heavy.mesh", "4 1\n3 1 2 3\n1 2 3 4\n1 3 4 5\n1 4 5 6\n");
    folder.json("partition heavy.mesh -k 2 -o e");
    assert!(matches!(folder.numbers("e")[..], [0, 1, 1, 1] | [1, 0, 0, 0]));
}

#[test]
fn a_mesh_that_is_known_by_its_name_takes_and_refuses_the_same_flags() {
    let folder = Folder::new();
    let packed = vmo::io::StagedFile::create(folder.path("a.mesh.gz")).unwrap();
    packed.write(|out| out.write_all(STRIP.as_bytes())).unwrap().commit().unwrap();
    folder.write("a.mesh", STRIP);
    for input in ["a.mesh", "a.mesh.gz", "a.mesh --mesh dual"] {
        let command = format!("partition {input} -k 2 -o e");
        let figures = folder.json(&format!("{command} --common-nodes 2 --node-output n"));
        assert_has(&figures, json!({"mesh": "dual", "cut": 1, "written": ["e", "n"]}));
        for flag in ["--plot a.png", "--report a.html", "--balance entries", "--preset paper"] {
            folder.assert_fails(&format!("{command} {flag}"), 2, "cannot be used with a mesh");
        }
    }
    for flag in ["--common-nodes 2", "--node-output n"] {
        folder.assert_fails(&format!("partition arrow.mtx -k 2 {flag}"), 2, "needs --mesh");
    }
}

#[test]
fn a_faulty_mesh_is_refused_with_its_cause() {
    let folder = Folder::new();
    for (contents, cause) in [
        ("2\n1 2 3\n", "2 elements"),
        ("1\n1 2 3\n2 3 4\n", "after the 1 elements"),
        ("1\n0 1 2\n", "nodes count from 1"),
        ("1 2\n5 5\n", "a node is expected"),
        ("1\n1 2 2000000000\n", "max-empty"),
    ] {
        folder.write("a.mesh", contents);
        let output = folder.run("partition a.mesh -k 2 --mesh dual", "");
        assert!(
            !output.status.success() && crate::text(&output.stderr).contains(cause),
            "{output:?}"
        );
    }
}
