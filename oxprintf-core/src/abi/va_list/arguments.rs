//! Arguments from a C `va_list`.

use super::caller::Caller;
use super::convention::State;
use crate::args::{
    Arguments, Character, CountTarget, LongDouble, Text, UNIT, Value, WideStr, WideUnit,
};
use crate::fault::Fault;
use crate::parse::{ArgumentType, Kind, Length, Slot, Spec};

/// A `va_list` that is known to match a format.
pub struct VaArguments<'s> {
    state: &'s mut State,
    caller: Caller,
}

impl<'s> VaArguments<'s> {
    /// # Safety
    /// It is only walked with a format that the arguments match, and what they point to
    /// outlives the walk.
    #[inline]
    pub unsafe fn new(state: &'s mut State) -> Self {
        Self { state, caller: Caller::default() }
    }

    /// Reads each `long double` as the 80 bits of MinGW's.
    ///
    /// # Safety
    /// The caller passed those.
    #[cfg(serves_mingw)]
    #[inline]
    pub unsafe fn with_x87(self) -> Self {
        Self { caller: Caller { has_x87: true }, ..self }
    }

    /// The same list, for a shorter time.
    #[inline]
    pub fn reborrow(&mut self) -> VaArguments<'_> {
        VaArguments { state: self.state, caller: self.caller }
    }

    /// Lends the arguments to `job`. If that fails, they can be read again.
    #[inline]
    pub fn attempt<T, E>(
        &mut self,
        job: impl FnOnce(VaArguments<'_>) -> Result<T, E>,
    ) -> Result<T, E> {
        let first = self.state.place();
        job(self.reborrow()).inspect_err(|_| self.state.go_to(first))
    }

    #[inline(always)]
    fn integer(&mut self, length: Length) -> u64 {
        // SAFETY: the format asks for this integer, and C promotes smaller ones to `int`.
        unsafe {
            match length.has_64_bits() {
                true => self.state.next_integer::<u64>(),
                false => self.state.next_integer::<u32>().into(),
            }
        }
    }

    #[inline]
    fn next_pointer<T>(&mut self) -> *const T {
        // SAFETY: the format asks for a pointer here, and `new` was promised that it matches.
        unsafe { self.state.next_integer::<*const T>() }
    }
}

/// What the argument of `%Z` points to: an `ANSI_STRING` or a `UNICODE_STRING`. Sizes are in bytes.
#[repr(C)]
struct CountedString {
    size: u16,
    capacity: u16,
    buffer: *const u8,
}

impl<'a> Arguments<'a> for VaArguments<'_> {
    type Mark = (State, Caller);

    #[inline]
    fn place(&self) -> Self::Mark {
        (self.state.place(), self.caller)
    }

    #[inline]
    fn slot((_, caller): &Self::Mark, taken: ArgumentType) -> Result<Slot, Fault> {
        match (taken, caller.long_double_digits()) {
            (ArgumentType::LongDouble, 0) => Err(Fault::Unsupported),
            // It is a double, so one position may serve as both.
            (ArgumentType::LongDouble, 53) => Ok(Slot::Double),
            _ => Ok(taken.slot()),
        }
    }

    fn after(mut mark: Self::Mark, slot: Slot) -> Self::Mark {
        // SAFETY: only the index of a format calls this, with what `slot` gave for that argument.
        unsafe { mark.0.skip(slot) };
        mark
    }

    fn seek(&mut self, (place, _): Self::Mark) {
        self.state.go_to(place);
    }

    #[inline]
    fn amount(&mut self) -> Result<i32, Fault> {
        Ok(self.integer(Length::Int) as i32)
    }

    #[inline(always)]
    fn sign_and_magnitude(&mut self, spec: &Spec) -> Result<(bool, u64), Fault> {
        Ok(spec.length.sign_and_magnitude(self.integer(spec.length), spec.kind == Kind::Signed))
    }

    #[inline]
    fn double(&mut self) -> Result<f64, Fault> {
        // SAFETY: the format asks for a double here.
        Ok(unsafe { self.state.next_double() })
    }

    /// Inlined, so that a target links only the converter for its own format.
    #[inline(always)]
    fn long_double(&mut self) -> Result<LongDouble, Fault> {
        // SAFETY: the format asks for a long double here.
        unsafe { self.state.next_long_double(self.caller) }.ok_or(Fault::WrongType)
    }

    #[inline]
    fn char(&mut self) -> Result<Character, Fault> {
        Ok(Character::Byte(self.integer(Length::Int) as u8))
    }

    #[inline]
    fn wide_char(&mut self) -> Result<u32, Fault> {
        Ok(self.integer(Length::Int) as u32)
    }

    #[inline]
    fn pointer(&mut self) -> Result<*const (), Fault> {
        Ok(self.next_pointer())
    }

    #[inline]
    fn string(&mut self) -> Result<Option<Text<'a>>, Fault> {
        let start = self.next_pointer::<u8>();
        // SAFETY: a `%s` argument is readable up to its terminator or its precision, to which
        // it is cut before it is read.
        Ok((!start.is_null()).then(|| unsafe { Text::from_c(start) }))
    }

    #[inline]
    fn wide_string(&mut self) -> Result<Option<WideStr<'a>>, Fault> {
        let start = self.next_pointer::<WideUnit>();
        // SAFETY: a `%ls` argument is readable up to its terminator or as far as its precision
        // needs, which is where the converter stops.
        Ok((!start.is_null()).then(|| unsafe { WideStr::from_raw(start, None) }))
    }

    fn counted_string(&mut self, spec: &Spec) -> Result<Value<'a>, Fault> {
        // SAFETY: a `%Z` argument is null or points to this structure.
        let counted = unsafe { self.next_pointer::<CountedString>().as_ref() };
        let Some(counted) = counted.filter(|counted| !counted.buffer.is_null()) else {
            return Ok(Value::String(None));
        };
        let size = usize::from(counted.size);
        // SAFETY: the structure's buffer holds `size` bytes.
        Ok(unsafe {
            if spec.length.is_wide() {
                Value::WideString(Some(WideStr::from_raw(counted.buffer.cast(), Some(size / UNIT))))
            } else {
                let bytes = core::slice::from_raw_parts(counted.buffer, size);
                Value::String(Some(Text::new(bytes)))
            }
        })
    }

    #[inline]
    fn count_target(&mut self, length: Length) -> Result<CountTarget<'a>, Fault> {
        // SAFETY: a `%n` argument points to an integer of the size that its modifier gives.
        Ok(unsafe { CountTarget::from_raw(self.next_pointer::<()>().cast_mut(), length.size()) })
    }
}
