//! The one macro that defines a `...` function, on any compiler.

/// Defines C-variadic functions on stable Rust.
///
/// The syntax is the language's own. In the body, the last parameter is a
/// [`VaList`](crate::VaList). The others must be integers or pointers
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
        $visibility:vis unsafe extern "C" fn $name:ident $parameters:tt $(-> $result:ty)?
        $body:block
    )*) => {$(
        $crate::__variadic_item! {
            [$([$($attribute)*])*] [] [] [$visibility $name [$(-> $result)?] $body] [] $parameters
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
             convention. `typed` needs none."
        );
    };
}

/// Sorts the attributes into documentation and the rest, then takes the parameters apart.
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
    ([] $docs:tt $others:tt $item:tt $named:tt (mut $args:ident: ... $(,)?)) => {
        $crate::__variadic_item! { @define $docs $others $item $named [mut $args] }
    };
    ([] $docs:tt $others:tt $item:tt $named:tt ($args:ident: ... $(,)?)) => {
        $crate::__variadic_item! { @define $docs $others $item $named [$args] }
    };
    ([] $docs:tt $others:tt $item:tt [$($named:tt)*] ($next:ident: $type:ty, $($rest:tt)*)) => {
        $crate::__variadic_item! { [] $docs $others $item [$($named)* $next: $type,] ($($rest)*) }
    };
    (
        @define [$($docs:tt)*] [$($others:tt)*]
        [$visibility:vis $name:ident [$($result:tt)*] $body:block]
        [$($parameter:ident: $type:ty,)+] [$($args:tt)+]
    ) => {
        $($docs)*
        #[allow(non_upper_case_globals, dead_code)]
        $visibility const $name: unsafe extern "C" fn($($type,)+ ...) $($result)* = {
            #[inline]
            #[allow(clippy::too_many_arguments)]
            unsafe fn __body($($parameter: $type,)+ $($args)+: $crate::VaList<'_>) $($result)* {
                $(let _ = <$type as $crate::NamedArg>::IS_NAMED;)+
                $body
            }

            $crate::__variadic_entry! {
                [$($others)*] $name [$($parameter: $type,)+] [$($result)*] __body
            }

            type Variadic = unsafe extern "C" fn($($type,)+ ...) $($result)*;
            // SAFETY: the entry follows the convention of a variadic function of this type.
            unsafe { ::core::mem::transmute::<*const (), Variadic>($name as *const ()) }
        };
    };
}
