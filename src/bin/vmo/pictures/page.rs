//! The frame of an HTML page that needs no network.

use std::io::{self, Write};

use crate::figures::printable;

pub fn write_head(out: &mut dyn Write, name: &str) -> io::Result<()> {
    let (name, style) = (escaped(name), include_str!("report.css"));
    writeln!(
        out,
        r#"<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>{name} - vmo</title>
<style>{style}</style>
<h1>{name}</h1>"#
    )
}

pub fn write_figures(out: &mut dyn Write, figures: &[(&str, String)]) -> io::Result<()> {
    writeln!(out, "<table>")?;
    for (label, text) in figures {
        writeln!(out, "<tr><th>{}</th><td>{}</td></tr>", escaped(label), escaped(text))?;
    }
    writeln!(out, "</table>")
}

/// A list of colours with their meanings. Each item's marks are HTML.
pub fn write_legend(out: &mut dyn Write, items: &[(String, &str)]) -> io::Result<()> {
    writeln!(out, "<ul class=\"legend\" aria-label=\"Legend\">")?;
    items.iter().try_for_each(|(marks, meaning)| writeln!(out, "<li>{marks}{meaning}</li>"))?;
    writeln!(out, "</ul>")
}

pub fn write_foot(out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "<footer>Made by vmo {}</footer>\n</html>", env!("CARGO_PKG_VERSION"))
}

/// Text that stays text between tags.
pub fn escaped(text: &str) -> String {
    printable(text).replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
