//! The options handle.

use std::borrow::Cow;
use std::ffi::c_void;

use super::Int;
use super::arrays::{Base, amounts, choice, count, dimension, outside, permutation, required};
use super::status::{guard, vmo_status};
use super::values::finite;
use crate::runtime::ToBuffer;
use crate::{CutOrder, Error, Form, Objective, Options, Preset, Progress, Result};

/// The settings of a call. Each call reads those that apply to it and ignores the rest.
pub struct vmo_options(pub(super) Options);

/// Less fill than METIS, several times faster.
pub const VMO_PRESET_DEFAULT: i32 = 0;
/// Less refinement, for matrices that are factored once.
pub const VMO_PRESET_FAST: i32 = 1;
/// More refinement, for matrices that are factored many times.
pub const VMO_PRESET_QUALITY: i32 = 2;
/// The method of Fagginger Auer and Bisseling as published.
pub const VMO_PRESET_PAPER: i32 = 3;

/// Bordered for factorisations, separated for products.
pub const VMO_FORM_DEFAULT: i32 = 0;
/// A separator goes after the parts that it separates.
pub const VMO_FORM_BORDERED: i32 = 1;
/// A separator goes between the parts that it separates.
pub const VMO_FORM_SEPARATED: i32 = 2;

/// The preset chooses the order within separators.
pub const VMO_CUT_ORDER_DEFAULT: i32 = 0;
/// As the cut found them.
pub const VMO_CUT_ORDER_FOUND: i32 = 1;
/// By dissecting the Schur complement.
pub const VMO_CUT_ORDER_DISSECTED: i32 = 2;
/// By two-bit codes that say which sides of the next splits a row or column touches.
pub const VMO_CUT_ORDER_CODED: i32 = 3;

/// Minimise the sum over nets of cost times (parts touched - 1).
pub const VMO_OBJECTIVE_CONNECTIVITY: i32 = 0;
/// Minimise the cost of the nets that touch more than one part.
pub const VMO_OBJECTIVE_CUT_NET: i32 = 1;
/// For graphs only: minimise the sum over vertices of size times the other parts in which they have
/// a neighbour. Under the other two, a graph's edge cut is minimised.
pub const VMO_OBJECTIVE_GRAPH_VOLUME: i32 = 2;

/// Two-bit codes of this many levels fill 64 bits.
const MOST_LEVELS: u32 = u64::BITS / 2;

/// Hears the fraction of a call that is done. Returns 0 to go on, and anything else to cancel. It
/// must return (no longjmp, no C++ exception), and not change or free what that call was given.
pub type vmo_progress = Option<unsafe extern "C" fn(fraction: f64, data: *mut c_void) -> i32>;

/// The caller's options, or the defaults.
pub(super) fn settings(options: Option<&vmo_options>) -> Cow<'_, Options> {
    options.map_or_else(Cow::default, |options| Cow::Borrowed(&options.0))
}

pub(super) fn set(
    options: Option<&mut vmo_options>,
    change: impl FnOnce(&mut Options) -> Result<()>,
) -> vmo_status {
    guard(|| change(&mut required("options", options)?.0))
}

/// Options with everything at its default; NULL if memory has run out.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_new() -> Option<Box<vmo_options>> {
    vmo_options_copy(None)
}

/// Options that start as a copy of others; NULL if memory has run out.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_copy(options: Option<&vmo_options>) -> Option<Box<vmo_options>> {
    let mut copy = None;
    guard(|| {
        copy = Some(Box::new(vmo_options(settings(options).into_owned())));
        Ok(())
    });
    copy
}

/// Frees options.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_free(options: Option<Box<vmo_options>>) {
    drop(options);
}

/// Trades time against quality: a VMO_PRESET_*. Other settings stay as they are.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_preset(
    options: Option<&mut vmo_options>,
    preset: i32,
) -> vmo_status {
    let presets = [
        (VMO_PRESET_DEFAULT, Preset::Default),
        (VMO_PRESET_FAST, Preset::Fast),
        (VMO_PRESET_QUALITY, Preset::Quality),
        (VMO_PRESET_PAPER, Preset::Paper),
    ];
    set(options, |options| choice("preset", preset, &presets).map(|it| options.preset = it))
}

/// The most threads to use. With 1, none is started. The default, 0, means VMO_NUM_THREADS, else
/// OMP_NUM_THREADS, else the process's share of the CPUs. Results do not depend on it.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_threads(
    options: Option<&mut vmo_options>,
    threads: i32,
) -> vmo_status {
    set(options, |options| count("threads", threads).map(|it| options.threads = it))
}

/// The start of every random stream; 0 by default.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_seed(options: Option<&mut vmo_options>, seed: u64) -> vmo_status {
    guard(|| required("options", options).map(|options| options.0.seed = seed))
}

/// A callback that runs on the calling thread only, at the start of a call and then about every
/// 10 ms, with `data` as it is given here. NULL removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_options_set_progress(
    options: Option<&mut vmo_options>,
    callback: vmo_progress,
    data: *mut c_void,
) -> vmo_status {
    // An address may be shared between threads; only the calling one turns it back into a pointer.
    let address = data.expose_provenance();
    let data = move || std::ptr::with_exposed_provenance_mut(address);
    let progress = callback.map(|hear| Progress::new(move |done| hear(done, data()) == 0));
    guard(|| required("options", options).map(|options| options.0.progress = progress))
}

/// Nonzero makes entries of larger modulus pull harder in a computed layout.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_edge_costs(
    options: Option<&mut vmo_options>,
    on: i32,
) -> vmo_status {
    guard(|| required("options", options).map(|options| options.0.edge_costs = on != 0))
}

/// For Cholesky orderings: how many unknowns each of `n` rows stands for. NULL, or an `n` of
/// 0, removes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_options_set_vertex_weights(
    options: Option<&mut vmo_options>,
    n: Int,
    weights: *const Int,
) -> vmo_status {
    set(options, |options| amounts("weights", weights, n).map(|it| options.vertex_weights = it))
}

/// For Cholesky orderings: a group for each of `n` rows. Lower groups are eliminated first. NULL,
/// or an `n` of 0, removes them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_options_set_groups(
    options: Option<&mut vmo_options>,
    n: Int,
    groups: *const Int,
) -> vmo_status {
    set(options, |options| amounts("groups", groups, n).map(|it| options.groups = it))
}

/// For LU orderings: the column, counted from `base`, to put on the diagonal of each of `n` rows,
/// in place of a computed matching. NULL, or an `n` of 0, removes it.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn vmo_options_set_matching(
    options: Option<&mut vmo_options>,
    n: Int,
    col_of_row: *const Int,
    base: i32,
) -> vmo_status {
    set(options, |options| {
        let (n, base) = (dimension("n", n)?, Base::read(base)?);
        let is_given = n > 0 && !col_of_row.is_null();
        let matching = is_given.then(|| permutation("col_of_row", col_of_row, n, base));
        options.matching = matching.transpose()?.map(|it| it.new_to_old().to_buffer().into_vec());
        Ok(())
    })
}

/// Where separators go: a VMO_FORM_*.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_form(options: Option<&mut vmo_options>, form: i32) -> vmo_status {
    let forms = [
        (VMO_FORM_DEFAULT, None),
        (VMO_FORM_BORDERED, Some(Form::Bordered)),
        (VMO_FORM_SEPARATED, Some(Form::Separated)),
    ];
    set(options, |options| choice("form", form, &forms).map(|it| options.form = it))
}

/// The order within separators: a VMO_CUT_ORDER_*. Codes go to a depth of `levels`, at most 32.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_cut_order(
    options: Option<&mut vmo_options>,
    cut_order: i32,
    levels: i32,
) -> vmo_status {
    set(options, |options| {
        let depth = u32::try_from(levels).ok().filter(|&depth| depth <= MOST_LEVELS);
        let depth = depth.ok_or_else(|| outside("levels", levels, MOST_LEVELS))?;
        let orders = [
            (VMO_CUT_ORDER_DEFAULT, None),
            (VMO_CUT_ORDER_FOUND, Some(CutOrder::Found)),
            (VMO_CUT_ORDER_DISSECTED, Some(CutOrder::Dissected)),
            (VMO_CUT_ORDER_CODED, Some(CutOrder::Coded(depth))),
        ];
        choice("cut_order", cut_order, &orders).map(|it| options.cut_order = it)
    })
}

/// The most levels of separators. A negative depth, the default, leaves it to the preset.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_max_depth(
    options: Option<&mut vmo_options>,
    depth: i32,
) -> vmo_status {
    guard(|| required("options", options).map(|it| it.0.max_depth = depth.try_into().ok()))
}

/// For product orderings: nonzero gives the rows and columns of a square matrix one permutation.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_symmetric(
    options: Option<&mut vmo_options>,
    on: i32,
) -> vmo_status {
    guard(|| required("options", options).map(|options| options.0.symmetric = on != 0))
}

/// For partitions: how far a part may exceed the mean weight, as a fraction; 0.03 by default.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_imbalance(
    options: Option<&mut vmo_options>,
    imbalance: f64,
) -> vmo_status {
    set(options, |options| {
        if finite("imbalance", imbalance)? < 0.0 {
            return Err(Error::refusing("imbalance", imbalance, "must not be negative"));
        }
        options.imbalance = imbalance;
        Ok(())
    })
}

/// For partitions: what to minimise, a VMO_OBJECTIVE_*.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_objective(
    options: Option<&mut vmo_options>,
    objective: i32,
) -> vmo_status {
    let objectives = [
        (VMO_OBJECTIVE_CONNECTIVITY, Objective::Connectivity),
        (VMO_OBJECTIVE_CUT_NET, Objective::CutNet),
        (VMO_OBJECTIVE_GRAPH_VOLUME, Objective::GraphVolume),
    ];
    set(options, |options| {
        choice("objective", objective, &objectives).map(|it| options.objective = it)
    })
}

/// For partitions of graphs and meshes: nonzero keeps each part connected, even at the expense of the
/// balance.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_connected(
    options: Option<&mut vmo_options>,
    on: i32,
) -> vmo_status {
    guard(|| required("options", options).map(|options| options.0.connected = on != 0))
}

/// For partitions of graphs and meshes: nonzero lowers the most neighbouring parts that a part has.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_few_neighbours(
    options: Option<&mut vmo_options>,
    on: i32,
) -> vmo_status {
    guard(|| required("options", options).map(|options| options.0.few_neighbours = on != 0))
}

/// For partitions under VMO_PRESET_PAPER: Kernighan-Lin passes after k-means; 0 by default.
#[unsafe(no_mangle)]
pub extern "C" fn vmo_options_set_kernighan_lin_passes(
    options: Option<&mut vmo_options>,
    passes: i32,
) -> vmo_status {
    set(options, |options| count("passes", passes).map(|it| options.kernighan_lin_passes = it))
}

twins!("options.rs");
