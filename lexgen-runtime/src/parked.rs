//! The scanner's spare slot, for `morph` and for streams.

use lexgen_tables::Tables;

use crate::state::State;

/// The failed scans of a grammar that the scanner has morphed away from. Without them, morphing
/// back and forth would repeat those scans, in quadratic time.
///
/// It holds a position and the first 64 states; to forget a failure costs time, not correctness.
/// It is packed so that the scanner's flags share its last word. A scanner in a stream parks
/// nothing, and keeps the offset of its buffer here, so that streams cost other scanners no room.
#[derive(Clone, Copy)]
#[repr(C, packed)]
pub(crate) struct Parked {
    failures: [u64; 2],
    owner: Owner,
}

type Owner = [u8; 6];

/// No grammar's first byte is this one, so `span` need test no more than that.
const STREAM: u8 = 0xFF;

impl Parked {
    pub const NONE: Self = Self { failures: [0; 2], owner: [0; 6] };

    /// For a scanner whose source starts at `base` in the input of a stream.
    #[cfg(feature = "std")]
    #[inline]
    pub fn in_stream(base: u64) -> Self {
        Self { failures: [base, 0], owner: [STREAM; 6] }
    }

    /// The offset of the source in the input. It wraps where `usize` is too small.
    #[inline]
    #[allow(clippy::cast_possible_truncation)]
    pub fn base(self) -> usize {
        if self.owner[0] == STREAM { self.failures[0] as usize } else { 0 }
    }

    /// Parks the failures of the old grammar, and gives the new one its own back.
    #[inline]
    pub fn exchange<New: State>(
        self,
        (old_tables, mut old): (Option<&Tables<'_>>, impl State),
        new_tables: Option<&Tables<'_>>,
    ) -> (New, Self) {
        if self.owner[0] == STREAM {
            return (New::initial(), self);
        }
        let (mut latest, mut earlier) = (self, Self::NONE);
        if let (Some(tables), &[position @ (1..), states, ..]) =
            (old_tables, old.failures().as_ref())
        {
            (latest, earlier) = (Self { failures: [position, states], owner: owner(tables) }, self);
        }
        let mut new = New::initial();
        if let (Some(tables), [position, states, ..]) = (new_tables, new.failures().as_mut()) {
            if latest.owner == owner(tables) {
                core::mem::swap(&mut latest, &mut earlier);
            }
            if earlier.owner == owner(tables) {
                [*position, *states] = earlier.failures;
            }
        }
        (new, latest)
    }
}

#[inline]
fn owner(tables: &Tables<'_>) -> Owner {
    let [owner @ .., _, _] = (tables.layout.fingerprint << 1).to_le_bytes();
    owner
}
