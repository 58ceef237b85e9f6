//! One HTML page that needs no network.

use std::io::{self, Write};

use base64::Engine;
use base64::engine::general_purpose::STANDARD;

use super::cloud::{Cloud, thinned};
use super::colouring::{Ink, Inks, depths};
use super::panel::{DEFAULT_SIZE, Panel};
use super::scene::Scene;
use crate::figures::{grouped, printable};

/// What the page turns smoothly, at about two megabytes. Points are numbered in 16 bits.
const MOST_POINTS: usize = 60_000;
const MOST_EDGES: usize = 150_000;

/// The depths at which the page can show the parts. Each adds a byte for every point.
const DEPTHS_SHOWN: [usize; 10] = [1, 2, 3, 4, 6, 8, 12, 16, 24, 32];

pub fn write(out: &mut dyn Write, scene: &Scene<'_>, figures: &[(&str, String)]) -> io::Result<()> {
    let (name, style) = (escaped(&scene.name), include_str!("report.css"));
    writeln!(
        out,
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name} - vmo</title>
<style>{style}</style>
<h1>{name}</h1>
<section class="pictures">"#
    )?;
    write_pictures(out, scene)?;
    writeln!(out, "</section>\n<section class=\"details\">\n<div>\n<h2>Figures</h2>\n<table>")?;
    for (label, text) in figures {
        writeln!(out, "<tr><th>{}</th><td>{}</td></tr>", escaped(label), escaped(text))?;
    }
    writeln!(out, "</table>")?;
    if !scene.file.comments.is_empty() {
        let lines: Vec<_> = scene.file.comments.iter().map(|line| escaped(line)).collect();
        writeln!(out, "<h2>Comments in the file</h2>\n<pre>{}</pre>", lines.join("\n"))?;
    }
    writeln!(out, "</div>")?;
    if let Some(cloud) = &scene.cloud {
        write_viewer(out, scene, cloud)?;
    }
    writeln!(out, "</section>\n<footer>Made by vmo {}</footer>\n</html>", env!("CARGO_PKG_VERSION"))
}

fn write_pictures(out: &mut dyn Write, scene: &Scene<'_>) -> io::Result<()> {
    for (panel, caption) in [
        (Panel::Before, "The matrix as given"),
        (Panel::Layout, "Its layout, on the two widest axes"),
        (Panel::After, "Reordered: a colour for each part, and cuts in black"),
    ] {
        let Some(picture) = panel.draw(scene, DEFAULT_SIZE.into()) else { continue };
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
        let [r, g, b] = Ink::palette()[usize::from(Ink::Depth(colour).index())];
        let more = if step > 1 { "+" } else { "" };
        writeln!(out, r#"<i style="background: rgb({r} {g} {b})"></i>{first}{more}"#)?;
    }
    let count = match shown.len() {
        all if all == total => grouped(total),
        some => format!("{} of {}", grouped(some), grouped(total)),
    };
    writeln!(
        out,
        r#"</span>
<canvas id="layout" width="800" height="800" tabindex="0" aria-label="The layout" data-points="{points}" data-edges="{edges}" data-palette="{palette}"></canvas>
<p>{count} vertices. Drag or use the arrow keys to turn them, and the wheel or + and - to zoom.</p>
</div>
<script type="module">{}</script>"#,
        include_str!("report.js")
    )
}

/// Text that stays text between tags.
fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
