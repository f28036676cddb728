//! Tables that count the work done with them.

use std::cell::Cell;

use lexgen_runtime::__private::{Grammar, Tables};

/// The work of some scans.
#[derive(Default)]
pub struct Work {
    /// Bytes read.
    pub steps: Cell<usize>,
    /// A step through the table, a vector test or a character is one.
    pub operations: Cell<usize>,
}

#[derive(Clone, Copy)]
pub struct Counting<'a>(pub &'a Tables<'a>, pub &'a Work);

impl Grammar for Counting<'_> {
    fn tables(&self) -> &Tables<'_> {
        self.0
    }

    fn count(&self, steps: usize) {
        self.1.steps.set(self.1.steps.get() + steps);
        self.1.operations.set(self.1.operations.get() + 1);
    }
}
