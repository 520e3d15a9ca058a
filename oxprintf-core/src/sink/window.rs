//! The free part of a stage.

use core::ptr::NonNull;

use super::room::{ROOM, Room};
use crate::bytes::copy_predictable;
use crate::config::FAST;

/// How many bytes a stage has past its limit.
pub(super) const SLACK: usize = if FAST { ROOM } else { 1 };

/// Takes text for as long as the stage has room, and knows no sink.
pub struct Window {
    /// The stage is filled up to here. It is at most `SLACK` past `limit`.
    pub(super) next: *mut u8,
    /// Not null, so that an `Option<Window>` still fits two registers.
    pub(super) limit: NonNull<u8>,
}

impl Window {
    /// Whether a short field fits.
    #[inline(always)]
    pub fn has_room(&self) -> bool {
        self.next <= self.limit.as_ptr()
    }

    /// Writes one short field, or returns false for lack of room.
    #[inline(always)]
    pub fn in_room(&mut self, write: impl FnOnce(&mut Room)) -> bool {
        if !self.has_room() {
            return false;
        }
        let mut room = Room { next: self.next, left: SLACK };
        write(&mut room);
        self.next = room.next;
        true
    }

    /// Writes `bytes`, or returns false for lack of room.
    #[inline(always)]
    pub fn write(&mut self, bytes: &[u8]) -> bool {
        let next = self.next;
        if bytes.len() > self.limit.addr().get() + SLACK - next.addr() {
            return false;
        }
        self.next = next.wrapping_add(bytes.len());
        // SAFETY: the bytes fit between `next` and the end of the slack.
        unsafe { copy_predictable(bytes, next) };
        true
    }

    /// Hands a copy to `write`, which gives it back if it succeeds. Both ways it is in registers.
    #[inline(always)]
    pub fn through(&mut self, write: impl FnOnce(Self) -> Option<Self>) -> bool {
        write(Self { ..*self }).map(|written| self.next = written.next).is_some()
    }

    /// Lends a copy, and takes its state back. Whichever of the two does not pass through a call
    /// can then stay in registers.
    #[inline(always)]
    pub fn lend<R>(&mut self, borrower: impl FnOnce(&mut Self) -> R) -> R {
        let mut copy = Self { next: self.next, limit: self.limit };
        let result = borrower(&mut copy);
        self.next = copy.next;
        result
    }
}
