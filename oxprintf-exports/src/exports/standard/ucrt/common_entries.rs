//! How the `__stdio_common_*` functions are defined.

/// Defines entries that take an option word, the given parameters, a format of `$unit`, a locale
/// and a `va_list`.
macro_rules! common_entries {
    ($unit:ty: $($name:ident ($($parameter:ident: $type:ty),*) => $call:ident $(, $mode:ident)*;)+) => {$(
        $crate::platform::export_replaceably!($name);

        unsafe extern "C" fn $name(
            options: u64, $($parameter: $type,)* format: *const $unit,
            locale: *const $crate::platform::Locale,
            args: oxprintf_core::VaList<'_>,
        ) -> core::ffi::c_int {
            // SAFETY: the UCRT's contract for this function covers every parameter.
            unsafe {
                let libc = $crate::platform::Libc::new(options, locale)
                    $(.with($crate::platform::Mode::$mode))*;
                $call(libc, $($parameter,)* format, args)
            }
        }
    )+};
}

pub(super) use common_entries;
