//! Scanning in SSE2.

use core::arch::asm;
use core::arch::x86_64::*;
use core::ffi::CStr;
use core::mem::transmute;
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::Relaxed;

use super::aligned;
use crate::valgrind;

const SMALLEST_PAGE: u32 = 4096;

/// The bits of an address that tell which 32 bytes of a page it is in. It is 0 until the first
/// scan, and stays so under valgrind, which would report a read past the end of a heap block.
static PAGE_BITS: AtomicU32 = AtomicU32::new(0);

#[cold]
fn allow_reading_ahead() {
    if !valgrind::is_running() {
        PAGE_BITS.store(SMALLEST_PAGE - 32, Relaxed);
    }
}

/// Whether `size` bytes, a power of two from 32 on, may be read at `start`.
#[inline]
fn may_read_ahead(start: *const u8, size: u32) -> bool {
    // Their end is in the first `size` bytes of a page only if they reach that page.
    (start.addr() as u32).wrapping_add(size) & !(size - 32) & PAGE_BITS.load(Relaxed) != 0
}

/// Sixteen bytes. It is assembly because Rust's own loads may not pass the end of an object.
///
/// # Safety
/// The bytes lie in one page, which is readable.
#[inline]
unsafe fn load<const OFFSET: usize>(start: *const u8) -> __m128i {
    let bytes;
    // SAFETY: promised by the caller.
    unsafe {
        asm!(
            // In a program that uses AVX, the older SSE encoding can cost a hundred cycles.
            concat!(cfg_select! { target_feature = "avx" => "v", _ => "" }, "movdqu {}, [{:r} + {}]"),
            out(xmm_reg) bytes,
            in(reg) start,
            const OFFSET,
            options(pure, readonly, nostack, preserves_flags),
        );
    }
    bytes
}

/// A bit for each byte of `bytes` that is `FIRST` or `SECOND`.
#[inline]
fn matches<const FIRST: u8, const SECOND: u8>(bytes: __m128i) -> u32 {
    // SAFETY: the target has SSE2.
    unsafe {
        let unless = |byte: u8| _mm_xor_si128(bytes, _mm_set1_epi8(byte as i8));
        let zeros = if FIRST == SECOND {
            unless(FIRST)
        } else {
            _mm_min_epu8(unless(FIRST), unless(SECOND))
        };
        _mm_movemask_epi8(_mm_cmpeq_epi8(zeros, _mm_setzero_si128())) as u32
    }
}

/// The 32 bytes at `start`, and how many of them come before `STOP` or a zero. `None` means that
/// they may not be read. Within a page, reading past a string's limit does no harm.
///
/// # Safety
/// The byte at `start` is readable.
#[inline(always)]
pub unsafe fn read_ahead<const STOP: u8>(
    start: *const u8,
    _limit: usize,
) -> Option<([u8; 32], usize)> {
    if !may_read_ahead(start, 32) {
        core::hint::cold_path();
        return None;
    }
    // SAFETY: all 32 bytes are in the page of the first, and any 32 bytes are an array.
    unsafe {
        let (low, high) = (load::<0>(start), load::<16>(start));
        let length = first_of(matches::<0, STOP>(low) | matches::<0, STOP>(high) << 16);
        Some((transmute::<[__m128i; 2], [u8; 32]>([low, high]), length as usize))
    }
}

#[inline]
fn first_of(mask: u32) -> u32 {
    if mask == 0 {
        // SAFETY: it does nothing, but keeps this branch for the caller's own test of 32 to join.
        unsafe { asm!("", options(nomem, nostack, preserves_flags)) };
        return 32;
    }
    mask.trailing_zeros()
}

/// As [`read_ahead`], for 32 units of `SIZE` bytes. Each becomes one byte, and one beyond ASCII is
/// a stop too.
///
/// # Safety
/// The unit at `start` is readable.
#[inline]
pub unsafe fn read_ascii_ahead<const SIZE: usize, const STOP: u8>(
    start: *const u8,
) -> Option<([u8; 32], usize)> {
    if !may_read_ahead(start, 32 * SIZE as u32) {
        core::hint::cold_path();
        if PAGE_BITS.load(Relaxed) == 0 {
            allow_reading_ahead();
        }
        return None;
    }
    // SAFETY: all the units are in the page of the first, and any 32 bytes are an array.
    unsafe {
        // Packing saturates, so a unit that is not ASCII becomes either zero or a byte that is not
        // ASCII.
        let pairs = |at: *const u8| match SIZE {
            2 => load::<0>(at),
            _ => _mm_packs_epi32(load::<0>(at), load::<16>(at)),
        };
        let bytes = |at: *const u8| match SIZE {
            1 => load::<0>(at),
            _ => _mm_packus_epi16(pairs(at), pairs(at.wrapping_add(8 * SIZE))),
        };
        let stops = |bytes: __m128i| matches::<0, STOP>(bytes) | _mm_movemask_epi8(bytes) as u32;
        let (low, high) = (bytes(start), bytes(start.wrapping_add(16 * SIZE)));
        let length = (stops(low) | stops(high) << 16).trailing_zeros() as usize;
        Some((transmute::<[__m128i; 2], [u8; 32]>([low, high]), length))
    }
}

/// How many bytes of the C string at `start` come before `STOP` or its end, but at most `limit`.
///
/// # Safety
/// `start` is readable up to its terminator or for `limit` bytes, whichever comes first.
#[inline(never)]
pub unsafe fn span<const STOP: u8>(start: *const u8, limit: usize) -> usize {
    if PAGE_BITS.load(Relaxed) == 0 {
        allow_reading_ahead();
    }
    if STOP == 0 && limit == usize::MAX {
        // SAFETY: it is terminated. The C library's strlen has this processor's widest vectors.
        return unsafe { CStr::from_ptr(start.cast()) }.count_bytes();
    }
    // SAFETY: an aligned block lies in one page, and this one holds a byte of the string.
    aligned::span::<1>(start, limit, |block| matches::<0, STOP>(unsafe { load::<0>(block) }).into())
}

/// The index of the first `%`, or the length. It reads nothing outside `bytes`.
#[inline]
pub fn find_percent(bytes: &[u8]) -> usize {
    /// A bit for each `%` in the first and the last `N` of `bytes`.
    #[inline]
    fn at_ends<const N: usize>(bytes: &[u8]) -> Option<u64> {
        let found = |end: &[u8; N]| {
            let mut padded = [0; 16];
            padded[..N].copy_from_slice(end);
            // SAFETY: any sixteen bytes are a vector.
            u64::from(matches::<b'%', b'%'>(unsafe { transmute::<[u8; 16], __m128i>(padded) }))
        };
        Some(found(bytes.first_chunk()?) | found(bytes.last_chunk()?) << (bytes.len() - N))
    }

    let mut rest = bytes;
    while let Some((block, later)) = rest.split_first_chunk::<32>() {
        if let Some(found @ 1..) = at_ends::<16>(block) {
            return bytes.len() - rest.len() + found.trailing_zeros() as usize;
        }
        rest = later;
    }
    let found = at_ends::<16>(rest).or_else(|| at_ends::<8>(rest)).or_else(|| at_ends::<4>(rest));
    let in_rest = match found {
        Some(found) => (found | 1 << rest.len()).trailing_zeros() as usize,
        None => rest.iter().take_while(|&&byte| byte != b'%').count(),
    };
    bytes.len() - rest.len() + in_rest
}
