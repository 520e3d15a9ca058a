//! Valgrind's client requests, on x86-64. Without valgrind, a request does nothing.

/// Whether the program runs under any of valgrind's tools.
#[allow(dead_code, reason = "only the scans of x86-64 ask")]
pub fn is_running() -> bool {
    const RUNNING_ON_VALGRIND: u64 = 0x1001;
    request([RUNNING_ON_VALGRIND, 0, 0, 0, 0, 0], 0) != 0
}

/// Has Helgrind report no race on `*place`, and tells whether it is running.
pub fn ignore_races<T>(place: *const T) -> bool {
    const MAKE_UNTRACKED: u64 = 0x4847_0127;
    request([MAKE_UNTRACKED, place.addr() as u64, size_of::<T>() as u64, 0, 0, 0], 1) == 0
}

/// The tool's answer, or `unanswered`.
#[cfg(target_arch = "x86_64")]
fn request(words: [u64; 6], unanswered: u64) -> u64 {
    let answer;
    // SAFETY: on a processor this sequence changes only the flags.
    unsafe {
        core::arch::asm!(
            "rol rdi, 3; rol rdi, 13; rol rdi, 61; rol rdi, 51; xchg rbx, rbx",
            in("rax") &words,
            inout("rdx") unanswered => answer,
            options(nostack),
        );
    }
    answer
}

#[cfg(not(target_arch = "x86_64"))]
fn request(_: [u64; 6], unanswered: u64) -> u64 {
    unanswered
}
