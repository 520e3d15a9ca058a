//! A vector in memory that the caller gives, which need not be cleared first.

use core::mem::MaybeUninit;

pub struct Stack<'a, T> {
    /// The first `length` are filled.
    room: &'a mut [MaybeUninit<T>],
    length: usize,
}

impl<'a, T: Copy> Stack<'a, T> {
    #[inline]
    pub fn new(room: &'a mut [MaybeUninit<T>]) -> Self {
        Self { room, length: 0 }
    }

    #[inline]
    pub fn clear(&mut self) {
        self.length = 0;
    }

    /// Does nothing if it is full.
    #[inline]
    pub fn push(&mut self, item: T) {
        if let Some(place) = self.room.get_mut(self.length) {
            place.write(item);
            self.length += 1;
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<T> {
        self.length = self.length.checked_sub(1)?;
        // SAFETY: that one was filled.
        Some(unsafe { self.room.get_unchecked(self.length).assume_init() })
    }

    #[inline]
    pub fn len(&self) -> usize {
        self.length
    }

    #[inline]
    pub fn is_full(&self) -> bool {
        self.length >= self.room.len()
    }

    #[inline]
    pub fn items(&mut self) -> &mut [T] {
        // SAFETY: so many are filled.
        unsafe { core::slice::from_raw_parts_mut(self.room.as_mut_ptr().cast(), self.length) }
    }
}
