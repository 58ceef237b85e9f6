//! Keyword arguments as vmo's options.

use std::sync::Arc;

use numpy::{PyReadonlyArray2, PyUntypedArrayMethods};
use pyo3::exceptions::PyValueError;
use pyo3::prelude::*;
use vmo::{Layout, Objective, Preset};

use crate::arrays::{Array, collected};
use crate::call::{exception, watched};

const PRESETS: &[(&str, Preset)] = &[
    ("default", Preset::Default),
    ("fast", Preset::Fast),
    ("quality", Preset::Quality),
    ("paper", Preset::Paper),
];

const OBJECTIVES: &[(&str, Objective)] = &[
    ("connectivity", Objective::Connectivity),
    ("cut-net", Objective::CutNet),
    ("graph-volume", Objective::GraphVolume),
];

#[pyfunction]
pub fn set_memory_limit(limit: usize) {
    vmo::set_memory_limit(limit);
}

#[pyfunction]
pub fn memory_limit() -> usize {
    vmo::memory_limit()
}

/// The choice that has this name, or an error that lists the choices for `argument`.
pub fn choose<T: Copy>(argument: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|choice| format!("'{}'", choice.0)).collect();
        let names = names.join(", ");
        PyValueError::new_err(format!("{argument} is '{name}', but must be one of {names}"))
    })
}

/// The settings of one call.
#[pyclass(module = "vmo_sparse._native")]
pub struct Options {
    settings: vmo::Options,
    progress: Option<Py<PyAny>>,
}

#[pymethods]
impl Options {
    #[new]
    fn new(preset: &str, seed: u64, threads: usize, progress: Option<Py<PyAny>>) -> PyResult<Self> {
        let mut settings = vmo::Options::new(choose("preset", preset, PRESETS)?);
        (settings.seed, settings.threads) = (seed, threads);
        Ok(Self { settings, progress })
    }

    fn set_coordinates(&mut self, points: PyReadonlyArray2<'_, f64>) -> PyResult<()> {
        let layout = Layout::from_coordinates(points.shape()[1], points.as_slice()?);
        self.settings.layout = Some(Arc::new(layout.map_err(exception)?));
        Ok(())
    }

    fn set_vertex_weights(&mut self, weights: Array<'_, u32>) -> PyResult<()> {
        self.settings.vertex_weights = Some(collected(weights.as_slice()?.iter().copied())?);
        Ok(())
    }

    fn set_groups(&mut self, groups: Array<'_, u32>) -> PyResult<()> {
        self.settings.groups = Some(collected(groups.as_slice()?.iter().copied())?);
        Ok(())
    }

    fn set_max_depth(&mut self, depth: u32) {
        self.settings.max_depth = Some(depth);
    }

    fn set_symmetric(&mut self, is_symmetric: bool) {
        self.settings.symmetric = is_symmetric;
    }

    fn set_imbalance(&mut self, imbalance: f64) {
        self.settings.imbalance = imbalance;
    }

    fn set_rules(&mut self, connected: bool, few_neighbours: bool) {
        (self.settings.connected, self.settings.few_neighbours) = (connected, few_neighbours);
    }

    fn set_objective(&mut self, objective: &str) -> PyResult<()> {
        self.settings.objective = choose("objective", objective, OBJECTIVES)?;
        Ok(())
    }
}

impl Options {
    /// Runs `job` under these settings, which it uses up, with the GIL released.
    pub fn run<T: Send>(
        &mut self,
        py: Python<'_>,
        job: impl FnOnce(&vmo::Options) -> vmo::Result<T> + Send,
    ) -> PyResult<T> {
        let mut settings = std::mem::take(&mut self.settings);
        watched(py, self.progress.take(), |progress| {
            settings.progress = Some(progress);
            job(&settings)
        })
    }
}
