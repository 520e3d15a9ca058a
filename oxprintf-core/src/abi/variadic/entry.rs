//! The function that C calls, in each way that it can be defined.

/// The entry where the language can define it.
#[cfg(c_variadic)]
#[cfg_attr(c_variadic_unstable, allow_internal_unstable(c_variadic))]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_entry {
    (
        [$($attributes:tt)*] $abi:tt $name:ident [$($parameter:ident: $type:ty,)+]
        [$($result:tt)*] $body:ident
    ) => {
        $($attributes)*
        unsafe extern $abi fn $name($($parameter: $type,)+ list: ...) $($result)* {
            let mut state = $crate::IntoVaList::into_state(list);
            // SAFETY: the body's conditions are this function's own.
            unsafe { $body($($parameter,)+ $crate::VaList::from_state(&mut state)) }
        }
    };
}

/// The entry where `...` arrives as a `va_list` already.
#[cfg(all(not(c_variadic), stub = "wasm"))]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_entry {
    (
        [$($attributes:tt)*] $abi:tt $name:ident [$($parameter:ident: $type:ty,)+]
        [$($result:tt)*] $body:ident
    ) => {
        $($attributes)*
        unsafe extern $abi fn $name($($parameter: $type,)+ list: $crate::VaList<'_>) $($result)* {
            // SAFETY: the body's conditions are this function's own.
            unsafe { $body($($parameter,)+ list) }
        }
    };
}

/// The entry as a stub that spills the registers.
#[cfg(all(not(c_variadic), stub, not(stub = "wasm")))]
#[doc(hidden)]
#[macro_export]
macro_rules! __variadic_entry {
    (
        [$($attributes:tt)*] $abi:tt $name:ident [$($parameter:ident: $type:ty,)+]
        [$($result:tt)*] $body:ident
    ) => {
        const _: () = {
            use $crate::internal::signature::*;
            type __Result = <fn() $($result)* as Returning>::Result;
            assert!(
                returns_directly::<__Result>(Returned::<__Result>::IS_SCALAR),
                "variadic! cannot return this type here: return an integer, a pointer or a float",
            );
            assert!(
                finds_parameters(&[$(size_of::<$type>()),+]),
                "variadic! cannot take so many named parameters here, or one so large",
            );
        };

        $crate::__stub_target! {
            $abi fn __spilled(__named) $($result)* {
                // SAFETY: `NamedArg` types are passed as integers, and the body's conditions are
                // this function's own.
                unsafe {
                    $(let $parameter: $type = __named.take();)+
                    $body($($parameter,)+ __named.rest())
                }
            }
        }

        $($attributes)*
        #[unsafe(naked)]
        unsafe extern $abi fn $name() {
            $crate::__variadic_stub!($name, __spilled, [$(stringify!($parameter)),+].len())
        }
    };
}

/// Defines the function that the stub calls, with the first five registers as they were.
#[cfg(stub = "sysv64")]
#[doc(hidden)]
#[macro_export]
macro_rules! __stub_target {
    ($abi:tt fn $name:ident($named:ident) $(-> $result:ty)? $body:block) => {
        unsafe extern $abi fn $name(
            rdi: $crate::internal::Register,
            rsi: $crate::internal::Register,
            rdx: $crate::internal::Register,
            rcx: $crate::internal::Register,
            r8: $crate::internal::Register,
            frame: *mut u8,
        ) $(-> $result)? {
            // SAFETY: only the stub calls this.
            let state = unsafe { $crate::internal::State::at_entry(frame) };
            let registers = [rdi, rsi, rdx, rcx, r8];
            let mut $named = $crate::internal::NamedArguments::new(state, &registers);
            $body
        }
    };
}

/// Defines the function that the stub calls, with the first two registers as they were.
#[cfg(stub = "arm")]
#[doc(hidden)]
#[macro_export]
macro_rules! __stub_target {
    // A variadic function returns a float in integer registers.
    ("C" $($rest:tt)*) => { $crate::__stub_target! { "aapcs" $($rest)* } };
    ("C-unwind" $($rest:tt)*) => { $crate::__stub_target! { "aapcs-unwind" $($rest)* } };
    ($abi:tt fn $name:ident($named:ident) $(-> $result:ty)? $body:block) => {
        unsafe extern $abi fn $name(
            r0: $crate::internal::Register,
            r1: $crate::internal::Register,
            spilled: *mut u8,
        ) $(-> $result)? {
            let (state, registers) = (&mut $crate::internal::State::at_entry(spilled), [r0, r1]);
            let mut $named = $crate::internal::NamedArguments::new(state, &registers);
            $body
        }
    };
}

/// Defines the function that the stub calls, with the address of the spilled registers.
#[cfg(all(stub, not(any(stub = "arm", stub = "sysv64"))))]
#[doc(hidden)]
#[macro_export]
macro_rules! __stub_target {
    ($abi:tt fn $name:ident($named:ident) $(-> $result:ty)? $body:block) => {
        unsafe extern $abi fn $name(spilled: *mut u8) $(-> $result)? {
            #[allow(unused_unsafe)]
            // SAFETY: only the stub calls this.
            let state = &mut unsafe { $crate::internal::State::at_entry(spilled) };
            let mut $named = $crate::internal::NamedArguments::new(state, &[]);
            $body
        }
    };
}
