//! A copy of a list, where a `VaList` is only an address.
//!
//! Such a copy cannot be a `VaList`. Its object would have to live somewhere else, and nothing could
//! free that: C never drops a list that it is given, and may lend the same address to Rust meanwhile.

use core::marker::PhantomData;

use super::convention::State;
use super::list::{IntoVaList, VaArg, VaList, sealed};

/// What `clone` makes of a [`VaList`]. It reads on from the same place, independently.
///
/// [`format`](crate::format) and the functions of [`output`](crate::output) take it. For any other
/// function, in C or in Rust, use [`with_copy`](Self::with_copy). On a target that passes a `va_list` by
/// value, this is another name for `VaList`.
#[derive(Clone, Debug)]
pub struct VaCopy<'a> {
    state: State,
    borrow: PhantomData<VaList<'a>>,
}

impl<'a> VaList<'a> {
    /// A copy, as by `va_copy`.
    #[allow(clippy::should_implement_trait, reason = "the copy has another type")]
    pub fn clone(&self) -> VaCopy<'a> {
        VaCopy { state: self.parameter.copy_state(), borrow: PhantomData }
    }
}

impl VaCopy<'_> {
    /// As [`VaList::next_arg`].
    ///
    /// # Safety
    /// There is a next argument, and it has the type `T` after C's promotions.
    #[inline]
    pub unsafe fn next_arg<T: VaArg>(&mut self) -> T {
        // SAFETY: the caller vouches for the argument.
        unsafe { T::read(&mut self.state) }
    }

    /// As [`VaList::with_copy`].
    pub fn with_copy<R>(&self, use_copy: impl FnOnce(VaList<'_>) -> R) -> R {
        use_copy(VaList::from_state(&mut { self.state }))
    }

    /// As [`VaList::into_raw`], but the result points into this copy.
    ///
    /// # Safety
    /// `List` is the type of a `va_list` parameter. The result is used once, before the copy is moved
    /// or dropped. So `print(text, args.clone().into_raw())` is right, and a `let` for it is not.
    #[deprecated = "the result dangles once the clone is gone, so after a `let`; \
                    write `list.with_copy(|copy| function(copy.into_raw()))`"]
    #[allow(clippy::wrong_self_convention, reason = "it is the name that `VaList` has")]
    pub unsafe fn into_raw<List>(&mut self) -> List {
        // SAFETY: promised by the caller.
        unsafe { VaList::from_state(&mut self.state).into_raw() }
    }
}

impl sealed::Sealed for VaCopy<'_> {}

impl<'a> IntoVaList<'a> for VaCopy<'a> {
    #[inline]
    fn into_state(self) -> State {
        self.state
    }
}
