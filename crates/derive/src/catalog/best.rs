//! The lowest-degree recipes that the search has found, by n. Any other n is halved.

pub(super) const BEST: &[(usize, &str)] = &[];
