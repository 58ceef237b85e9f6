//! Options, each set or not, to values that are allowed or not.

use std::ffi::c_void;

use crate::dice::Dice;
use crate::memory::ran_out;
use crate::outcome::{Handle, Verdict};
use crate::symbols::*;

pub struct Settings {
    handle: Handle,
    /// Whether a call may refuse them for not fitting its matrix, or be cancelled.
    pub may_fail: bool,
    pub groups: Option<Vec<i64>>,
}

/// `data` is no address, but the percentage at which to cancel.
extern "C" fn hear_progress(fraction: f64, data: *mut c_void) -> i32 {
    assert!((0.0..=1.0).contains(&fraction));
    (100.0 * fraction >= data.addr() as f64).into()
}

impl Settings {
    /// For a call on this many rows or vertices.
    pub fn new<I: Width>(dice: &mut Dice<'_>, vertices: usize) -> Self {
        let handle = Handle(vmo_options_new(), vmo_options_free);
        let mut settings = Self { handle, may_fail: false, groups: None };
        let is_shaped = settings.set_scalars(dice);
        let count = vertices + usize::from(dice.one_in(24));
        settings.set_arrays::<I>(dice, count);
        settings.may_fail |= count != vertices || (is_shaped && settings.groups.is_some());
        // SAFETY: the handle is live until the copy replaces it.
        settings.handle = Handle(unsafe { vmo_options_copy(settings.get()) }, vmo_options_free);
        if settings.get().is_null() {
            ran_out();
        }
        settings
    }

    pub fn get(&self) -> Object {
        self.handle.0
    }

    pub fn verdict(&self, must_fail: bool) -> Verdict {
        Verdict::of(must_fail, self.may_fail)
    }

    /// Returns whether the form or the order of cuts was set, which groups may rule out.
    fn set_scalars(&mut self, dice: &mut Dice<'_>) -> bool {
        let options = self.get();
        let mut choose = |set: unsafe extern "C" fn(Object, i32) -> Status, count, odds| {
            let (value, is_known) = dice.one_in(odds).then(|| dice.constant(count))?;
            // SAFETY: the handle is live.
            Verdict::of(!is_known, false).check(unsafe { set(options, value) }).then_some(value)
        };
        let preset = choose(vmo_options_set_preset, 4, 1);
        let mut is_shaped = choose(vmo_options_set_form, 3, 4).is_some();
        // Only graphs have this objective.
        self.may_fail |= choose(vmo_options_set_objective, 3, 2) == Some(OBJECTIVE_GRAPH_VOLUME);
        // SAFETY: the handle is live, and the callback does not follow its pointer.
        unsafe {
            let taken = |status| Verdict::Succeeds.check(status);
            taken(vmo_options_set_threads(options, dice.pick(&[1, 1, 1, 2, 7])));
            taken(vmo_options_set_seed(options, dice.pick(&[0, 1, 2, u64::MAX])));
            taken(vmo_options_set_edge_costs(options, dice.one_in(6).into()));
            taken(vmo_options_set_symmetric(options, dice.one_in(6).into()));
            if dice.one_in(6) {
                taken(vmo_options_set_max_depth(options, dice.pick(&[0, 1, 3, i32::MAX, -5])));
            }
            if dice.one_in(5) {
                let ((order, is_known), levels) =
                    (dice.constant(4), dice.pick(&[1, 2, 5, 0, 32, 33, -1]));
                let verdict = Verdict::of(!is_known || !(0..=32).contains(&levels), false);
                is_shaped |= verdict.check(vmo_options_set_cut_order(options, order, levels));
            }
            let imbalance = dice.pick(&[0.03, 0.0, 0.5, 1e-300, 9.0, 1e300, -1.0, f64::NAN]);
            let verdict = Verdict::of(imbalance.is_nan() || imbalance < 0.0, imbalance > 1.0);
            verdict.check(vmo_options_set_imbalance(options, imbalance));
            if preset == Some(PRESET_PAPER) {
                taken(vmo_options_set_kernighan_lin_passes(options, dice.pick(&[0, 1, 3])));
            }
            if dice.one_in(12) {
                let percent = dice.below(120);
                let data = std::ptr::without_provenance_mut(percent);
                taken(vmo_options_set_progress(options, hear_progress, data));
                self.may_fail |= percent <= 100;
            }
        }
        is_shaped
    }

    fn set_arrays<I: Width>(&mut self, dice: &mut Dice<'_>, count: usize) {
        let (options, n) = (self.get(), I::of(count as i64));
        // SAFETY: the handle is live, and each array has the length that is claimed.
        unsafe {
            if dice.one_in(6) {
                let weights = dice.weights(count);
                // Their sum must be a number of unknowns.
                self.may_fail |= weights.iter().sum::<i64>() >= i32::MAX.into();
                let set = I::CALLS.options_set_vertex_weights;
                Verdict::Succeeds.check(set(options, n, I::all(weights).as_ptr()));
            }
            if dice.one_in(8) {
                let groups = dice.weights(count);
                let set = I::CALLS.options_set_groups;
                Verdict::Succeeds.check(set(options, n, I::all(groups.clone()).as_ptr()));
                self.groups = Some(groups);
            }
            if dice.one_in(12) {
                let shift = dice.pick(&[0, 0, 1, -1]);
                let cols = I::all((0..count as i64).map(|row| (row + shift) % count as i64));
                let set = I::CALLS.options_set_matching;
                self.may_fail |= Verdict::Either.check(set(options, n, cols.as_ptr(), 0));
            }
            if dice.one_in(6) {
                let dimensions = 1 + dice.below(5);
                let mut coordinates = dice.numbers(count * dimensions);
                let verdict =
                    Verdict::of(dice.spoil(&mut coordinates), dimensions > 4 || count == 0);
                let (points, coordinates) = (count as i64, coordinates.as_ptr());
                let status =
                    vmo_options_set_coordinates(options, points, dimensions as i32, coordinates);
                verdict.check(status);
            }
        }
    }
}
