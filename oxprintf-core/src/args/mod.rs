//! Where values come from: a `va_list` or a checked slice, in order or by position.

pub mod positional;
pub mod references;
pub mod slice;
pub mod va_list;

use crate::fault::Fault;
use crate::float::LongDouble;
use crate::spec::{Length, Spec};
use references::{CountTarget, Text, WideStr};

/// The value of one conversion. `None` stands for a null pointer.
#[derive(Clone, Copy)]
pub enum Value<'a> {
    Signed(i64),
    Unsigned(u64),
    Double(f64),
    LongDouble(LongDouble),
    String(Option<Text<'a>>),
    Char(u8),
    Pointer(*const ()),
    WideString(Option<WideStr<'a>>),
    WideChar(u32),
    Count(CountTarget<'a>),
    Percent,
    Errno,
    Unknown,
}

/// How an argument is passed: all that is needed to step over it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Slot {
    /// An `int` or a pointer.
    Word,
    /// A 64-bit integer, where pointers are smaller.
    DoubleWord,
    Double,
    LongDouble,
}

impl Slot {
    /// The slot of an integer of `size` bytes.
    pub const fn integer(size: usize) -> Self {
        if size > size_of::<usize>() { Self::DoubleWord } else { Self::Word }
    }
}

/// A sequence of arguments. Each reading method takes the next one.
pub trait Arguments<'a> {
    /// A place in the sequence.
    type Mark: Copy;

    /// The place of the first argument.
    fn first(&self) -> Self::Mark;
    /// The place after `mark`, which holds an argument passed as `slot`.
    fn after(mark: Self::Mark, slot: Slot) -> Self::Mark;
    /// Makes the argument at `mark` the next one.
    fn seek(&mut self, mark: Self::Mark);

    /// An integer. Bits above the size of `length` are arbitrary.
    fn integer(&mut self, length: Length) -> Result<u64, Fault>;
    fn double(&mut self) -> Result<f64, Fault>;
    fn long_double(&mut self) -> Result<LongDouble, Fault>;
    fn char(&mut self) -> Result<u8, Fault>;
    fn wide_char(&mut self) -> Result<u32, Fault>;
    fn pointer(&mut self) -> Result<*const (), Fault>;
    /// A string, of which at most `limit` bytes are read.
    fn string(&mut self, limit: usize) -> Result<Option<Text<'a>>, Fault>;
    fn wide_string(&mut self) -> Result<Option<WideStr<'a>>, Fault>;
    /// Microsoft's `ANSI_STRING` or `UNICODE_STRING`, as a narrow or a wide string.
    fn counted_string(&mut self, spec: &Spec) -> Result<Value<'a>, Fault>;
    fn count_target(&mut self, length: Length) -> Result<CountTarget<'a>, Fault>;

    #[inline(always)]
    fn signed(&mut self, length: Length) -> Result<i64, Fault> {
        self.integer(length).map(|bits| length.signed(bits))
    }

    #[inline(always)]
    fn unsigned(&mut self, length: Length) -> Result<u64, Fault> {
        self.integer(length).map(|bits| length.unsigned(bits))
    }
}
