//! What the PNG pictures show.

use std::fs::File;
use std::io::BufReader;

use crate::Folder;

struct Picture {
    width: usize,
    height: usize,
    pixels: Vec<[u8; 3]>,
}

impl Picture {
    fn of(folder: &Folder, arguments: &str) -> Self {
        folder.json(&format!("{arguments} out.png"));
        let file = BufReader::new(File::open(folder.path("out.png")).unwrap());
        let mut reader = png::Decoder::new(file).read_info().unwrap();
        let (width, height) = (reader.info().width as usize, reader.info().height as usize);
        let mut pixels = vec![[0; 3]; width * height];
        reader.next_frame(pixels.as_flattened_mut()).unwrap();
        Self { width, height, pixels }
    }

    /// The pixel at these fractions of the width and the height.
    fn at(&self, x: f64, y: f64) -> [u8; 3] {
        self.pixels
            [(y * self.height as f64) as usize * self.width + (x * self.width as f64) as usize]
    }

    /// Which cells of an `n` by `n` grid are marked, row after row.
    fn pattern(&self, n: u32) -> String {
        let centre = |k: u32| (f64::from(k) + 0.5) / f64::from(n);
        let cell = |k| if self.at(centre(k % n), centre(k / n)) == [255; 3] { '.' } else { 'x' };
        (0..n * n).map(cell).collect()
    }
}

#[test]
fn a_spy_plot_has_each_entry_in_its_place() {
    let folder = Folder::new();
    let before = Picture::of(&folder, "plot unsymmetric.mtx --panels before --size 300 -o");
    assert_eq!(before.pattern(3), [".x.", "..x", "xx."].concat());
    folder.write("rows", "1 2 3");
    folder.write("cols", "2 3 1");
    let after =
        Picture::of(&folder, "plot unsymmetric.mtx --panels after --perm rows --col-perm cols -o");
    assert_eq!(after.pattern(3), ["x..", ".x.", "x.x"].concat());
}

#[test]
fn parts_get_their_own_colours_and_cuts_are_dark() {
    let folder = Folder::new();
    let after =
        Picture::of(&folder, "plot wheel.mtx --preset paper --max-depth 1 --panels after -o");
    let (first, second) = (after.at(0.15, 0.25), after.at(0.85, 0.75));
    assert!(first != second && ![first, second].contains(&[255; 3]));
    assert_eq!(after.at(0.1, 0.9), [255; 3]);
    assert!(after.pixels.iter().any(|pixel| pixel.iter().all(|&level| level < 110)));
}

#[test]
fn true_coordinates_show_the_wheel_with_its_hub_empty() {
    let folder = Folder::new();
    let picture = Picture::of(
        &folder,
        "plot wheel.mtx --coords wheel_coord.mtx --panels layout --size 100 -o",
    );
    assert_eq!(picture.at(0.5, 0.5), [255; 3]);
    for (x, y) in [(0.5, 0.1), (0.1, 0.5), (0.5, 0.9), (0.9, 0.5)] {
        assert_ne!(picture.at(x, y), [255; 3]);
    }
}

#[test]
fn a_partition_is_drawn_in_three_panels_under_every_model() {
    let folder = Folder::new();
    for model in ["symmetric", "bipartite", "column-net", "row-net", "finegrain"] {
        let picture =
            Picture::of(&folder, &format!("partition arrow.mtx -k 2 --model {model} --plot"));
        assert_eq!((picture.width, picture.height), (2004, 682));
    }
}

#[test]
fn the_factor_has_its_fill_in_a_colour_of_its_own() {
    let folder = Folder::new();
    // The full row goes second, and joins the two after it.
    folder.write("second", "2 1 3 4");
    let factor = Picture::of(&folder, "plot arrow.mtx --perm second --panels factor -o");
    assert_eq!(factor.pattern(4), ["x...", "xx..", ".xx.", ".xxx"].concat());
    let (own, fill) = (factor.at(0.375, 0.875), factor.at(0.625, 0.875));
    assert!(own == factor.at(0.125, 0.125) && own != fill);
    // The first row gives its entry in column 3 to the rows that have one in column 1.
    folder.write("a.edges", "1 3\n2 1\n4 1\n");
    folder.write("same", "1 2 3 4");
    let both = Picture::of(&folder, "plot a.edges --perm same --col-perm same --panels factor -o");
    assert_eq!(both.pattern(4), ["x.x.", "xxx.", "..x.", "x.xx"].concat());
    folder.assert_fails("plot oblong.mtx --panels factor -o out.png", 2, "square");
}

#[test]
fn a_page_names_the_file_without_its_folders() {
    let folder = Folder::new();
    for command in ["order", "partition -k 2", "layout", "compare --no-peers"] {
        let mut command = folder.command(&format!("{command} --report a.html"));
        assert!(command.arg(folder.path("arrow.mtx")).output().unwrap().status.success());
        let page = folder.read("a.html");
        assert!(page.contains("<title>arrow.mtx - vmo</title>") && page.contains("class=\"legend"));
        assert!(!page.contains(folder.0.path().to_str().unwrap()));
    }
}
