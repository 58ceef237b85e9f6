//! Labels and headings are understood, or the table is refused.

use vmo::io::{Format, Input, read_integers, read_layout, read_permutation, read_vectors};
use vmo::{Complex64, ErrorKind, Layout, Values};

use crate::{dense, read, read_with, real_parts, serial};

#[test]
fn headings_say_which_column_is_which() {
    let expected = [[4.0, 0.5, 0.0], [0.0, 0.0, 0.0], [0.0, -1.0, 0.0]];
    for headings in [
        "col,row,value",
        "j,i,x",
        "J,I,V",
        "target,source,weight",
        "To,From,Cost",
        "v,u,w",
        "col_idx,row_idx,data",
        "Column (j),Row (i),A",
        "matrixCol,matrixRow,entry",
        "\"Spalte\",\"Zeile\",\"Wert\"",
        "# col row value",
        "col,row,value\n(-),(-),(N/m)",
    ] {
        let file = read("a.csv", format!("{headings}\n0,0,4\n1,0,0.5\n1,2,-1\n")).expect(headings);
        assert_eq!(real_parts(&file.matrix), expected, "{headings}");
    }
    for text in [
        "value,col,row\n4,1,1\n0.5,2,1\n-1,2,3\n",
        "id,row,col,value,note\n7,1,1,4,x\n8,1,2,0.5,\n9,3,2,-1,\"y, z\"\n",
        ",row,col,value\n9,0,0,4\n2,0,1,0.5\n5,2,1,-1\n",
        "n,row,col,a_ij\n0,0,0,4\n1,0,1,0.5\n2,2,1,-1\n",
        "\"i\" \"j\" \"x\"\n\"1\" 1 1 4\n\"2\" 1 2 0.5\n\"3\" 3 2 -1\n",
        "i j x\n1 1 1 4\n2 1 2 0.5\n3 3 2 -1\n",
        "Column1,Column2,Column3\n1,1,4\n1,2,0.5\n3,2,-1\n",
        "0,1,2\n0,0,4.0\n0,1,0.5\n2,1,-1.0\n",
        "Stiffness;;\n;;\nRow;Column;Value\n1;1;4\n1;2;0.5\n;;\n3;2;-1\n",
    ] {
        assert_eq!(real_parts(&read("a.csv", text).expect(text).matrix), expected, "{text}");
    }
    let complex = read("a.csv", "col,row,re,im\n1,1,2,3\n").unwrap().matrix;
    assert_eq!(dense(&complex), [[Complex64::new(2.0, 3.0)]]);
}

#[test]
fn the_index_of_a_frame_is_no_vertex() {
    let expected = read("a.edges", "0 1\n1 2\n2 0\n0 2\n").unwrap().matrix;
    for headings in [",source,target", ",a,b", ",0,1", "Unnamed: 0,a,b", "index,a,b", "\"\",V1,V2"]
    {
        let text = format!("{headings}\n0,0,1\n1,1,2\n2,2,0\n3,0,2\n");
        for (name, text) in [("a.csv", text.clone()), ("a.tsv", text.replace(',', "\t"))] {
            assert_eq!(read(name, &text).expect(&text).matrix, expected, "{text}");
        }
    }
}

#[test]
fn a_table_that_could_mean_two_things_is_refused() {
    for (text, cause) in [
        ("0,0,1\n1,1,2\n2,2,0\n3,0,2\n", "could number the lines"),
        ("0 1 2\n0 0 4.0\n1 1 0.5\n1 0 1.5\n", "headings or the first edge"),
        ("0,0,0,4.5\n1,0,1,2.5\n2,1,1,1.5\n", "not 4 fields"),
        ("row,col,p,q\n1,1,2,3\n", "any of 2 columns"),
        ("value,a,b\n1,1,2\n", "is headed as if"),
        ("2,1,0\n1,2,1\n0,1,2\n", "3 edges or a dense 3 by 3 matrix"),
        ("source\ttarget\t\n0\t1\t0\n0\t2\t1\n", "3 cells under 2 headings"),
        ("\tsource\ttarget\n\t0\t1\n1\t1\t2\n", "one field too many"),
    ] {
        let error = read("a.csv", text).expect_err(text);
        assert!(error.kind() == ErrorKind::Format && error.to_string().contains(cause), "{error}");
    }
}

#[test]
fn a_named_format_says_whether_a_table_is_dense() {
    let (mut options, text) = (serial(), "2,1,0\n1,2,1\n0,1,2\n");
    options.format = Some(Format::Dense);
    let matrix = read_with("a.csv", text, &options).unwrap().matrix;
    assert_eq!(real_parts(&matrix), [[2.0, 1.0, 0.0], [1.0, 2.0, 1.0], [0.0, 1.0, 2.0]]);
    assert_eq!(read_with("", "1 0 0 0 2\n", &options).unwrap().matrix.col_idx(), [0, 4]);
    options.format = Some(Format::EdgeList);
    assert_eq!(read_with("a.csv", text, &options).unwrap().matrix.entries(), 3);
}

#[test]
fn labels_are_no_right_hand_side() {
    let side = |text: &str| read_vectors(Input::new("a", text.as_bytes()), &serial());
    for text in [
        ",b\n0,3.5\n1,-4\n2,8\n",
        "\tb\n0\t3.5\n1\t-4\n2\t8\n",
        ",0\n0,3.5\n1,-4.0\n2,8.0\n",
        "0\n3.5\n-4.0\n8.0\n",
        ",index,0\n0,0,3.5\n1,1,-4.0\n2,2,8.0\n",
        "      b\n0   3.5\n1  -4.0\n2   8.0\n",
        ",b\n(no),(kN)\n0,3.5\n1,-4\n2,8\n",
        ",load\nu,3.5\nv,-4\nw,8\n",
        "node,load\n10,3.5\n20,-4\n30,8\n",
        "\"\",\"x\"\n\"1\",3.5\n\"2\",-4\n\"3\",8\n",
        "\"\",\"X\",\"x\"\n\"1\",1,3.5\n\"2\",2,-4\n\"3\",3,8\n",
        "\"x\"\n\"1\" 3.5\n\"2\" -4\n\"3\" 8\n",
        "source_term\n3.5\n-4\n8\n",
    ] {
        let read = side(text).expect(text);
        let expected = Values::Real(vec![3.5, -4.0, 8.0].into());
        assert_eq!((read.cols(), read.values()), (1, &expected), "{text}");
    }
    for (text, cause) in [
        ("0,3.5\n1,-4\n2,8\n", "could number the rows"),
        ("b\t\n3.5\t0\n-4\t1\n8\t2\n", "no heading"),
        (",b\n2,8\n1,-4\n0,3.5\n", "sort the rows"),
        ("row,col,value\n1,1,3.5\n", "only values are needed"),
        ("im,re\n1,2\n", "followed by its imaginary part"),
    ] {
        let error = side(text).expect_err(text);
        assert!(error.to_string().contains(cause), "{error}");
    }
    let complex = Values::Complex(vec![Complex64::new(1.5, 2.0)].into());
    assert_eq!(side("re,im\n1.5,2\n").unwrap().values(), &complex);
}

#[test]
fn points_may_have_labels() {
    let expected = Layout::from_coordinates(2, &[0.5, 1.5, 2.0, -3.0, 4.0, 5.0]);
    for text in [
        ",x,y\n0,0.5,1.5\n1,2,-3\n2,4,5\n",
        "ID x y\n1 0.5 1.5\n2 2 -3\n3 4 5\n",
        "2\n3\n7\t4\t5\n0\t0.5\t1.5\n1\t2\t-3\n",
        "c points\np aux sp co 3\nv 1 0.5 1.5\nv 2 2 -3\nv 3 4 5\n",
    ] {
        assert_eq!(read_layout(Input::new("", text.as_bytes()), &serial()), expected, "{text}");
    }
}

#[test]
fn a_list_may_be_a_row_or_a_column_of_a_table() {
    for text in [
        "3,1,2\n",
        "3, 1, 2",
        "3;1;2\r\n",
        "[2, 0, 1]",
        "[3 1\n 2];\n",
        "Var1,Var2,Var3\n3,1,2\n",
        "perm\n2\n0\n1\n",
        "index\n2\n0\n1\n",
        ",0\n0,2\n1,0\n2,1\n",
        "\"x\"\n\"1\" 3\n\"2\" 1\n\"3\" 2\n",
    ] {
        let read = read_permutation(Input::new("", text.as_bytes()), &serial()).expect(text);
        assert_eq!(read.new_to_old(), [2, 0, 1], "{text}");
    }
    let row: Vec<_> = (0..200_000).map(|index| index.to_string()).collect();
    let read = read_integers(Input::new("", row.join(",").as_bytes()), &serial()).unwrap();
    assert!(read.into_iter().eq(0..200_000));
    for text in ["3,1\n2,4\n", "[1, 2", "a,b\n1,2\n3,4\n", "1,2.5,3"] {
        let error = read_integers(Input::new("", text.as_bytes()), &serial()).expect_err(text);
        assert_eq!(error.kind(), ErrorKind::Format);
    }
}
