//! What a conversion prints.

use core::ffi::c_int;
use core::marker::PhantomData;

use super::float::LongDouble;
use super::text::Text;
use super::wide_str::WideStr;
use crate::fault::Fault;

/// The value of one conversion. `None` stands for a null pointer.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    /// Whether it is negative, and its magnitude.
    Integer(bool, u64),
    Double(f64),
    LongDouble(LongDouble),
    /// The precision has not been applied to it yet.
    String(Option<Text<'a>>),
    Char(u8),
    Pointer(*const ()),
    WideString(Option<WideStr<'a>>),
    WideChar(u32),
    Count(CountTarget<'a>),
    Percent,
    Errno,
    /// A conversion that the host does not know, and prints something for.
    Unknown,
}

/// A value that C has no type for. As a variant of [`Value`], it would slow C's calls by a tenth.
#[derive(Clone, Copy)]
pub enum RustValue<'a> {
    /// Whether it is negative, and its magnitude. No 64-bit type holds it.
    Integer(bool, u128),
    Formatted(core::fmt::Arguments<'a>),
    /// A string for `%ls`.
    Text(&'a str),
}

/// The integer that a `%n` argument points to.
#[derive(Clone, Copy)]
pub struct CountTarget<'a> {
    address: *mut (),
    size: usize,
    borrow: PhantomData<&'a mut c_int>,
}

impl CountTarget<'_> {
    /// The integer of `size` bytes at `address`.
    ///
    /// # Safety
    /// `address` is null, or `size` bytes there are writable, if `store` is ever called.
    pub unsafe fn from_raw(address: *mut (), size: usize) -> Self {
        Self { address, size, borrow: PhantomData }
    }

    /// The address and the size in bytes.
    pub fn into_raw(self) -> (*mut (), usize) {
        (self.address, self.size)
    }

    /// Stores `count`, cut to the size of the integer. A null address is refused.
    pub fn store(self, count: usize) -> Result<(), Fault> {
        if self.address.is_null() {
            return Err(Fault::CountRefused);
        }
        let mut rest = count;
        for index in 0..self.size {
            let offset = if cfg!(target_endian = "big") { self.size - 1 - index } else { index };
            // SAFETY: promised at construction.
            unsafe { self.address.cast::<u8>().add(offset).write(rest as u8) };
            rest >>= 8;
        }
        Ok(())
    }
}
