//! The text of `%m`.

use core::ffi::{c_char, c_int};
use core::ptr::null_mut;

use oxprintf_core::internal::{ErrorBuffer, ErrorText, unknown_error};

use super::locale;
use super::newer::{ERROR_MESSAGE, ERROR_NAME};
use super::version::Change;
use crate::platform::shared::errno::{errno, keeping_errno};
use crate::platform::shared::linux::host_text;

unsafe extern "C" {
    /// The GNU form, which returns the message.
    fn strerror_r(number: c_int, buffer: *mut u8, size: usize) -> *const c_char;
}

/// Linux's error numbers in order, for a glibc that has no names.
const NAMES: &[u8] = b"\
    0 EPERM ENOENT ESRCH EINTR EIO ENXIO E2BIG ENOEXEC EBADF ECHILD EAGAIN ENOMEM EACCES EFAULT \
    ENOTBLK EBUSY EEXIST EXDEV ENODEV ENOTDIR EISDIR EINVAL ENFILE EMFILE ENOTTY ETXTBSY EFBIG \
    ENOSPC ESPIPE EROFS EMLINK EPIPE EDOM ERANGE EDEADLK ENAMETOOLONG ENOLCK ENOSYS ENOTEMPTY \
    ELOOP - ENOMSG EIDRM ECHRNG EL2NSYNC EL3HLT EL3RST ELNRNG EUNATCH ENOCSI EL2HLT EBADE EBADR \
    EXFULL ENOANO EBADRQC EBADSLT - EBFONT ENOSTR ENODATA ETIME ENOSR ENONET ENOPKG EREMOTE \
    ENOLINK EADV ESRMNT ECOMM EPROTO EMULTIHOP EDOTDOT EBADMSG EOVERFLOW ENOTUNIQ EBADFD EREMCHG \
    ELIBACC ELIBBAD ELIBSCN ELIBMAX ELIBEXEC EILSEQ ERESTART ESTRPIPE EUSERS ENOTSOCK \
    EDESTADDRREQ EMSGSIZE EPROTOTYPE ENOPROTOOPT EPROTONOSUPPORT ESOCKTNOSUPPORT EOPNOTSUPP \
    EPFNOSUPPORT EAFNOSUPPORT EADDRINUSE EADDRNOTAVAIL ENETDOWN ENETUNREACH ENETRESET \
    ECONNABORTED ECONNRESET ENOBUFS EISCONN ENOTCONN ESHUTDOWN ETOOMANYREFS ETIMEDOUT \
    ECONNREFUSED EHOSTDOWN EHOSTUNREACH EALREADY EINPROGRESS ESTALE EUCLEAN ENOTNAM ENAVAIL \
    EISNAM EREMOTEIO EDQUOT ENOMEDIUM EMEDIUMTYPE ECANCELED ENOKEY EKEYEXPIRED EKEYREVOKED \
    EKEYREJECTED EOWNERDEAD ENOTRECOVERABLE ERFKILL EHWPOISON";

/// The English message, or the name. It takes no heap, and from glibc 2.32 no lock.
pub fn untranslated_error(as_name: bool, buffer: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    let number = errno();
    let text = match if as_name { ERROR_NAME.get() } else { ERROR_MESSAGE.get() } {
        // SAFETY: both give null or a static string.
        Some(function) => unsafe { host_text(function(number)) },
        None if as_name => {
            NAMES.split(|&byte| byte == b' ').nth(number as usize).filter(|&name| name != b"-")
        }
        None => return in_c_locale(buffer),
    };
    Some(match text {
        Some(text) => ErrorText::Text(text),
        None if as_name => ErrorText::Number(number),
        None => ErrorText::Text(unknown_error(number, buffer)),
    })
}

pub fn translated_error(as_name: bool, buffer: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    let as_name = as_name && Change::ERROR_NAMES.is_present();
    if as_name || !locale::may_translate() {
        return untranslated_error(as_name, buffer);
    }
    in_thread_locale(buffer)
}

fn in_thread_locale(buffer: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    // SAFETY: the buffer has that size, and the result is a string in it or in a catalogue.
    keeping_errno(|| unsafe { host_text(strerror_r(errno(), buffer.as_mut_ptr(), buffer.len())) })
        .map(ErrorText::Text)
}

#[cold]
fn in_c_locale(buffer: &mut ErrorBuffer) -> Option<ErrorText<'_>> {
    // SAFETY: the C locale is a static object, which needs no freeing.
    unsafe {
        let own = libc::uselocale(libc::newlocale(libc::LC_ALL_MASK, c"C".as_ptr(), null_mut()));
        let text = in_thread_locale(buffer);
        libc::uselocale(own);
        text
    }
}
