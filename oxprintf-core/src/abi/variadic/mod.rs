//! `variadic!`, and the stubs that it needs where Rust cannot define a `...` function. The build
//! script names the `stub`. Each spills the argument registers, and calls a `__stub_target!`.

#[cfg(any(stub = "arm", stub = "aapcs64", stub = "arm64"))]
mod arm;
mod entry;
#[cfg(stub = "riscv")]
mod riscv;
#[cfg(stub = "s390x")]
mod s390x;
#[cfg(stub)]
pub mod signature;
#[cfg(any(stub = "sysv64", stub = "win64", stub = "i386"))]
mod x86;

/// Defines C-variadic functions on stable Rust.
///
/// The syntax is the language's own, with `extern "C"` or `extern "C-unwind"`, and with `mut` or `_`
/// for any parameter. In the body, the last parameter is a
/// [`VaList`](crate::VaList). The others must be integers, pointers or C's enums
/// ([`NamedArg`](crate::NamedArg)), and the result an integer, a pointer, a float or nothing.
/// A signature that cannot be honoured on the target is an error at compile time.
///
/// The name becomes a constant of the variadic function pointer type, which Rust can call or hand
/// to C as a callback. With `#[unsafe(no_mangle)]`, C can also call it by name. Put a `#[cfg]` on
/// the macro call, not inside it.
///
/// ```
/// use core::ffi::{c_char, c_int};
/// use oxprintf_core::{format, output, variadic};
///
/// variadic! {
///     pub unsafe extern "C" fn my_printf(text: *const c_char, args: ...) -> c_int {
///         unsafe { format(text, args, output::io_write(&mut std::io::stdout())) }
///     }
/// }
///
/// assert_eq!(unsafe { my_printf(c"%s %.2f\n".as_ptr(), c"pi".as_ptr(), 3.14159) }, 8);
/// ```
#[macro_export]
macro_rules! variadic {
    ($(
        $(#[$($attribute:tt)*])*
        $visibility:vis unsafe extern $abi:tt fn $name:ident $parameters:tt $(-> $result:ty)?
        $body:block
    )*) => {$(
        const _: () = assert!(
            matches!($abi.as_bytes(), b"C" | b"C-unwind"),
            "variadic! takes only extern \"C\" and extern \"C-unwind\"",
        );
        $crate::__variadic_item! {
            [$([$($attribute)*])*] [] [] [$visibility $name $abi [$(-> $result)?] $body] [] $parameters
        }
    )*};
}

#[cfg(not(any(c_variadic, stub)))]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_item {
    ($($unused:tt)*) => {
        ::core::compile_error!(
            "variadic! is not available on this target: oxprintf-core does not know its calling \
             convention, and the compiler has no `core::ffi::VaList`. `typed` needs neither."
        );
    };
}

/// Sorts the attributes into documentation and the rest, then takes the parameters apart. Each named
/// one gets a name of the macro's own beside its pattern, and hygiene keeps those apart.
#[cfg(any(c_variadic, stub))]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_item {
    ([[doc $($doc:tt)*] $($next:tt)*] [$($docs:tt)*] $($rest:tt)*) => {
        $crate::__variadic_item! { [$($next)*] [$($docs)* #[doc $($doc)*]] $($rest)* }
    };
    ([$other:tt $($next:tt)*] $docs:tt [$($others:tt)*] $($rest:tt)*) => {
        $crate::__variadic_item! { [$($next)*] $docs [$($others)* #$other] $($rest)* }
    };
    ([] $docs:tt $others:tt $item:tt $named:tt (_: ... $(,)?)) => {
        $crate::__variadic_item! { @define $docs $others $item $named [_] }
    };
    ([] $docs:tt $others:tt $item:tt $named:tt ($($word:ident)+: ... $(,)?)) => {
        $crate::__variadic_item! { @define $docs $others $item $named [$($word)+] }
    };
    ([] $docs:tt $others:tt $item:tt [$($named:tt)*] (_: $type:ty, $($rest:tt)*)) => {
        $crate::__variadic_item! { [] $docs $others $item [$($named)* [_] it: $type,] ($($rest)*) }
    };
    ([] $docs:tt $others:tt $item:tt [$($named:tt)*] ($($word:ident)+: $type:ty, $($rest:tt)*)) => {
        $crate::__variadic_item! {
            [] $docs $others $item [$($named)* [$($word)+] it: $type,] ($($rest)*)
        }
    };
    (
        @define [$($docs:tt)*] [$($others:tt)*]
        [$visibility:vis $name:ident $abi:tt [$($result:tt)*] $body:block]
        [$([$($pattern:tt)+] $parameter:ident: $type:ty,)+] [$($args:tt)+]
    ) => {
        $($docs)*
        #[allow(non_upper_case_globals, dead_code)]
        $visibility const $name: unsafe extern $abi fn($($type,)+ ...) $($result)* = {
            #[inline]
            #[allow(clippy::too_many_arguments)]
            unsafe fn __body($($($pattern)+: $type,)+ $($args)+: $crate::VaList<'_>) $($result)* {
                $(let _ = <$type as $crate::NamedArg>::IS_NAMED;)+
                $body
            }

            $crate::__variadic_entry! {
                [$($others)*] $abi $name [$($parameter: $type,)+] [$($result)*] __body
            }

            type Variadic = unsafe extern $abi fn($($type,)+ ...) $($result)*;
            // SAFETY: the entry follows the convention of a variadic function of this type.
            unsafe { ::core::mem::transmute::<*const (), Variadic>($name as *const ()) }
        };
    };
}
