//! Several orderings of one matrix, side by side.

use serde_json::{Value, json};

use crate::cost::CholeskyCost;
use crate::figures::{grouped, scientific};

#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Given,
    Preset,
    Peer,
    File,
}

impl Origin {
    pub fn word(self) -> &'static str {
        ["given", "preset", "peer", "file"][self as usize]
    }
}

pub struct RankedOrdering {
    pub name: String,
    pub origin: Origin,
    pub cost: CholeskyCost,
    /// Unknown for a file, and for the order given.
    pub seconds: Option<f64>,
}

impl RankedOrdering {
    pub fn label(&self) -> String {
        if self.origin == Origin::Preset { format!("vmo {}", self.name) } else { self.name.clone() }
    }
}

/// A figure of which less is better.
pub struct Measure {
    pub name: &'static str,
    pub meaning: &'static str,
    pub of: fn(&RankedOrdering) -> Option<f64>,
    pub show: fn(f64) -> String,
}

pub const MEASURES: [Measure; 4] = [
    Measure {
        name: "nnz(L)",
        meaning: "the entries of the factor, which take the memory",
        of: |ranked| Some(ranked.cost.nnz as f64),
        show: grouped,
    },
    Measure {
        name: "flops",
        meaning: "the work of one factorisation",
        of: |ranked| Some(ranked.cost.flops),
        show: scientific,
    },
    Measure {
        name: "critical path",
        meaning: "the flops on the heaviest path of the elimination tree",
        of: |ranked| Some(ranked.cost.critical_path),
        show: scientific,
    },
    Measure {
        name: "time",
        meaning: "to find the ordering",
        of: |ranked| ranked.seconds,
        show: |seconds| format!("{seconds:.4} s"),
    },
];

#[derive(Default)]
pub struct Ranking {
    pub orderings: Vec<RankedOrdering>,
}

impl Ranking {
    fn from(&self, origin: Origin) -> impl Iterator<Item = &RankedOrdering> {
        self.orderings.iter().filter(move |ranked| ranked.origin == origin)
    }

    /// What the ratios are over: the first peer, else the first file, else the first preset.
    pub fn baseline(&self) -> &RankedOrdering {
        let origins = [Origin::Peer, Origin::File, Origin::Preset];
        origins
            .into_iter()
            .find_map(|origin| self.from(origin).next())
            .unwrap_or(&self.orderings[0])
    }

    /// An ordering's figure, and its ratio to the baseline's. Either may be empty.
    pub fn cells(&self, ranked: &RankedOrdering, measure: &Measure) -> [String; 2] {
        let ratio = ratio(ranked, self.baseline(), measure).map(|ratio| match ratio {
            ..100.0 => format!("{ratio:.2}"),
            _ => grouped(ratio.round()),
        });
        [(measure.of)(ranked).map(measure.show), ratio].map(Option::unwrap_or_default)
    }

    /// The first preset, set against whichever other ordering needs the fewest flops.
    pub fn verdict(&self) -> Option<String> {
        let own = self.from(Origin::Preset).next()?;
        let others = self.orderings.iter().filter(|ranked| ranked.origin != Origin::Preset);
        // The order given comes first, and should lose a tie.
        let rival = others.rev().min_by(|a, b| a.cost.flops.total_cmp(&b.cost.flops))?;
        let ratios = MEASURES.iter().filter_map(|measure| {
            Some(format!("{:.2} times the {}", ratio(own, rival, measure)?, measure.name))
        });
        let ratios = Some(ratios.collect::<Vec<_>>()).filter(|ratios| !ratios.is_empty())?;
        let rival = if rival.origin == Origin::Given { "the order given" } else { &rival.name };
        Some(format!(
            "against {rival}, the best of the rest, {} has {}",
            own.label(),
            ratios.join(", ")
        ))
    }

    pub fn table(&self) -> Vec<Vec<String>> {
        let headings = MEASURES.iter().flat_map(|measure| [measure.name, "ratio"]);
        let headings = ["ordering"].into_iter().chain(headings).map(String::from).collect();
        let row = |ranked: &RankedOrdering| {
            let cells = MEASURES.iter().flat_map(|measure| self.cells(ranked, measure));
            [ranked.label()].into_iter().chain(cells).collect()
        };
        [headings].into_iter().chain(self.orderings.iter().map(row)).collect()
    }

    pub fn json(&self) -> Value {
        let object = |RankedOrdering { name, origin, cost, seconds }: &RankedOrdering| {
            json!({
                "name": name,
                "kind": origin.word(),
                "nnz_l": cost.nnz,
                "flops": cost.flops,
                "critical_path": cost.critical_path,
                "seconds": seconds,
            })
        };
        self.orderings.iter().map(object).collect()
    }
}

fn ratio(ranked: &RankedOrdering, over: &RankedOrdering, measure: &Measure) -> Option<f64> {
    Some((measure.of)(ranked)? / (measure.of)(over)?).filter(|ratio| ratio.is_finite())
}
