//! Loops that use all cores with the `parallel` feature, and one core without it.

use alloc::vec::Vec;
#[cfg(feature = "parallel")]
use rayon::prelude::*;

/// The results of `job`, in the order of `items`.
pub fn map<T: Send, U: Send>(items: Vec<T>, job: impl Fn(T) -> U + Sync) -> Vec<U> {
    #[cfg(feature = "parallel")]
    let items = items.into_par_iter();
    #[cfg(not(feature = "parallel"))]
    let items = items.into_iter();
    items.map(&job).collect()
}

pub(crate) fn for_each<T: Send>(items: &mut [T], job: impl Fn(&mut T) + Sync) {
    #[cfg(feature = "parallel")]
    let items = items.par_iter_mut();
    #[cfg(not(feature = "parallel"))]
    let items = items.iter_mut();
    items.for_each(&job);
}

pub(crate) fn threads() -> usize {
    #[cfg(feature = "parallel")]
    return rayon::current_num_threads();
    #[cfg(not(feature = "parallel"))]
    return 1;
}
