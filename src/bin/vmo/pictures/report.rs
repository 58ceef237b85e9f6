//! The page of an ordering, a partition or a layout.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::canvas::Rgb;
use super::cloud::{Cloud, thinned};
use super::colouring::{FACTOR_COLOURS, Ink, Inks, depths};
use super::page::{escaped, write_figures, write_foot, write_head, write_legend};
use super::panel::{DEFAULT_SIZE, Panel};
use super::scene::Scene;
use crate::figures::grouped;
use crate::invocation::short_name;

/// What the page turns smoothly, at about two megabytes. Points are numbered in 16 bits.
const MOST_POINTS: usize = 60_000;
const MOST_EDGES: usize = 150_000;

/// The depths at which the page can show the parts. Each adds a byte for every point.
const DEPTHS_SHOWN: [usize; 10] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32];

pub fn write(out: &mut dyn Write, scene: &Scene<'_>, figures: &[(&str, String)]) -> io::Result<()> {
    write_head(out, &short_name(&scene.path))?;
    writeln!(out, "<section class=\"pictures\">")?;
    write_pictures(out, scene)?;
    writeln!(out, "</section>")?;
    write_legend(out, &legend(scene))?;
    writeln!(out, "<section class=\"details\">\n<div>\n<h2>Figures</h2>")?;
    write_figures(out, figures)?;
    if !scene.file.comments.is_empty() {
        let lines: Vec<_> = scene.file.comments.iter().map(|line| escaped(line)).collect();
        writeln!(out, "<h2>Comments in the file</h2>\n<pre>{}</pre>", lines.join("\n"))?;
    }
    writeln!(out, "</div>")?;
    if let Some(cloud) = &scene.cloud {
        write_viewer(out, scene, cloud)?;
    }
    writeln!(out, "</section>")?;
    write_foot(out)
}

/// The colours that the pictures have.
fn legend(scene: &Scene<'_>) -> Vec<(String, &'static str)> {
    let inks = || scene.inks.rows.iter().chain(&scene.inks.cols);
    let mut parts: Vec<_> =
        inks().filter(|ink| matches!(ink, Ink::Part(_))).map(|ink| ink.index()).collect();
    parts.sort_unstable();
    parts.dedup();
    let has_parts = parts.len() > 1;
    let marks = parts.into_iter().map(swatch).collect();
    let mut items = vec![(marks, if has_parts { "entries within one part" } else { "entries" })];
    if has_parts || inks().any(|&ink| ink == Ink::Cut) {
        items.push((swatch(Ink::Cut.index()), "entries in a cut, which separates the parts"));
    }
    if scene.has_factor() {
        let meanings =
            ["in the factor, the matrix's own entries", "fill, where the matrix has zeros"];
        items.extend(FACTOR_COLOURS.map(mark).into_iter().zip(meanings));
    }
    items.push((String::new(), "A stronger colour means more entries in that spot."));
    items
}

fn swatch(colour: u8) -> String {
    mark(Ink::palette()[usize::from(colour)])
}

fn mark([r, g, b]: Rgb) -> String {
    format!(r#"<i style="background: rgb({r} {g} {b})"></i>"#)
}

fn write_pictures(out: &mut dyn Write, scene: &Scene<'_>) -> io::Result<()> {
    for panel in [Panel::Before, Panel::After, Panel::Factor] {
        let drawn = panel.draw(scene, DEFAULT_SIZE.into()).map_err(io::Error::other)?;
        let Some((picture, caption)) = drawn else { continue };
        let mut png = Vec::new();
        picture.write_png(&mut png)?;
        let png = STANDARD.encode(png);
        writeln!(
            out,
            r#"<figure><div><img alt="{caption}" src="data:image/png;base64,{png}"></div>"#
        )?;
        writeln!(out, "<figcaption>{caption}</figcaption></figure>")?;
    }
    Ok(())
}

/// The canvas and its choice of colourings, with their data in attributes for `report.js`.
fn write_viewer(out: &mut dyn Write, scene: &Scene<'_>, cloud: &Cloud) -> io::Result<()> {
    let total = cloud.points.len();
    let shown: Vec<usize> = thinned(0..total, MOST_POINTS as f32 / total as f32).collect();
    let quantised = |&point: &usize| cloud.points[point].map(|x| (x * f32::from(i16::MAX)) as i16);
    let points: Vec<u8> = shown.iter().flat_map(quantised).flat_map(i16::to_le_bytes).collect();
    let edges = if shown.len() == total { &cloud.edges[..] } else { &[] };
    let edges = thinned(edges.iter(), MOST_EDGES as f32 / edges.len() as f32).flatten();
    let edges: Vec<u8> = edges.flat_map(|&end| (end as u16).to_le_bytes()).collect();
    let [points, edges, palette] =
        [points, edges, Ink::palette().concat()].map(|b| STANDARD.encode(b));

    writeln!(out, "<div>\n<h2>Layout</h2>\n<label>Colour by <select id=\"colouring\">")?;
    let mut option = |label: &str, inks: Vec<Ink>| {
        let inks =
            STANDARD.encode(shown.iter().map(|&point| inks[point].index()).collect::<Vec<_>>());
        writeln!(out, r#"<option data-inks="{inks}">{label}</option>"#)
    };
    option("part", scene.vertex_inks())?;
    let levels = scene.ordering.and_then(|ordering| depths(ordering.blocks()).into_iter().max());
    let levels = levels.unwrap_or(0);
    let step = levels.div_ceil(Ink::DEPTHS).max(1);
    if let Some(ordering) = scene.ordering.filter(|_| levels > 0) {
        option("dissection depth", scene.on_vertices(&Inks::by_depth(ordering, step)))?;
        for level in DEPTHS_SHOWN.into_iter().take_while(|&level| level <= levels) {
            let inks = scene.on_vertices(&Inks::to_depth(ordering, level));
            option(&format!("part, at depth {level}"), inks)?;
        }
    }
    writeln!(out, "</select></label>\n<span id=\"depths\" hidden>")?;
    for (first, colour) in (1..=levels).step_by(step).zip(0..) {
        let more = if step > 1 { "+" } else { "" };
        writeln!(out, "{}{first}{more}", swatch(Ink::Depth(colour).index()))?;
    }
    let count = match shown.len() {
        all if all == total => grouped(total),
        some => format!("{} of {}", grouped(some), grouped(total)),
    };
    writeln!(
        out,
        r#"</span>
<canvas id="layout" width="800" height="800" tabindex="0" aria-label="The layout" data-points="{points}" data-edges="{edges}" data-palette="{palette}"></canvas>
<p>{count} vertices, paler where farther away. Drag or use the arrow keys to turn them, and the wheel or + and - to zoom.</p>
</div>
<script type="module">{}</script>"#,
        include_str!("report.js")
    )
}
