//! Writing a short field after a single room check.

use super::Packed;

/// The most bytes in one piece of a short field.
pub const PIECE: usize = 32;

/// The most that a short field may store, excess included: three pieces and four packed ones.
pub(super) const ROOM: usize = 3 * PIECE + 4 * 8;

/// Takes the pieces of a field: a [`Writer`](super::Writer), or a [`Room`] for a short field.
pub trait Output {
    /// Writes the bytes of `packed`.
    fn write_packed(&mut self, packed: Packed);
    /// Writes `byte`, `count` times.
    fn fill(&mut self, byte: u8, count: usize);
}

/// Space for one short field. Every piece is a store of fixed size, whatever its length, and the
/// next piece overwrites the excess. A piece longer than [`PIECE`] is cut.
pub struct Room {
    pub(super) next: *mut u8,
    /// How many bytes at `next` are known to be writable. It falls by the size of each store, not
    /// by its length, so the compiler works it out and no check is left at run time.
    pub(super) left: usize,
}

impl Room {
    /// Writes the first `length` bytes of `block`.
    #[inline(always)]
    pub fn store<const N: usize>(&mut self, block: [u8; N], length: usize) {
        if let Some(left) = self.left.checked_sub(N) {
            // SAFETY: `left` bytes are writable.
            unsafe { self.next.cast::<[u8; N]>().write(block) };
            (self.next, self.left) = (self.next.wrapping_add(length.min(N)), left);
        }
    }

    /// Writes `bytes`, reading none beyond them.
    #[inline(always)]
    pub fn write(&mut self, bytes: &[u8]) {
        if let (..=PIECE, Some(left)) = (bytes.len(), self.left.checked_sub(PIECE)) {
            // SAFETY: the bytes fit what is writable.
            unsafe { crate::bytes::copy(bytes, self.next) };
            (self.next, self.left) = (self.next.wrapping_add(bytes.len()), left);
        }
    }
}

impl Output for Room {
    #[inline(always)]
    fn write_packed(&mut self, packed: Packed) {
        self.store(packed.bytes(), packed.length());
    }

    #[inline(always)]
    fn fill(&mut self, byte: u8, count: usize) {
        self.store([byte; PIECE], count);
    }
}
