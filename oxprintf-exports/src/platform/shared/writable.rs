//! Whether any byte of a format, or its terminator, lies in writable memory. Each function gives
//! `None` if it cannot tell.

use super::errno::{errno, keeping_errno};
use super::loaded::{self, Object};

type Find = fn(&[u8]) -> Option<Object<'_>>;

/// Answers with no system call for a loaded object or the main stack, since a sandbox may punish
/// one. `find` gives the object that holds a format, where the host can say so without a lock.
#[inline(never)]
pub fn place(format: &[u8], find: Option<Find>) -> Option<bool> {
    let ask = |object: Object<'_>| ask_object(object, format);
    let answer = Object::program().and_then(ask).or_else(|| match find {
        Some(find) => find(format).and_then(ask),
        None => keeping_errno(|| loaded::find(libc::dl_iterate_phdr, ask)),
    });
    answer.or_else(|| is_on_main_stack(format).then_some(true)).or_else(|| ask_kernel(format))
}

fn ask_object(object: Object<'_>, format: &[u8]) -> Option<bool> {
    let (first, last) = (format.as_ptr().addr(), format.as_ptr_range().end.addr());
    let holding = |kind| object.ranges(kind).find(|it| it.0.contains(&first) && last < it.0.end);
    let is_writable = holding(libc::PT_LOAD)?.1 & libc::PF_W != 0;
    // Once the loader has relocated such a segment, it makes its whole pages read-only.
    (!is_writable || holding(libc::PT_GNU_RELRO).is_none()).then_some(is_writable)
}

fn is_on_main_stack(format: &[u8]) -> bool {
    /// The kernel puts no other mapping this near to the top of the main stack.
    const GAP: usize = 128 << 20;
    // SAFETY: this only reads a value. It is the address of a string at the top of that stack.
    let top = keeping_errno(|| unsafe { libc::getauxval(libc::AT_EXECFN) }) as usize;
    let here = (&raw const top).addr();
    top.wrapping_sub(here) < GAP && (here..top).contains(&format.as_ptr().addr())
}

/// Reading /proc/self/maps needs a descriptor and a mounted /proc. A futex operation needs neither:
/// the kernel atomically ORs zero into a word of each page, which changes nothing, or reports that
/// it cannot.
#[inline(never)]
pub fn ask_kernel(format: &[u8]) -> Option<bool> {
    const SMALLEST_PAGE: usize = 4096;
    // The comparison only decides whether to wake waiters; this one practically never holds.
    let or_zero = libc::FUTEX_OP(libc::FUTEX_OP_OR, 0, libc::FUTEX_OP_CMP_EQ, 0x7ff);
    let operation = libc::FUTEX_WAKE_OP | libc::FUTEX_PRIVATE_FLAG;
    let (unused, nobody) = (0_u32, 0_usize);
    let (first, last) = (format.as_ptr().addr(), format.as_ptr_range().end.addr());
    // Valgrind inspects the word, so take one that lies inside the format if there is one.
    let inside = (first + 3) & !3;
    let is_usable = inside + 3 <= last && inside / SMALLEST_PAGE == first / SMALLEST_PAGE;
    let mut word = if is_usable { inside } else { first & !3 };
    keeping_errno(|| {
        while word <= last {
            // SAFETY: the kernel checks the address, and leaves every value as it was.
            let result = unsafe {
                libc::syscall(libc::SYS_futex, &unused, operation, nobody, nobody, word, or_zero)
            };
            if result >= 0 {
                return Some(true);
            }
            if errno() != libc::EFAULT {
                return None;
            }
            word = (word | (SMALLEST_PAGE - 1)) + 1;
        }
        Some(false)
    })
}
