//! The page of a comparison: a chart of bars for each figure.

use std::io::{self, Write};

use super::page::{escaped, write_figures, write_foot, write_head, write_legend};
use crate::ranking::{MEASURES, Measure, Origin, Ranking};

/// The longest bar is at most this many times the median one. A poor order can cost thousands of
/// times more, and would leave nothing of the others to see.
const LONGEST_OVER_MEDIAN: f64 = 4.0;

pub fn write_chart(
    out: &mut dyn Write,
    name: &str,
    ranking: &Ranking,
    figures: &[(&str, String)],
) -> io::Result<()> {
    write_head(out, name)?;
    write_figures(out, figures)?;
    let meanings = [
        (Origin::Preset, "vmo"),
        (Origin::Peer, "other libraries"),
        (Origin::File, "your files"),
        (Origin::Given, "no reordering"),
    ];
    let shown = meanings
        .into_iter()
        .filter(|(origin, _)| ranking.orderings.iter().any(|it| it.origin == *origin));
    let mut items: Vec<_> = shown
        .map(|(origin, meaning)| (format!("<i class=\"{}\"></i>", origin.word()), meaning))
        .collect();
    items.push((String::new(), "A bar that fades out is longer than its chart."));
    write_legend(out, &items)?;
    writeln!(out, "<section class=\"charts\">")?;
    MEASURES.iter().try_for_each(|measure| write_bars(out, ranking, measure))?;
    writeln!(out, "</section>")?;
    write_foot(out)
}

fn write_bars(out: &mut dyn Write, ranking: &Ranking, measure: &Measure) -> io::Result<()> {
    let known = ranking.orderings.iter().filter_map(|ranked| Some((ranked, (measure.of)(ranked)?)));
    let mut values: Vec<f64> = known.clone().map(|(_, value)| value).collect();
    values.sort_by(f64::total_cmp);
    let fits = |value: &&f64| **value <= LONGEST_OVER_MEDIAN * values[values.len() / 2];
    let longest = values.iter().rfind(fits).copied().unwrap_or_default();
    // Room is left for the bars that are cut off to be seen as the longest.
    let full = if values.last() == Some(&longest) { longest } else { 1.2 * longest };
    let Measure { name, meaning, .. } = measure;
    writeln!(out, "<div>\n<h2>{name} <small>{meaning}</small></h2>\n<table class=\"bars\">")?;
    for (ranked, value) in known {
        let (label, [figure, ratio]) = (escaped(&ranked.label()), ranking.cells(ranked, measure));
        let (origin, cut) = (ranked.origin.word(), if value > full { " cut" } else { "" });
        let percent = (100.0 * value / full).min(100.0);
        writeln!(
            out,
            r#"<tr><th>{label}</th><td><b class="{origin}{cut}" style="width: {percent:.1}%"></b></td><td>{figure}</td><td>{ratio}</td></tr>"#
        )?;
    }
    writeln!(out, "</table>\n</div>")
}
