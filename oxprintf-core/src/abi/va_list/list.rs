//! The public `va_list` type.

use core::marker::PhantomData;
use core::ptr::NonNull;

use super::convention::State;
use super::parameter::Parameter;

/// C's `va_list`, for use as a parameter of an `extern "C"` function on stable Rust.
///
/// ```
/// use core::ffi::c_int;
/// use oxprintf_core::{VaList, variadic};
///
/// unsafe extern "C" fn sum_list(count: c_int, mut args: VaList<'_>) -> c_int {
///     (0..count).map(|_| unsafe { args.next_arg::<c_int>() }).sum()
/// }
/// variadic! {
///     unsafe extern "C" fn sum(count: c_int, args: ...) -> c_int {
///         unsafe { sum_list(count, args) }
///     }
/// }
/// assert_eq!(unsafe { sum(3, 1, 20, 300) }, 321);
/// ```
///
/// # Copies
///
/// To read a list twice, `clone` it. To give a copy to C, or to a function that takes a `VaList`, use
/// [`with_copy`](Self::with_copy). A clone is a [`VaCopy`](crate::VaCopy), which on x86-64 outside
/// Windows, and on s390x, is not a `VaList`. Neither way needs more than the stack.
#[cfg_attr(not(any(abi = "s390x", abi = "sysv64")), derive(Clone))]
#[repr(transparent)]
pub struct VaList<'a> {
    pub(super) parameter: Parameter,
    borrow: PhantomData<&'a mut State>,
}

impl<'a> VaList<'a> {
    #[doc(hidden)]
    #[inline]
    pub fn from_state(state: &'a mut State) -> Self {
        Self { parameter: Parameter::new(state), borrow: PhantomData }
    }

    #[doc(hidden)]
    #[inline]
    pub fn state(&mut self) -> &mut State {
        self.parameter.state()
    }

    /// Takes a `va_list` parameter of the type that bindgen gave it, which differs by target. A
    /// callback that is generic over that type has the same source everywhere.
    ///
    /// ```
    /// # use core::ffi::c_char;
    /// use oxprintf_core::{VaList, output};
    ///
    /// unsafe extern "C" fn on_log<List>(text: *const c_char, list: List) {
    ///     println!("{}", unsafe { output::display(text, VaList::from_raw(list)) });
    /// }
    /// ```
    ///
    /// # Safety
    /// `raw` is a `va_list` parameter, of a call that lasts for `'a`. A type of another size is an
    /// error at compile time.
    ///
    /// The result owns the list, so this is called only once for each `raw`. A second result could
    /// read on from another place. To read a list twice, clone the one result:
    ///
    /// ```
    /// # use core::ffi::c_int;
    /// use oxprintf_core::{VaList, variadic};
    ///
    /// unsafe extern "C" fn first_and_both<List>(raw: List) -> c_int {
    ///     let list = unsafe { VaList::from_raw(raw) };
    ///     let (mut one, mut other) = (list.clone(), list.clone());
    ///     unsafe { one.next_arg::<c_int>() + other.next_arg::<c_int>() + one.next_arg::<c_int>() }
    /// }
    /// # variadic! {
    /// #     unsafe extern "C" fn call(_: c_int, args: ...) -> c_int { unsafe { first_and_both(args) } }
    /// # }
    /// # assert_eq!(unsafe { call(0, 1, 20) }, 22);
    /// ```
    #[inline]
    pub unsafe fn from_raw<List>(raw: List) -> Self {
        // SAFETY: promised by the caller.
        unsafe { reinterpret(raw) }
    }

    /// Turns the list into the parameter of a C function that bindgen declared.
    ///
    /// # Safety
    /// `List` is the type of a `va_list` parameter, and the result is used once, during `'a`.
    #[inline]
    pub unsafe fn into_raw<List>(self) -> List {
        // SAFETY: promised by the caller.
        unsafe { reinterpret(self) }
    }

    /// Reads the next argument, as C's `va_arg` does.
    ///
    /// # Safety
    /// There is a next argument, and it has the type `T` after C's promotions.
    #[inline]
    pub unsafe fn next_arg<T: VaArg>(&mut self) -> T {
        // SAFETY: the caller vouches for the argument.
        unsafe { T::read(self.state()) }
    }

    /// Calls `use_copy` with a copy made as by `va_copy`, which any C function can take.
    pub fn with_copy<R>(&self, use_copy: impl FnOnce(VaList<'_>) -> R) -> R {
        use_copy(VaList::from_state(&mut self.parameter.copy_state()))
    }
}

/// # Safety
/// Both types are those of a `va_list` parameter.
#[inline]
unsafe fn reinterpret<From, To>(list: From) -> To {
    const { assert!(size_of::<From>() == size_of::<To>(), "this is not a `va_list` parameter") };
    // SAFETY: promised by the caller.
    unsafe { core::mem::transmute_copy(&core::mem::ManuallyDrop::new(list)) }
}

impl core::fmt::Debug for VaList<'_> {
    fn fmt(&self, formatter: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
        formatter.debug_tuple("VaList").field(&self.parameter.copy_state()).finish()
    }
}

pub(super) mod sealed {
    pub trait Sealed {}
}

/// A `va_list` type: [`VaList`], its clone, and `core::ffi::VaList` where the compiler has it.
pub trait IntoVaList<'a>: sealed::Sealed {
    #[doc(hidden)]
    fn into_state(self) -> State;
}

impl sealed::Sealed for VaList<'_> {}

impl<'a> IntoVaList<'a> for VaList<'a> {
    fn into_state(self) -> State {
        self.parameter.copy_state()
    }
}

#[cfg(c_variadic)]
impl sealed::Sealed for core::ffi::VaList<'_> {}

#[cfg(c_variadic)]
impl<'a> IntoVaList<'a> for core::ffi::VaList<'a> {
    #[inline]
    fn into_state(self) -> State {
        // SAFETY: both types have the layout of C's `va_list` object, and `va_end` does nothing
        // on the supported ABIs.
        unsafe { core::mem::transmute::<Self, State>(self) }
    }
}

/// A type that C passes through `...` unchanged. Smaller ones are promoted to these.
pub trait VaArg: sealed::Sealed + Copy {
    #[doc(hidden)]
    #[inline]
    unsafe fn read(state: &mut State) -> Self {
        // SAFETY: the caller vouches for the argument.
        unsafe { state.next_integer() }
    }
}

impl sealed::Sealed for f64 {}

impl VaArg for f64 {
    #[inline]
    unsafe fn read(state: &mut State) -> Self {
        // SAFETY: the caller vouches for the argument.
        unsafe { state.next_double() }
    }
}

/// A type that can come before the `...` of [`variadic!`](crate::variadic).
///
/// An enum without fields can, if it is `Copy` and has `#[repr(C)]` or the `repr` of an integer:
///
/// ```
/// use oxprintf_core::{NamedArg, variadic};
///
/// #[derive(Clone, Copy)]
/// #[repr(C)]
/// enum Level { Info, Error }
///
/// // SAFETY: C passes an enum as an integer.
/// unsafe impl NamedArg for Level {}
///
/// variadic! {
///     unsafe extern "C" fn is_error(level: Level, _: ...) -> bool {
///         matches!(level, Level::Error)
///     }
/// }
/// assert!(unsafe { is_error(Level::Error, 1) && !is_error(Level::Info, 2.5) });
/// ```
///
/// # Safety
/// C passes the type as it passes an integer or a pointer of the same size.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot come before the `...` of `variadic!`",
    label = "not known to be passed as an integer or a pointer",
    note = "for a `#[repr(C)]` enum without fields, derive `Clone` and `Copy`, and write \
            `unsafe impl oxprintf_core::NamedArg for {Self} {{}}`",
    note = "for an enum of another crate, take its integer type instead"
)]
pub unsafe trait NamedArg: Copy {
    /// The macro mentions this, so that any other type is an error.
    #[doc(hidden)]
    const IS_NAMED: () = ();
}

macro_rules! implement {
    (variadic: $([$($generic:ident)*] $type:ty),+) => {
        $(impl<$($generic),*> sealed::Sealed for $type {})+
        $(impl<$($generic),*> VaArg for $type {})+
        implement!(named: $([$($generic)*] $type),+);
    };
    (named: $([$($generic:ident)*] $type:ty),+) => {$(
        // SAFETY: each of these is an integer or a pointer.
        unsafe impl<$($generic),*> NamedArg for $type {}
    )+};
}

implement!(variadic: [] i32, [] u32, [] i64, [] u64, [] isize, [] usize, [T] *const T, [T] *mut T);
implement!(named:
    [] bool, [] i8, [] u8, [] i16, [] u16, [T] NonNull<T>, [T] Option<NonNull<T>>,
    [R] Option<unsafe extern "C" fn() -> R>,
    [R A] Option<unsafe extern "C" fn(A) -> R>,
    [R A B] Option<unsafe extern "C" fn(A, B) -> R>,
    [R A B C] Option<unsafe extern "C" fn(A, B, C) -> R>,
    [R A B C D] Option<unsafe extern "C" fn(A, B, C, D) -> R>
);
