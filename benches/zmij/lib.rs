//! The crate zmij, for the benchmark's C++ rows.

use std::mem::MaybeUninit;

use zmij::{Buffer, Float};

/// The caller's memory becomes that buffer, whose text starts at its first byte.
fn write(room: &mut MaybeUninit<Buffer>, value: impl Float) -> usize {
    room.write(Buffer::new()).format_finite(value).len()
}

#[unsafe(no_mangle)]
extern "C" fn zmij_double(room: &mut MaybeUninit<Buffer>, value: f64) -> usize {
    write(room, value)
}

#[unsafe(no_mangle)]
extern "C" fn zmij_float(room: &mut MaybeUninit<Buffer>, value: f32) -> usize {
    write(room, value)
}
