//! Packs a text with bzip2, whose C code reports its progress with `fprintf(stderr, ...)`.

#![no_std]

use core::arch::wasm32;
use core::ffi::c_int;

use bzip2_sys::{BZ_FINISH, BZ_STREAM_END, BZ2_bzCompress, BZ2_bzCompressInit, bz_stream};
use oxprintf_exports::{Stream, set_output};

#[link(wasm_import_module = "host")]
unsafe extern "C" {
    fn show(is_error: bool, start: *const u8, length: usize);
}

/// Returns the packed size, or 0.
#[unsafe(no_mangle)]
extern "C" fn pack() -> u32 {
    set_output(|stream, bytes| {
        // SAFETY: the host only reads the bytes.
        unsafe { show(stream == Stream::Stderr, bytes.as_ptr(), bytes.len()) };
        true
    });

    let (mut text, mut packed) = ([*b"to be, or not to be; "; 20], [0; 1000]);
    // SAFETY: a stream starts as zeros, and both buffers have the sizes that it is told.
    unsafe {
        let stream: &mut bz_stream = &mut core::mem::zeroed();
        let verbosity = 4;
        BZ2_bzCompressInit(stream, 1, verbosity, 0);
        (stream.next_in, stream.avail_in) = (text.as_mut_ptr().cast(), size_of_val(&text) as u32);
        (stream.next_out, stream.avail_out) = (packed.as_mut_ptr(), size_of_val(&packed) as u32);
        if BZ2_bzCompress(stream, BZ_FINISH) == BZ_STREAM_END { stream.total_out_lo32 } else { 0 }
    }
}

// The rest of the C library that bzip2 needs. The module runs once, so it frees nothing.

#[unsafe(no_mangle)]
extern "C" fn malloc(size: usize) -> usize {
    const PAGE: usize = 1 << 16;
    wasm32::memory_grow::<0>(size.div_ceil(PAGE)).checked_mul(PAGE).unwrap_or(0)
}

#[unsafe(no_mangle)]
extern "C" fn free(_block: usize) {}

#[unsafe(no_mangle)]
extern "C" fn exit(_status: c_int) {
    wasm32::unreachable()
}

#[panic_handler]
fn panic(_: &core::panic::PanicInfo<'_>) -> ! {
    wasm32::unreachable()
}
